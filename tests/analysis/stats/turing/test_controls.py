"""Controls, standouts and habits, on scripted calls."""

from itertools import combinations

import numpy as np
import pytest

from analysis.explain.turing import explain_score
from analysis.stats.turing.judgments import SOURCES, Judgment
from analysis.stats.turing.score import score_round
from analysis.stats.turing.standouts import find_standouts
from analysis.stats.turing.twin import numerical_twin

EXPERTS = 6


def fooled():
    """Votes on 20 + 20 reports: half the panel calls each simulated, and each expert is right on half."""
    return np.add.outer(np.arange(EXPERTS), np.arange(40)) % 2 == 0


def on_controls(votes):
    return [
        Judgment(f"E{expert}", f"C{report}", "control", SOURCES[int(vote)])
        for expert, row in enumerate(votes)
        for report, vote in enumerate(row)
    ]


def test_the_controls_p_is_the_share_of_relabellings_of_real_and_control_reports(judgments_of):
    rng = np.random.default_rng(4)
    votes, controls = rng.random((3, 16)) < 0.4, rng.random((3, 3)) < 0.8
    found = score_round(judgments_of(votes, 8) + on_controls(controls)).controls
    totals = np.hstack([votes[:, :8], controls]).sum(axis=0)
    as_high = [sum(chosen) >= controls.sum() for chosen in combinations(totals, 3)]
    assert found.p_value == pytest.approx(np.mean(as_high))
    assert found.caught == pytest.approx(controls.mean())


@pytest.mark.parametrize(
    ("caught", "verdict", "reason"),
    [(True, "indistinguishable", None), (False, "inconclusive", "controls-missed")],
)
def test_controls_decide_whether_a_pass_stands_and_enter_no_other_figure(
    judgments_of, caught, verdict, reason
):
    calls = judgments_of(fooled(), 20)
    bare, score = score_round(calls), score_round(calls + on_controls(np.full((EXPERTS, 4), caught)))
    assert (score.verdict, score.reason, score.controls.noticed) == (verdict, reason, caught)
    for figures in "real", "simulated", "panel", "experts", "reports":
        assert getattr(score, figures) == getattr(bare, figures)
    assert bare.controls is None
    assert "nothing shows that the panel looked" in explain_score(bare).sentence


def test_a_panel_is_called_attentive_only_if_it_caught_most_controls(judgments_of):
    calls, caught = judgments_of(fooled(), 20), np.full((EXPERTS, 10), True)
    assert "was paying attention" in explain_score(score_round(calls + on_controls(caught))).sentence
    caught.flat[: caught.size * 3 // 10] = False
    score = score_round(calls + on_controls(caught))
    assert score.verdict == "indistinguishable"
    sentence = explain_score(score).sentence
    assert "caught them only 70% of the time" in sentence and "paying attention" not in sentence


def test_controls_that_nobody_answered_are_missed(judgments_of):
    calls = judgments_of(fooled(), 20)
    score = score_round(calls, deck={call.report: call.source for call in calls} | {"C1": "control"})
    assert (score.reason, score.controls.p_value, score.controls.caught) == ("controls-missed", None, None)
    assert "Nobody answered the controls" in explain_score(score).sentence


def test_missed_controls_do_not_save_a_model_that_was_exposed(judgments_of):
    right = np.tile(np.arange(40) >= 20, (EXPERTS, 1))
    score = score_round(judgments_of(right, 20) + on_controls(np.zeros((EXPERTS, 4))))
    assert (score.verdict, score.reason) == ("distinguishable", None)


def test_reports_that_everyone_caught_are_in_the_headline_of_a_pass(judgments_of):
    votes = fooled()
    votes[:, 38:] = True
    score = score_round(judgments_of(votes, 20))
    explanation = explain_score(score)
    assert score.verdict == "indistinguishable"
    assert explanation.verdict == "Indistinguishable overall, but 2 simulated reports stood out"
    assert "(reports R38 and R39), and none of the 20 real ones was accused so widely" in explanation.sentence
    assert explanation.outlook != "good"


def test_as_many_real_standouts_as_simulated_ones_are_named_as_chance(judgments_of):
    votes = fooled()
    votes[:, [0, 1, 38, 39]] = True
    score = score_round(judgments_of(votes, 20))
    assert find_standouts(score).real == ("R0", "R1")
    assert (
        "2 of the 20 real ones were accused so widely, so that may be chance" in explain_score(score).sentence
    )
    assert explain_score(score).outlook == "good"


def test_a_panel_that_nearly_always_says_real_is_in_the_headline(judgments_of):
    votes = np.add.outer(np.arange(10), np.arange(40)) % 10 == 0
    explanation = explain_score(score_round(judgments_of(votes, 20)))
    assert explanation.verdict == "Indistinguishable overall, but the panel nearly always said “real”"
    assert "90% of its calls" in explanation.sentence


def test_being_right_on_a_lopsided_deck_is_no_habit(judgments_of):
    right = np.tile(np.arange(40) >= 4, (EXPERTS, 1))
    assert "whatever the source" not in explain_score(score_round(judgments_of(right, 4))).sentence


def test_a_twin_that_differs_is_in_the_headline_of_a_pass(judgments_of):
    twin = numerical_twin({"Wait": list(range(20))}, {"Wait": list(range(15, 35))})
    explanation = explain_score(score_round(judgments_of(fooled(), 20)), twin)
    assert explanation.verdict == "Indistinguishable overall, but the numbers differ"
    assert "Wait (higher in the model)" in explanation.sentence
