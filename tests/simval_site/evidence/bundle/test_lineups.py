"""Line-ups, and reviews that show a history, in bundles and the dossier."""

import pytest

from analysis.errors import InputError
from reviews.face_validity.closing import close_review
from reviews.findings.replies import reply
from reviews.findings.splitting import split_off
from reviews.lineups.closing import close_lineup
from reviews.lineups.results import LineupResults
from simval_site.evidence.overview.standing import standing
from tests.support.bundles import Members, exported, imported, pdf_text, verified
from tests.support.epidemic import closed_lineup, opened_lineup, opened_review, pick

LINEUP = "lineups/1.json"


@pytest.fixture
def scored(epidemic):
    return closed_lineup(epidemic)


def test_a_lineup_is_printed_verified_and_imported(epidemic, scored):
    reply(epidemic.findings.all(), "How much sooner?", by="ann")
    split_off(epidemic.findings.get().sources.last(), by="ann")
    close_review(opened_review(epidemic), by="tests")
    bundle = exported(epidemic)
    dossier = " ".join(pdf_text(Members(bundle)["dossier.pdf"]).split())
    for words in "Exposed in a line-up", "2 of 3 experts picked", "It peaks sooner.", "Real: 2 picks":
        assert words in dossier
    assert "Nurse-1" not in Members(bundle).text()
    assert verified(bundle).differences == []
    copy = imported(bundle).study
    again = copy.lineups.get()
    assert LineupResults(again).explanation == LineupResults(scored).explanation
    assert again.showing == scored.showing and not again.seats.filter(revoked_at=None).exists()
    assert copy.findings.first().sources.get().lineup_seat.lineup == again
    assert verified(exported(copy)).differences == []


def test_what_is_altered_in_a_lineup_is_named(epidemic, scored):
    bundle = exported(epidemic)
    for change, words in (
        (lambda record: record["picks"][2].update(chart=record["score"]["real"]), "Its picks are not those"),
        (lambda record: record["score"].update(p_value=0.01), "score.p_value is recorded as 0.01"),
        (lambda record: record["design"].update(seed="another"), "runs."),
        (lambda record: record["design"]["charts"]["histories"][4].reverse(), "charts.histories.4."),
        (lambda record: record.update(real=2), "which is not one that it used"),
        (lambda record: record["seats"][0].update(excluded_because="Unwell"), "excluded_because"),
    ):
        members = Members(bundle)
        members.edit(LINEUP, change)
        assert words in members.differences()
    del members[LINEUP]
    assert "Line-up 1: The log records it, as “exposed”, but it is not in" in members.differences()


def test_what_shows_the_real_history_is_withheld_while_a_lineup_asks_for_it(epidemic, scored):
    close_review(opened_review(epidemic), by="tests")
    second = opened_lineup(epidemic, ["Newcomer"])
    pick(second.seats.get(), real=True, comment="Not for anyone yet")
    bundle = exported(epidemic)
    members = Members(bundle)
    assert not [path for path in members if path.startswith(("lineups/", "reviews/"))]
    for secret in "peaks sooner", "Not for anyone", second.seal.salt, scored.seal.opened().seed:
        assert secret not in members.text()
    assert verified(bundle).differences == []
    with pytest.raises(InputError, match="withholds"):
        imported(bundle)
    close_lineup(second, by="tests")
    assert LINEUP in Members(exported(epidemic))


def test_an_import_cannot_hide_a_lineup_that_was_open(epidemic):
    opened_lineup(epidemic)
    done = imported(exported(epidemic))
    assert "Line-up 1 was open" in done.notes[0]
    assert "Line-up 1 was still open" in standing(done.study.versions.get()).turing_test.details[0]
    assert opened_lineup(done.study, ["Newcomer"]).number == 2
