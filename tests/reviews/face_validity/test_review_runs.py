"""Reviews of a model that was run many times over the same periods."""

import pytest

from reviews.face_validity.summary import spread_chart
from reviews.lineups.closing import close_lineup
from reviews.lineups.readiness import readiness
from reviews.panels.seats import NeedsReason
from tests.support.cast import opened_round, text_of
from tests.support.epidemic import DAYS, REAL, draft_lineup, opened_lineup, opened_review, outbreak


@pytest.fixture
def study(epidemic):
    return epidemic


def ratings_page(client, review):
    link = f"/review/{review.seats.get().token}/"
    client.post(f"{link}page/ranges/", {"low_1": "0", "high_1": "300"})
    client.post(f"{link}go-on/")
    return text_of(client.get(f"{link}page/ratings/"))


def test_a_report_is_one_run_of_one_period_and_no_period_comes_twice(study):
    showing = opened_review(study, report_count=10).shown()
    assert len({period.period for period in showing.periods}) == 10
    for period in showing.periods:
        assert period.values["in_bed"] == outbreak(int(period.run) - 7001, 10)[int(period.period) - 1]
    [measure] = showing.measures
    assert (len(measure.values), measure.runs) == (25 * DAYS, 25)
    assert spread_chart(measure) is None  # fourteen days are too few, however often they were run


def test_the_history_is_suggested_and_shown_over_the_range_of_the_runs(study, client, as_modeller):
    form = as_modeller.get("/studies/outbreak/reviews/new/").context["form"]
    assert form["real"].value() == study.datasets.real().get().pk
    review = opened_review(study)
    [band] = review.shown().bands
    day_ten = [outbreak(run, 10)[9] for run in range(25)]
    assert (band.real.values, band.low[9], band.high[9]) == (tuple(REAL), min(day_ten), max(day_ten))
    assert "what really happened, over the range" in ratings_page(client, review)
    assert "shown this real history in review 1" in readiness(draft_lineup(study, ["Reviewer"])).todos[0].text


def test_the_history_is_hidden_from_everyone_while_a_lineup_asks_for_it(study, client, as_modeller):
    review, lineup = opened_review(study), opened_lineup(study, ["Reviewer"])
    page = ratings_page(client, review)
    assert "not shown for now" in page and "<svg" not in page
    assert "real history is hidden" in text_of(as_modeller.get(review.get_absolute_url()))
    close_lineup(lineup, by="tests")
    assert "<svg" in ratings_page(client, review)


def test_one_who_is_judging_a_lineup_joins_a_review_only_with_a_reason(study):
    opened_lineup(study)
    with pytest.raises(NeedsReason):
        opened_review(study, "Nurse-1")


def test_no_run_of_a_day_in_an_open_deck_is_shown(study, client):
    deck = opened_round(study, each=2, accept_flags=True).seal.opened().deck
    review = opened_review(study, report_count=10)
    assert not {period.period for period in review.shown().periods} & {card.period.period for card in deck}
    assert "not shown for now" in ratings_page(client, review)
