from math import comb

import pytest

from analysis.errors import InputError
from analysis.models import Dataset
from reviews.rounds.closing import close_round
from reviews.rounds.results import RoundResults
from tests.support.cast import answer_rightly, opened_round


def test_a_panel_that_is_always_right_exposes_the_model(closed):
    results = RoundResults(closed)
    assert closed.verdict == "distinguishable"
    assert results.score.panel.p_value == pytest.approx(1 / comb(8, 4))
    assert [(expert.name, expert.correct) for expert in results.score.experts] == [
        ("Ward-1", 8),
        ("Ward-2", 8),
    ]
    assert [each.card.source for each in results.giveaways()] == ["simulated"] * 4
    assert {remark.text for each in results.giveaways() for remark in each.remarks} == {
        "The wait is too even."
    }


def test_pseudonyms_replace_every_name(closed):
    results = RoundResults(closed, named=False)
    assert "Ward-" not in repr([results.score, results.explanation, results.reports, closed.score])
    assert "Expert 2" in repr(results.explanation)


def test_there_are_no_results_before_closing(opened):
    with pytest.raises(InputError, match="not closed"):
        RoundResults(opened)


def test_closing_is_final(closed):
    with pytest.raises(InputError, match="closed, which is final"):
        close_round(closed, by="tests")


def test_a_round_with_no_answers_closes_as_inconclusive(opened):
    close_round(opened, by="tests")
    assert RoundResults(opened).explanation.verdict.startswith("Inconclusive")


def test_the_verdict_says_what_weakens_it(study, closed):
    study.datasets.real().update(use=Dataset.Use.CALIBRATION)
    round = opened_round(study)
    study.experts.update(scripted=True)
    answer_rightly(round.seats.first())
    close_round(round, by="tests")
    explanation = RoundResults(round).explanation
    assert explanation.verdict.endswith("(scripted judgments)")
    for words in "not by people", "used for calibration", "has had 1 other round":
        assert words in " ".join(explanation.cautions)
