"""What a comparison assumes, and how it was worked out."""

from collections.abc import Sequence

from analysis.explain.behaviour.compared import ComparedMeasure
from analysis.explain.explanation import AssumptionCheck
from analysis.explain.power.phrases import METHOD_NAMES, MOVING_EDGES, STANDARD_ERRORS
from analysis.explain.wording import listed, number
from analysis.stats.behaviour.noise import FEWEST_TO_DOUBT, carries_over

WIDEST = (
    "The interval is the widest of: a t interval, with real periods taken to vary at least as much as "
    "the runs, and widened for skew; for consecutive periods, one that allows for AR(1) persistence of "
    "unknown strength; one that takes the real history as one more run; and, for rare counts, the "
    "Poisson bound."
)
OBJECTIONS = (
    "Timing is the root mean square of the mean run less the real history, and spread the area between "
    "the two distributions, each less the difference of means. Chance is judged from the runs, or by "
    "relabelling."
)


def assumptions(measures: Sequence[ComparedMeasure]) -> tuple[AssumptionCheck, ...]:
    stated, allowed_for, unordered = [], [], []
    for compared in measures:
        sides = compared.assessment.sides
        if sides.periods < 2 or sides.is_echo:
            continue
        if compared.by_hand or not sides.consecutive:
            unordered.append(compared)
        elif sides.independent:
            stated.append(compared)
        else:
            allowed_for.append(compared)
    found = []
    if stated:
        found.append(_independence("Consecutive periods are independent", stated, "Stated by the modeller."))
    if unordered:
        found.append(_independence("Independent periods", unordered, "Persistence is not allowed for."))
    if allowed_for:
        detail = "Persistence is allowed for. A drift slower than the whole history cannot be seen in it."
        found.append(AssumptionCheck("The real periods are typical", "not checked", detail))
    methods = {compared.method for compared in measures}
    if "one-sample" in methods:
        detail = "If it is one observed day or shift, say so: taken as exact, it often fails a good model."
        found.append(AssumptionCheck("The real value is exact", "not checked", detail))
    if "one-period" in methods:
        detail = "One period cannot show how real periods vary."
        found.append(AssumptionCheck("A real period varies as much as a run", "not checked", detail))
    return tuple(found)


def _independence(name: str, measures: Sequence[ComparedMeasure], source: str) -> AssumptionCheck:
    if labels := [compared.label for compared in measures if carries_over(compared.assessment.sides)]:
        return AssumptionCheck(name, "doubtful", f"{source} Periods clearly carry over on {listed(labels)}.")
    if max(compared.assessment.sides.periods for compared in measures) < FEWEST_TO_DOUBT:
        return AssumptionCheck(name, "not checked", f"{source} There are too few periods to test it.")
    detail = f"{source} The lag-1 correlation does not contradict it, though a short history seldom could."
    return AssumptionCheck(name, "no sign against", detail)


def formulas(measures: Sequence[ComparedMeasure]) -> tuple[str, ...]:
    if not measures:
        return (WIDEST,)
    criteria, found = measures[0].assessment.criteria, []
    for compared in measures:
        method = compared.method
        found.append(
            f"Method: {METHOD_NAMES[method]}. {STANDARD_ERRORS[method]}" if compared.by_hand else WIDEST
        )
    found.append(
        f"A mean is adequate if its {number(100 - 200 * criteria.beta)}% interval is within tolerance, "
        f"and inadequate if its {number(100 - 200 * criteria.alpha)}% interval is wholly outside. Without a "
        f"tolerance it is inadequate if a {criteria.alternative} test on the same interval rejects."
    )
    for compared in measures:
        stated = compared.assessment.criteria.tolerance
        if stated and stated.percent and compared.method != "one-sample":
            found.append(MOVING_EDGES)
        if compared.assessment.distances:
            found.append(OBJECTIONS)
    return tuple(dict.fromkeys(found))
