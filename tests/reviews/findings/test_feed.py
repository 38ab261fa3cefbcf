import json

import pytest

from analysis.errors import InputError
from analysis.features.studies.log import recorded
from reviews.findings.feed import follow
from reviews.findings.from_experts import take_in_comments
from reviews.models import Finding, Judgment
from reviews.panels.seats import exclude
from reviews.rounds.closing import close_round
from reviews.rounds.debriefs import save_debriefs
from reviews.rounds.session.answering import save_judgment
from tests.support.cast import answer_rightly


def a_report(round, source):
    return next(number for number, each in round.seal.opened().key().items() if each == source)


def test_each_comment_of_a_closed_round_is_kept_with_its_context(closed, findings):
    assert [each.number for each in findings] == list(range(1, 9))
    source = findings[0].sources.get()
    assert (findings[0].title, findings[0].measure.key) == ("The wait is too even.", "mean_wait")
    assert (source.expert.name, source.version.name) == ("Ward-1", "v1")
    assert (source.report_source, source.call, source.cues) == ("simulated", "simulated", ["Average wait"])
    assert closed.seal.opened().key()[source.report] == "simulated"


def test_nothing_comes_from_an_open_round(opened):
    answer_rightly(opened.seats.first(), "Too even")
    with pytest.raises(InputError, match="not closed"):
        take_in_comments(opened)
    assert not Finding.objects.exists()


def test_excluded_experts_and_revised_comments_are_left_out(opened):
    kept, excluded = opened.seats.all()
    answer_rightly(excluded, "From the excluded")
    exclude(excluded, "Saw the key", by="tests")
    report = a_report(opened, "real")
    for comment in "First thought", "Second thought":
        save_judgment(Judgment(seat=kept, report=report, call="simulated", comment=comment))
    close_round(opened, by="tests")
    save_debriefs(excluded, {a_report(opened, "simulated"): "Also from the excluded"})
    finding = Finding.objects.get()
    assert (finding.sources.get().text, finding.measure, finding.sources.get().report_source) == (
        "Second thought",
        None,
        "real",
    )


@pytest.mark.parametrize(("comment", "key"), [("Patients seen is low", "patients"), ("Odd", "mean_wait")])
def test_of_several_cues_the_measure_is_the_one_named_or_else_the_most_telling(opened, comment, key):
    first, second = opened.seats.all()
    answer_rightly(second)
    cues = ["measure:patients", "measure:mean_wait"]
    save_judgment(
        Judgment(
            seat=first, report=a_report(opened, "simulated"), call="simulated", cues=cues, comment=comment
        )
    )
    close_round(opened, by="tests")
    assert Finding.objects.get().measure.key == key


def test_a_debrief_joins_a_finding_and_following_the_log_again_adds_nothing(study, closed):
    seat = closed.seats.first()
    for text in "Mondays are busier", "Mondays are busier", "And wetter":
        save_debriefs(seat, {a_report(closed, "simulated"): text})
    for event in study.events.all():
        follow(event)
    assert [each.text for each in study.findings.get().sources.all()[8:]] == [
        "Mondays are busier",
        "And wetter",
    ]
    logged = json.dumps(list(study.events.values_list("actor", "details")))
    assert "Mondays" not in logged and "Ward-1" not in logged


def test_findings_go_if_the_closing_fails(opened):
    def fail(**_):
        assert Finding.objects.exists()
        raise RuntimeError

    answer_rightly(opened.seats.first(), "Too even")
    recorded.connect(fail)
    try:
        with pytest.raises(RuntimeError):
            close_round(opened, by="tests")
    finally:
        recorded.disconnect(fail)
    assert not Finding.objects.exists()
