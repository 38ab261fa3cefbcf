import pytest

from analysis.errors import InputError
from reviews.findings.decisions import dismiss
from reviews.findings.merging import merge, unmerge
from reviews.findings.replies import reply
from reviews.findings.splitting import split_off
from reviews.models import FindingMessage, Judgment
from reviews.rounds.closing import close_round
from reviews.rounds.debriefs import save_debriefs
from reviews.rounds.session.answering import save_judgment
from tests.support.cast import opened_round, text_of

SAID = [
    (["measure:mean_wait"], "Too even"),
    (["measure:mean_wait"], "Too even"),
    ([], "The average wait is odd"),
    (["measure:mean_wait", "measure:patients"], "Patients seen is too high"),
    ([], "A hunch"),
    ([], "Another hunch"),
]


@pytest.fixture
def seat(study):
    """Of a closed round, with a comment on each report."""
    round = opened_round(study, ["Ward-1"])
    seat = round.seats.get()
    for number, (cues, comment) in enumerate(SAID, 1):
        save_judgment(Judgment(seat=seat, report=number, call="simulated", cues=cues, comment=comment))
    close_round(round, by="tests")
    return round.seats.get()


def test_comments_are_gathered_by_what_they_are_about(study, as_modeller, inbox, seat):
    assert [(each.title, each.origins) for each in study.findings.all()] == [
        ("Comments on “Average wait” in round 1", "3 comments"),
        ("Comments on “Patients seen” in round 1", "1 comment"),
        ("General comments in round 1", "2 comments"),
    ]
    page = text_of(as_modeller.get(inbox))
    assert page.count("Too even") == 1 and "(2 times)" in page and "Another hunch" in page


def test_a_debrief_joins_its_finding_unless_that_has_been_settled(study, seat):
    waits, patients, general = study.findings.all()
    merge(general, [waits], by="ann")
    save_debriefs(seat, {1: "Still too even"})
    unmerge(waits, by="ann")
    assert waits.origins == "3 comments and 1 debrief"
    dismiss([patients], "No fault", by="ann")
    save_debriefs(seat, {4: "Patients seen, again"})
    assert (patients.sources.count(), study.findings.last().sources.get().text) == (1, "Patients seen, again")


def test_a_comment_split_off_takes_its_conversation_and_no_later_comment(study, as_modeller, seat):
    waits = study.findings.first()
    reply([waits], "How odd?", by="ann")
    source = FindingMessage.objects.get().source
    address = f"{waits.get_absolute_url()}split/{source.pk}/"
    assert address in text_of(as_modeller.get(waits.get_absolute_url()))
    assert "How odd?" in text_of(as_modeller.post(address, follow=True))
    assert "already has a finding of its own" in text_of(as_modeller.post(address, follow=True))
    save_debriefs(seat, {1: "Still too even"})
    own = study.findings.get(number=4)
    assert (own.title, own.measure, own.sources.count()) == ("The average wait is odd", waits.measure, 1)
    assert waits.origins == "2 comments and 1 debrief"


def test_a_findings_last_comment_cannot_leave_it(study, seat):
    with pytest.raises(InputError, match="already has a finding"):
        split_off(study.findings.get(number=2).sources.get(), by="ann")
