import pytest

from analysis.errors import InputError
from reviews.face_validity.closing import close_review
from reviews.face_validity.opening import open_review
from reviews.face_validity.results import ReviewResults
from reviews.face_validity.seating import seat_reviewer
from reviews.panels.experts import expert_named
from reviews.panels.seats import NeedsReason
from reviews.panels.seen_periods import SeenPeriods
from reviews.rounds.closing import close_round
from reviews.rounds.readiness import readiness
from reviews.rounds.seating import seat_expert
from reviews.rounds.session.answering import hand_in
from simval_site.database.load_study import load_study_file
from tests.support.cast import answer_rightly, draft_round, opened_round, text_of
from tests.support.clinic import write_clinic
from tests.support.reviewing import Reviewer, draft_review, opened_review


@pytest.fixture
def clinic(db, tmp_path):
    return lambda **design: load_study_file(write_clinic(tmp_path / "short", days=14, **design), by="tests")


def shown_keys(review):
    return {period.key for period in review.shown().periods}


def dealt_keys(round, *sources):
    return {card.period.key for card in round.seal.opened().deck if card.source in sources}


def test_a_round_avoids_what_its_panel_met_in_a_review(clinic):
    study = clinic()
    review = opened_review(study, ["Ward-1"], reports=10)
    close_review(review, by="tests")
    flags = readiness(draft_round(study, each=5)).flags
    assert any(flag.code.startswith("seen:simulated") for flag in flags)
    round = opened_round(study, each=4, accept_flags=True)
    assert not dealt_keys(round, "simulated") & shown_keys(review)


def test_a_draft_review_has_shown_nothing(study):
    draft_review(study)
    assert not SeenPeriods(list(study.experts.all())).among(
        "simulated", study.versions.get().output().periods()
    )


def test_a_paired_period_is_met_whichever_source_a_deck_gives_it(clinic):
    study = clinic(paired=True)
    review = opened_review(study, ["Nurse-1"], reports=10)
    nurse = study.experts.get()
    assert set(SeenPeriods([nurse]).among("real", study.datasets.real().get().periods())) == shown_keys(
        review
    )
    close_review(review, by="tests")
    round = opened_round(study, each=3, accept_flags=True)
    with pytest.raises(NeedsReason):
        seat_expert(round, nurse, by="tests")


def test_a_review_draws_around_an_open_deck_whoever_is_on_its_panel(clinic):
    study = clinic()
    round = opened_round(study, each=4, accept_flags=True)
    assert not shown_keys(opened_review(study, reports=10)) & dealt_keys(round, "simulated")


def test_a_review_avoids_every_key_of_a_paired_deck(clinic):
    study = clinic(paired=True)
    round = opened_round(study, each=3, accept_flags=True)
    assert not shown_keys(opened_review(study, reports=8)) & dealt_keys(round, "real", "simulated")
    with pytest.raises(InputError, match="v1 has 8 periods outside the decks of open rounds"):
        opened_review(study, reports=9)
    close_round(round, by="tests")
    assert len(shown_keys(opened_review(study, reports=10))) == 10


def test_summaries_do_not_depend_on_the_deck_and_no_page_names_a_period(study, as_modeller):
    before = opened_review(study)
    opened_round(study)
    review = opened_review(study)
    assert review.shown().measures == before.shown().measures
    expert = Reviewer(review.seats.first()).go_on()
    pages = [expert.get("page/report-1/"), expert.get("page/ratings/")]
    for text in map(text_of, [*pages, as_modeller.get(review.get_absolute_url())]):
        assert "2025-0" not in text


def test_a_later_deck_that_needs_a_reviews_periods_hides_all_its_reports(clinic):
    study = clinic()
    review, finished = opened_review(study, reports=2), opened_review(study, reports=2)
    close_review(finished, by="tests")
    expert = Reviewer(review.seats.first()).go_on()
    round = opened_round(study, each=14, accept_flags=True)
    pages = [expert.get("page/report-1/"), expert.get("page/report-2/")]
    for text in map(text_of, [*pages, expert.save("report-1", text_1="x" * 10_001)]):
        assert 'class="report"' not in text and "cannot be shown" in text
    assert ReviewResults(finished).reports == ()
    close_round(round, by="tests")
    assert 'class="report"' in text_of(expert.get("page/report-1/"))
    assert len(ReviewResults(finished).reports) == 2


def test_opening_for_one_still_judging_needs_a_reason_on_record(study, opened):
    review = draft_review(study, ["Ward-1", "Nurse-1"])
    with pytest.raises(NeedsReason, match="Ward-1 has not handed in"):
        open_review(review, by="tests", unblinded_because=" ")
    open_review(review, by="tests", unblinded_because="On leave from Monday")
    assert [seat.unblinded_because for seat in review.seats.all()] == ["On leave from Monday", ""]
    details = study.events.get(action="review opened").details
    assert (details["still_judging"], details["reason"]) == ([1], "On leave from Monday")


def test_adding_one_still_judging_needs_a_reason_until_they_hand_in(study, opened):
    review = opened_review(study)
    first, second = opened.seats.all()
    answer_rightly(first)
    with pytest.raises(NeedsReason):  # every call is made, but can still be changed
        seat_reviewer(review, first.expert, by="tests")
    hand_in(first)
    assert (
        seat_reviewer(review, first.expert, by="tests", unblinded_because="None needed").unblinded_because
        == ""
    )
    seat_reviewer(review, second.expert, by="tests", unblinded_because="The only surgeon")
    assert study.events.last().details["reason"] == "The only surgeon"
    assert seat_reviewer(review, expert_named(study, "Nurse-3"), by="tests")


def test_a_draft_round_names_those_who_may_know_the_model(study, as_modeller, draft):
    def page():
        return text_of(as_modeller.get(draft.get_absolute_url()))

    review = opened_review(study, ["Ward-1", "Ward-2", "Nurse-1"])
    assert "Ward-1, Ward-2 have been asked to review v1" in page()
    Reviewer(review.seats.first()).go_on()
    close_review(review, by="tests")
    assert ">Ward-1 has been asked to review v1" in page()
