"""A round's judgments, scored."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from analysis.stats.turing.accuracy import Accuracy, balanced_accuracy
from analysis.stats.turing.agreement import fleiss_kappa
from analysis.stats.turing.answers import Answers, gather
from analysis.stats.turing.controls import ControlScore, score_controls
from analysis.stats.turing.exact import Interval, binomial_p
from analysis.stats.turing.experts import ExpertScore, score_experts
from analysis.stats.turing.judgments import SOURCES, Judgment, Origin
from analysis.stats.turing.randomisation import panel_test
from analysis.stats.turing.shortfall import Shortfall, shortfall
from analysis.stats.turing.tallies import (
    CueScore,
    PositionScore,
    ReportScore,
    score_cues,
    score_positions,
    score_reports,
)
from analysis.stats.turing.verdict import FEWEST_OF_A_SOURCE, Verdict, decide, require_settings, within_margin

Reason = Literal[
    "no-judgments",
    "too-few-reports",
    "expert-can-tell",
    "nobody-counted",
    "below-chance",
    "too-little-evidence",
    "controls-missed",
]


@dataclass(frozen=True)
class PanelScore:
    correct: int
    answered: int
    p_value: float | None  # None unless reports of both sources were answered
    exact: bool
    resamples: int | None
    binomial_p: float | None  # treats judgments as independent: no verdict rests on it
    experts_counted: int  # in the accuracy
    accuracy: float | None
    interval: Interval | None
    kappa: float | None


@dataclass(frozen=True)
class RoundScore:
    verdict: Verdict
    reason: Reason | None  # why it is inconclusive
    shortfall: Shortfall | None  # where size is all that the round lacked
    alpha: float
    margin: float
    seed: int
    real: int  # reports in the deck
    simulated: int
    panel: PanelScore
    experts: tuple[ExpertScore, ...]
    reports: tuple[ReportScore, ...]
    positions: tuple[PositionScore, ...]
    cues: tuple[CueScore, ...]
    controls: ControlScore | None = None  # they enter none of the figures above


def score_round(
    judgments: Sequence[Judgment],
    *,
    deck: Mapping[str, Origin] | None = None,
    alpha: float = 0.05,
    margin: float = 0.15,
    seed: int = 0,
) -> RoundScore:
    """Tests whether experts could tell simulated reports from real ones.

    Reports whose source is "control" only show whether the panel looked: if it missed them, it cannot pass.

    Args:
        judgments: Each expert's call on each report.
        deck: Every report's source, so that those nobody answered are known. The default is the reports that
            were judged.
        alpha: The risk of failing a valid model.
        margin: How far above guessing the panel's accuracy may be, for a pass.
        seed: It matters only in rounds too large for the exact count.

    Returns:
        A `RoundScore`: its `verdict`, and the figures for the `panel`, the `experts` and the `reports`.

    Example:
        >>> deck = {str(n): "real" if n <= 5 else "simulated" for n in range(1, 11)}
        >>> calls = [simval.Judgment("A", report, source, source) for report, source in deck.items()]
        >>> simval.score_round(calls).verdict
        'distinguishable'
    """
    require_settings(alpha, margin, seed)
    answers = gather(judgments, deck)
    controls = score_controls(judgments, deck, alpha=alpha, seed=seed)
    judgments = [judgment for judgment in judgments if judgment.source != "control"]
    experts, reports = score_experts(answers, alpha), score_reports(answers)
    accuracy = _accuracy(answers, [expert.name for expert in experts if not expert.left_out], alpha)
    judged = Counter(report.source for report in reports if report.answered)
    fewest_judged = min(judged[source] for source in SOURCES)
    test = panel_test(answers, seed)
    correct = sum(expert.correct for expert in experts)
    estimate, low, high = float(accuracy.estimate[0]), float(accuracy.low[0]), float(accuracy.high[0])
    panel = PanelScore(
        correct=correct,
        answered=len(judgments),
        p_value=test.p_value if fewest_judged else None,
        exact=test.resamples is None,
        resamples=test.resamples,
        binomial_p=binomial_p(correct, len(judgments)) if judgments else None,
        experts_counted=sum(not expert.left_out for expert in experts),
        accuracy=None if math.isnan(estimate) else estimate,
        interval=None if math.isnan(low) else Interval(low, high, 1 - 2 * alpha),
        kappa=fleiss_kappa((report.called_simulated, report.answered) for report in reports),
    )
    enough_reports = fewest_judged >= FEWEST_OF_A_SOURCE
    an_expert_can_tell = any(expert.p_holm <= alpha for expert in experts)
    near_chance = within_margin(low, high, margin)
    verdict = decide(
        enough_reports=enough_reports,
        panel_can_tell=test.p_value <= alpha,
        near_chance=near_chance,
        an_expert_can_tell=an_expert_can_tell,
        controls_missed=controls is not None and not controls.noticed,
    )
    reason = None
    if verdict == "inconclusive":
        reason = _reason(panel, enough_reports, an_expert_can_tell, near_chance)
    needed = None
    if reason == "too-little-evidence":
        needed = shortfall(
            accuracy, reports=len(reports), experts=panel.experts_counted, alpha=alpha, margin=margin
        )
    real = sum(report.source == "real" for report in reports)
    return RoundScore(
        verdict=verdict,
        reason=reason,
        shortfall=needed,
        alpha=alpha,
        margin=margin,
        seed=seed,
        real=real,
        simulated=len(reports) - real,
        panel=panel,
        experts=experts,
        reports=reports,
        positions=score_positions(judgments),
        cues=score_cues(judgments),
        controls=controls,
    )


def _accuracy(answers: Answers, counted: list[str], alpha: float) -> Accuracy:
    marks = [[judgment.correct for judgment in answers.by_expert[name]] for name in counted]
    right = np.array(marks, dtype=bool).reshape(1, len(counted), len(answers.deck))
    real = np.array([source == "real" for source in answers.deck.values()], dtype=bool)
    return balanced_accuracy(right[:, :, real], right[:, :, ~real], np.ones((1, len(counted)), bool), alpha)


def _reason(panel: PanelScore, enough_reports: bool, an_expert_can_tell: bool, near_chance: bool) -> Reason:
    if not panel.answered:
        return "no-judgments"
    if not enough_reports:
        return "too-few-reports"
    if an_expert_can_tell:
        return "expert-can-tell"
    if panel.interval is None:
        return "nobody-counted"
    if near_chance:  # nothing else stood in the way of a pass
        return "controls-missed"
    return "below-chance" if panel.interval.high < 0.5 else "too-little-evidence"
