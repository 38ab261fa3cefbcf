"""The verdict of a comparison, the sentence under it, and the cautions."""

from analysis.explain.explanation import Outlook
from analysis.explain.power.phrases import (
    chance_text,
    level_text,
    run_noun,
    settlement_sentence,
    span,
    tolerance_text,
)
from analysis.explain.wording import count, listed, number, p_phrase, quantity
from analysis.stats.comparison.range_test import Verdict
from analysis.stats.comparison.result import Comparison

# From this many values a side, Welch's test keeps close to its stated risks.
FEWEST_FOR_WELCH = 5
FEW_PERIODS = "With so few, Welch's test is rough, and its risks can be about twice those stated."

OUTLOOKS: dict[Verdict, Outlook] = {"adequate": "good", "inadequate": "bad", "inconclusive": "open"}


def headline(verdict: Verdict, *, has_tolerance: bool, differs: bool) -> str:
    """`differs`: there is evidence of some difference, so an open verdict must not deny it."""
    if verdict == "adequate":
        return "Adequate: within the tolerance"
    if verdict == "inadequate":
        return "Inadequate: outside the tolerance" if has_tolerance else "Inadequate: a clear difference"
    if not differs:
        return "Inconclusive: no evidence of inadequacy"
    return f"Inconclusive: a difference {'that may or may not matter' if has_tolerance else 'the other way'}"


def sentence(result: Comparison, unit: str) -> str:
    parts = [_estimate(result, unit), _reason(result, unit), disagreement(result)]
    if result.settlement and result.tolerance and result.unvarying_sides:
        # The allowance for unseen events shrinks as values are added, so a plan from it would ask too many.
        parts.append(f"More {listed(result.unvarying_sides)} values would narrow it down.")
    elif result.settlement:
        parts.append(settlement_sentence(result.settlement, run_noun(result.method == "paired")))
    return " ".join(filter(None, parts))


def disagreement(result: Comparison) -> str:
    """Why the t-test or the interval rule seems to say something else. Empty when they agree."""
    verdict, test, ranged = result.verdict, result.t_test, result.range_test
    wide = level_text(result.interval.level)
    if ranged is None:
        if test.rejects == bool(result.closeness.best_case):
            return ""
        if test.rejects:
            return (
                f"The two-sided {wide} interval still holds 0, because a one-sided test needs less evidence."
            )
        return "The model does differ, but in the direction that the one-sided test does not look."
    parts = []
    if test.rejects and verdict != "inadequate":
        matters = "too small to matter" if verdict == "adequate" else "not yet shown to be too large"
        parts.append(f"The t-test does find a difference ({p_phrase(test.p_value)}), but it is {matters}.")
    elif verdict == "inadequate" and not test.rejects:
        parts.append(
            "The t-test finds nothing because it asks another question: whether the difference is 0."
        )
    decision = result.closeness.decision
    if decision and decision != {"adequate": "accept", "inadequate": "refine"}.get(verdict, "more-runs"):
        advice = {
            "accept": "would accept",
            "refine": "would refine the model",
            "more-runs": "would ask for more runs",
        }
        width = "wider" if result.interval.level > ranged.deciding_interval.level else "narrower"
        because = f"uses the {width} {wide} interval"
        if has_moving_edges(result):
            because = f"uses a {wide} interval, and takes the edges of the tolerance as exact"
        parts.append(f"The textbook interval rule {advice[decision]}, because it {because}.")
    return " ".join(parts)


def cautions(result: Comparison) -> tuple[str, ...]:
    found = [*_rows_left_out(result), *_unseen_events(result), *_beyond_means(result)]
    if result.method == "welch":
        found += [
            f"The {side} values do not vary. Check that this is true of the system, and not a copying slip."
            for side, sample in (("simulated", result.simulated), ("real", result.real))
            if not sample.sd and side not in result.unvarying_sides
        ]
    if few_periods(result):
        found.append(f"One side has only {min(result.simulated.n, result.real.n)} values. {FEW_PERIODS}")
    real = result.real
    if has_moving_edges(result) and real.sd and abs(real.mean) < 2 * real.sd / real.n**0.5:
        found.append(
            "The real mean can hardly be told from 0, so a percentage of it is a poor yardstick. "
            "Give the tolerance in the measure's unit."
        )
    if narrow_tolerance(result):
        found.append(
            "The tolerance is narrow beside the noise, so the risk of failing a valid model is up to "
            f"{chance_text(result.risks.wrongly_inadequate)}. More data would confirm the verdict."
        )
    if result.tolerance and not result.tolerance.holds(0):
        found.append(
            "The tolerance leaves out 0, so a model that matched the real system exactly would fail."
        )
    return tuple(found)


def few_periods(result: Comparison) -> bool:
    """Whether a verdict rests on a spread estimated from too few values."""
    few = any(side.sd and side.n < FEWEST_FOR_WELCH for side in (result.simulated, result.real))
    return few and result.method == "welch" and result.verdict != "inconclusive"


def narrow_tolerance(result: Comparison) -> bool:
    """Whether a failure may have come from overshooting the far edge, which alpha does not count."""
    alpha = result.criteria.alpha
    raised = result.risks.wrongly_inadequate > 1.2 * alpha
    return raised and result.verdict == "inadequate" and result.p_inadequate > alpha / 2


def has_moving_edges(result: Comparison) -> bool:
    stated = result.criteria.tolerance
    return bool(stated and stated.percent and result.method != "one-sample")


def _estimate(result: Comparison, unit: str) -> str:
    real = {"one-sample": "the real value", "one-period": "the observed period"}.get(
        result.method, "the real mean"
    )
    if abs(result.difference) < 1e-9 * result.standard_error:
        return f"The model's mean equals {real}."
    side = "above" if result.difference > 0 else "below"
    return f"The model's mean is {quantity(abs(result.difference), unit)} {side} {real}."


def _reason(result: Comparison, unit: str) -> str:
    interval = result.range_test.deciding_interval if result.range_test else result.interval
    edges = (result.tolerance.low, result.tolerance.high) if result.tolerance else ()
    ends = f"from {span(interval.low, interval.high, unit, edges)} ({level_text(interval.level)} interval)"
    if result.tolerance is None:
        sided = "" if result.t_test.alternative == "two-sided" else "one-sided "
        chance = (
            "That is more than chance would explain" if result.t_test.rejects else "The test does not reject"
        )
        if not (result.t_test.rejects or result.closeness.best_case):
            chance = "Chance alone could explain that"
        return f"{chance} ({sided}{p_phrase(result.t_test.p_value)}). The true difference could be {ends}."
    place = {
        "adequate": "all inside",
        "inadequate": "all outside",
        "inconclusive": "partly inside and partly outside",
    }
    allowed = tolerance_text(result.tolerance, unit)
    if result.criteria.tolerance and result.criteria.tolerance.percent:
        allowed += f" ({tolerance_text(result.criteria.tolerance)} of the real mean)"
    return (
        f"The true difference could be {ends}, which is {place[result.verdict]} the tolerance of {allowed}."
    )


def _rows_left_out(result: Comparison) -> list[str]:
    sides = (("simulated", result.simulated), ("real", result.real))
    dropped = [count(sample.dropped, f"{side} row") for side, sample in sides if sample.dropped]
    if not dropped:
        return []
    if result.pairing is None:
        return [f"Left out for a blank value: {listed(dropped)}."]
    named = (
        ("No real period for", result.pairing.only_simulated),
        ("No simulated period for", result.pairing.only_real),
        ("A blank value in", result.pairing.incomplete),
    )
    details = [f"{reason}: {listed(keys)}." for reason, keys in named if keys]
    return [" ".join([f"Left out for want of a key, a value or a partner: {listed(dropped)}.", *details])]


def _unseen_events(result: Comparison) -> list[str]:
    found = []
    for side in result.unvarying_sides:
        sample = result.simulated if side == "simulated" else result.real
        found.append(
            f"All {sample.n:,} {side} values are {number(sample.mean, 6)}. That does not show that they "
            "always are, so the interval allows for an event too rare to have been seen. "
            "If they should vary, look for a copying slip or a reused seed."
        )
    return found


def _beyond_means(result: Comparison) -> list[str]:
    found, alpha = [], result.criteria.alpha
    if result.spread and result.spread.p_value <= alpha:
        found.append(
            f"The spreads differ: the standard deviation is {number(result.simulated.sd)} in the model and "
            f"{number(result.real.sd)} in the real system ({p_phrase(result.spread.p_value)}). "
            "The verdict is on the mean alone."
        )
    if result.shape and result.shape.p_value <= alpha and result.verdict != "inadequate":
        found.append(
            f"The two distributions differ in place, spread or shape ({p_phrase(result.shape.p_value)}). "
            "Look at them if the model's use depends on more than the mean."
        )
    return found
