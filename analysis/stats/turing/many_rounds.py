"""The verdicts of many fully answered rounds at once, by the rule that scores one."""

import math

import numpy as np

from analysis.stats.samples import Floats
from analysis.stats.turing.accuracy import Flags, balanced_accuracy, gives_both_calls
from analysis.stats.turing.exact import binomial_p, fisher_p
from analysis.stats.turing.randomisation import Integers, randomisation_test
from analysis.stats.turing.verdict import FEWEST_OF_A_SOURCE, Verdict, decide, within_margin

RELABELLINGS = 1000
# A small deck has few possible p-values, so one just beside alpha is common and must fall on its true side.
MOST_REPORTS_RECOUNTED = 40


def verdicts(
    votes: Flags,
    real: int,
    *,
    alpha: float,
    margin: float,
    rng: np.random.Generator,
    on_controls: Flags | None = None,
    recount: bool = True,
) -> list[Verdict]:
    """`votes` holds calls of "simulated" by round, expert and report, the `real` reports first.

    `on_controls` holds the same for the control reports, if there are any. Without `recount`, a p-value
    beside alpha may fall on either side of it, which is quicker and will do for comparing designs.
    """
    reports = votes.shape[2]
    simulated = reports - real
    hits, false_alarms = votes[:, :, real:].sum(axis=2), votes[:, :, :real].sum(axis=2)
    counted = gives_both_calls(hits + false_alarms, reports)
    accuracy = balanced_accuracy(~votes[:, :, :real], votes[:, :, real:], counted, alpha)
    # Where everybody answers everything, an expert's habit shifts all scores alike and can be left out.
    p_values = _panel_p_values(votes.sum(axis=1), real, alpha, rng, recount)
    sharp = _an_expert_can_tell(hits, false_alarms, real, simulated, alpha)
    missed = np.zeros(len(votes), dtype=bool)
    if on_controls is not None:
        scores = np.concatenate([votes[:, :, :real], on_controls], axis=2).sum(axis=1)
        missed = _panel_p_values(scores, real, alpha, rng, recount) > alpha
    return [
        decide(
            enough_reports=min(real, simulated) >= FEWEST_OF_A_SOURCE,
            panel_can_tell=p_value <= alpha,
            near_chance=within_margin(low, high, margin),
            an_expert_can_tell=can_tell,
            controls_missed=unnoticed,
        )
        for p_value, low, high, can_tell, unnoticed in zip(
            p_values, accuracy.low, accuracy.high, sharp, missed, strict=True
        )
    ]


def _panel_p_values(
    scores: Integers, real: int, alpha: float, rng: np.random.Generator, recount: bool
) -> Floats:
    """From one set of relabellings shared by all the rounds."""
    reports = scores.shape[1]
    labels = rng.permuted(np.tile(np.arange(reports) >= real, (RELABELLINGS, 1)), axis=1)
    totals = scores.astype(np.float32) @ labels.T.astype(np.float32)
    p_values: Floats = (totals >= scores[:, real:].sum(axis=1, keepdims=True)).mean(axis=1)
    if recount and reports <= MOST_REPORTS_RECOUNTED:
        doubt = 3 * math.sqrt(alpha * (1 - alpha) / RELABELLINGS)
        for row in np.flatnonzero(np.abs(p_values - alpha) < doubt):
            p_values[row] = randomisation_test(scores[row, :real], scores[row, real:], seed=0).p_value
    return p_values


def _an_expert_can_tell(
    hits: Integers, false_alarms: Integers, real: int, simulated: int, alpha: float
) -> Flags:
    """Some Holm-adjusted p is at most alpha just when the least p, times the number of experts, is."""
    experts, reports = hits.shape[1], real + simulated
    correct = hits + real - false_alarms
    enough = (n for n in range(reports // 2, reports + 1) if experts * binomial_p(n, reports) <= alpha)
    found = np.zeros(len(hits), dtype=bool)
    for row, expert in np.argwhere(correct >= next(enough, reports + 1)).tolist():
        if not found[row]:
            fisher = fisher_p(int(hits[row, expert]), int(false_alarms[row, expert]), real, simulated)
            found[row] = experts * fisher <= alpha
    return found
