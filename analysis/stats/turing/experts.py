"""Each expert on their own."""

from collections import Counter
from dataclasses import dataclass, replace
from typing import Literal

from scipy.special import ndtri

from analysis.stats.holm import holm
from analysis.stats.turing.accuracy import gives_both_calls
from analysis.stats.turing.answers import Answers
from analysis.stats.turing.auc import auc
from analysis.stats.turing.exact import Interval, binomial_p, clopper_pearson, fisher_p
from analysis.stats.turing.judgments import Judgment

LeftOut = Literal["unfinished", "nearly-all-real", "nearly-all-simulated"]


@dataclass(frozen=True)
class ExpertScore:
    name: str
    correct: int
    answered: int
    accuracy: float
    interval: Interval
    called_simulated: int
    binomial_p: float
    fisher_p: float
    p_value: float  # the larger of the two
    p_holm: float
    hit_rate: float | None  # simulated reports called simulated
    false_alarm_rate: float | None  # real reports called simulated
    d_prime: float | None
    auc: float | None  # over the calls that came with a confidence
    left_out: LeftOut | None  # of the panel's accuracy; every expert counts in its p-value


def score_experts(answers: Answers, alpha: float) -> tuple[ExpertScore, ...]:
    alone = [_score_alone(name, calls, len(answers.deck), alpha) for name, calls in answers.by_expert.items()]
    adjusted = holm([expert.p_value for expert in alone])
    return tuple(replace(expert, p_holm=p) for expert, p in zip(alone, adjusted, strict=True))


def _score_alone(name: str, calls: list[Judgment], deck_size: int, alpha: float) -> ExpertScore:
    cells = Counter((judgment.source, judgment.call) for judgment in calls)
    hits, false_alarms = cells["simulated", "simulated"], cells["real", "simulated"]
    real, simulated = false_alarms + cells["real", "real"], hits + cells["simulated", "real"]
    correct, answered = hits + cells["real", "real"], len(calls)
    binomial, fisher = binomial_p(correct, answered), fisher_p(hits, false_alarms, real, simulated)
    d_prime = ndtri((hits + 0.5) / (simulated + 1)) - ndtri((false_alarms + 0.5) / (real + 1))
    return ExpertScore(
        name=name,
        correct=correct,
        answered=answered,
        accuracy=correct / answered,
        interval=clopper_pearson(correct, answered, alpha),
        called_simulated=hits + false_alarms,
        binomial_p=binomial,
        fisher_p=fisher,
        p_value=max(binomial, fisher),
        p_holm=max(binomial, fisher),
        hit_rate=hits / simulated if simulated else None,
        false_alarm_rate=false_alarms / real if real else None,
        d_prime=float(d_prime) if real and simulated else None,
        auc=_confidence_auc(calls),
        left_out=_left_out(hits + false_alarms, answered, deck_size),
    )


def _confidence_auc(calls: list[Judgment]) -> float | None:
    """Calls are ranked from "certainly real" to "certainly simulated"."""
    levels = sorted({judgment.confidence for judgment in calls if judgment.confidence is not None})
    sureness = {level: rank for rank, level in enumerate(levels, start=1)}
    ratings: dict[str, list[int]] = {"real": [], "simulated": []}
    for judgment in calls:
        if judgment.confidence is not None:
            direction = 1 if judgment.call == "simulated" else -1
            ratings[judgment.source].append(direction * sureness[judgment.confidence])
    return auc(ratings["real"], ratings["simulated"])


def _left_out(called_simulated: int, answered: int, deck_size: int) -> LeftOut | None:
    if answered < deck_size:
        return "unfinished"
    if gives_both_calls(called_simulated, answered):
        return None
    return "nearly-all-simulated" if 2 * called_simulated > answered else "nearly-all-real"
