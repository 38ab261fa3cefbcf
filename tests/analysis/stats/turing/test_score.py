import subprocess
import sys
from collections import Counter
from dataclasses import replace

import msgspec
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from analysis.errors import InputError
from analysis.explain.turing import explain_score
from analysis.jsonable import jsonable
from analysis.stats.turing.agreement import fleiss_kappa
from analysis.stats.turing.judgments import SOURCES, Judgment
from analysis.stats.turing.score import RoundScore, score_round

# Each report is called simulated by half of the six experts, and each expert is right half of the time.
FOOLED = np.tile([[0, 1], [1, 0]], (3, 20))


@st.composite
def rounds(draw):
    sources = draw(st.lists(st.sampled_from(SOURCES), max_size=9))
    judgments = []
    for expert in range(draw(st.integers(0, 4))):
        finishes = draw(st.booleans())
        for report, source in enumerate(sources):
            if finishes or draw(st.booleans()):
                call, confidence = draw(st.sampled_from(SOURCES)), draw(st.none() | st.integers(0, 3))
                cues = tuple(draw(st.lists(st.sampled_from(["Wait", "Queue"]), max_size=2)))
                judgments.append(Judgment(f"E{expert}", f"R{report}", source, call, confidence, report, cues))
    return judgments


@given(rounds(), st.data())
def test_row_order_changes_nothing(judgments, data):
    assert score_round(data.draw(st.permutations(judgments))) == score_round(judgments)


@given(rounds())
def test_renaming_changes_no_figure(judgments):
    renamed = [
        replace(j, expert=str(9 - int(j.expert[1])), report=str(9 - int(j.report[1]))) for j in judgments
    ]
    before, after = score_round(judgments), score_round(renamed)
    assert (after.verdict, after.shortfall, after.panel.p_value) == (
        before.verdict,
        before.shortfall,
        before.panel.p_value,
    )
    assert jsonable(after.panel.interval) == pytest.approx(jsonable(before.panel.interval))
    assert [e.p_holm for e in after.experts] == [e.p_holm for e in reversed(before.experts)]


@given(rounds())
def test_any_round_can_be_stored_and_explained(judgments):
    score = score_round(judgments)
    assert msgspec.convert(jsonable(score), RoundScore) == score  # a NaN would come back as None
    assert "–" not in explain_score(score).sentence


@pytest.mark.parametrize(
    ("votes", "real", "reason"),
    [
        ([], 0, "no-judgments"),
        ([[0, 1, 0]], 3, "too-few-reports"),
        ([[0, 1, 0]], 0, "too-few-reports"),
        ([[0] * 30 + [1]] * 5, 30, "too-few-reports"),
        ([[0] * 40] * 6, 20, "nobody-counted"),
        ([[1] * 20 + [0] * 20] * 5, 20, "below-chance"),
        ([[0, 1] * 4], 4, "too-little-evidence"),
    ],
)
def test_inconclusive_rounds_say_why(judgments_of, votes, real, reason):
    score = score_round(judgments_of(votes, real))
    assert (score.verdict, score.reason) == ("inconclusive", reason)


def test_a_round_cut_short_cannot_pass(judgments_of):
    judgments = judgments_of(FOOLED, 20)
    deck = {judgment.report: judgment.source for judgment in judgments}
    assert score_round(judgments, deck=deck).verdict == "indistinguishable"
    score = score_round(judgments, deck=deck | {"R40": "real"})
    assert (score.reason, score.panel.accuracy, score.reports[-1].answered) == ("nobody-counted", None, 0)
    assert {expert.left_out for expert in score.experts} == {"unfinished"}


def test_a_tenth_of_each_call_is_enough_to_be_counted(judgments_of):
    votes = [[1] * called + [0] * (20 - called) for called in (1, 2, 18, 19)]
    left_out = [expert.left_out for expert in score_round(judgments_of(votes, 10)).experts]
    assert left_out == ["nearly-all-real", None, None, "nearly-all-simulated"]


def test_with_no_variance_the_panel_counts_as_one_expert(judgments_of):
    interval = score_round(judgments_of([[0] * 5 + [1] * 5] * 7, 5)).panel.interval
    assert (interval.low, interval.high) == pytest.approx((10 / (10 + stats.t.ppf(0.95, 8) ** 2), 1))


@pytest.mark.parametrize(
    ("second", "deck", "cause"),
    [
        (Judgment("A", "1", "real", "real"), None, "A judges report 1 twice"),
        (Judgment("B", "1", "simulated", "real"), None, "both real and simulated"),
        (Judgment("B", "2", "real", "real"), {"1": "real"}, "not in the deck"),
        (Judgment("B", "1", "real", "real"), {"1": "simulated"}, "both simulated and real"),
        (Judgment("B", "2", "real", "fake"), None, "'fake'"),
        (Judgment("B", "2", "model", "real"), None, "'model'"),
    ],
)
def test_contradictions_are_refused(second, deck, cause):
    with pytest.raises(InputError, match=cause):
        score_round([Judgment("A", "1", "real", "real"), second], deck=deck)


def test_figures_worked_by_arithmetic():
    score = score_round(
        [
            Judgment("A", "1", "real", "real", 3, 1),
            Judgment("A", "2", "real", "simulated", 1, 2, ("Wait",)),
            Judgment("A", "9", "simulated", "simulated", 1, 3, ("Wait", "Wait")),
            Judgment("A", "10", "simulated", "simulated", 2, 4, ("Wait", "Queue")),
            Judgment("B", "10", "simulated", "real", None, 1),
        ]
    )
    first, second = score.experts
    assert (first.hit_rate, first.false_alarm_rate, first.auc) == (1, 0.5, 3.5 / 4)
    assert first.d_prime == pytest.approx(stats.norm.ppf(2.5 / 3))
    assert (second.false_alarm_rate, second.d_prime, second.auc) == (None, None, None)
    assert [(r.name, r.called_simulated, r.accuracy) for r in score.reports] == [
        ("1", 0, 1),
        ("2", 1, 0),
        ("9", 1, 1),
        ("10", 1, 0.5),
    ]
    assert [position.accuracy for position in score.positions] == [0.5, 0, 1, 1]
    wait = score.cues[0]
    assert (wait.ticked, wait.caught, wait.false_alarms, wait.accuracy_without) == (3, 2, 1, 0.5)


def test_kappa_by_arithmetic():
    # Pairs agree on 1, 1/3, 1/3 and 1 of the reports' calls, against 1/2 by chance.
    assert fleiss_kappa([(3, 3), (2, 3), (1, 3), (0, 3), (1, 1)]) == pytest.approx((2 / 3 - 1 / 2) / (1 / 2))
    assert fleiss_kappa([(0, 3), (0, 3)]) is None


def hunches(rng, experts, reports):
    return rng.normal(0, 0.3**0.5, reports) + rng.normal(0, 0.7**0.5, (experts, reports)) > 0


def test_twenty_experts_who_share_hunches_rarely_condemn_a_valid_model(judgments_of):
    rng = np.random.default_rng(0)
    scores = [score_round(judgments_of(hunches(rng, 20, 20), 10)) for _ in range(800)]
    assert 0.02 < np.mean([score.verdict == "distinguishable" for score in scores]) < 0.06
    assert np.mean([score.panel.binomial_p <= 0.05 for score in scores]) > 0.15


def test_the_advised_size_usually_settles_it(judgments_of):
    rng = np.random.default_rng(0)
    outcomes = Counter()
    for _ in range(150):
        needed = score_round(judgments_of(hunches(rng, 5, 12), 6)).shortfall
        if needed and needed.more_reports:
            reports = 12 + needed.more_reports
            outcomes[score_round(judgments_of(hunches(rng, 5, reports), reports // 2)).verdict] += 1
    assert outcomes.total() > 50
    assert outcomes["inconclusive"] < 0.25 * outcomes.total()


def test_judgments_import_nothing_heavy():
    code = "import sys, analysis.stats.turing.judgments; sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
