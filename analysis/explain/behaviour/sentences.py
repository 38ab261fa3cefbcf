"""One measure in a sentence or two: what is off, and by how much."""

import re
from typing import Literal

import numpy as np

from analysis.explain.behaviour.compared import ComparedMeasure
from analysis.explain.power.phrases import span, tolerance_text
from analysis.explain.wording import difference_size, listed, number, quantity, unit_of_a_difference
from analysis.stats.behaviour.assessment import Assessment
from analysis.stats.behaviour.figures import CRITERIA, Criterion, CriterionResult, Distance, Peak
from analysis.stats.behaviour.sides import Sides
from analysis.stats.samples import is_constant

RULES: dict[Criterion, str] = {
    "ashrae-14-monthly": "NMBE within ±5% and CV(RMSE) at most 15%",
    "ashrae-14-hourly": "NMBE within ±10% and CV(RMSE) at most 30%",
    "moriasi-2015": "NSE over 0.5, R² over 0.6 and PBIAS within ±15%",
    "tag-flows": "over 85%",
}
FIGURES = {
    "nmbe": "NMBE {}%",
    "cv_rmse": "CV(RMSE) {}%",
    "nse": "NSE {}",
    "r_squared": "R² {}",
    "pbias": "PBIAS {}%",
    "links": "{}% of links close to their count",
}
# A distance or an envelope this unlikely is a sign of a fault, though only a tolerance can make it a verdict.
CLEAR = 0.01
TIMING_IS_OPEN = "Inconclusive: too few runs to judge the timing"
IN_STEP, NEAR_THE_PEAK = 0.9, 0.9


def headline(found: Assessment) -> str:
    if found.verdict == "adequate":
        if found.on_average:
            return "Adequate on average"
        if found.criterion_decides:
            return "Adequate: meets its criterion"
        return (
            "Adequate: within the tolerance" if found.level.tolerance else "Adequate: equal in every period"
        )
    if found.verdict == "inadequate":
        outside = "outside the tolerance" if found.level.tolerance else "a clear difference"
        reasons = {
            "timing": "the timing is wrong",
            "spread": "the spread is wrong",
            "criterion": "fails its criterion",
        }
        return f"Inadequate: {reasons.get(found.faults[0], outside)}"
    if shows_signs(found):
        return "Inconclusive: some sign of inadequacy"
    if found.may_be_mistimed:
        return TIMING_IS_OPEN
    interval = found.level.interval
    if interval.low <= 0 <= interval.high:
        return "Inconclusive: no evidence of inadequacy"
    if found.level.tolerance:
        return "Inconclusive: a difference that may or may not matter"
    return "Inconclusive: a difference the other way"


def shows_signs(found: Assessment) -> bool:
    """Whether an open verdict must not be worded "no evidence of inadequacy"."""
    if found.objections or found.moves_against:
        return True
    tolerance, interval = found.level.tolerance, found.level.interval
    if tolerance is None:
        return bool(beyond_chance(found))
    is_clearly_off = not interval.low <= 0 <= interval.high
    return is_clearly_off and not tolerance.holds(found.level.estimate.difference)


def unexplained_timing(found: Assessment) -> Distance | None:
    """Timing that is clearly off, where there is no tolerance or criterion to say whether that matters."""
    if found.level.tolerance or found.criterion:
        return None
    return next((each for each in found.distances if each.kind == "timing" and each.p_value <= CLEAR), None)


def beyond_chance(found: Assessment) -> list[str]:
    """The ways in which the model clearly differs, whether or not by enough to matter."""
    ways: list[str] = [distance.kind for distance in found.distances if distance.p_value <= CLEAR]
    if not ways and found.envelope and found.envelope.p_value <= found.criteria.alpha:
        ways.append("course")
    return ways


def summary(compared: ComparedMeasure) -> str:
    """The one sentence that matters most."""
    return sentences(compared)[0]


def sentences(compared: ComparedMeasure) -> list[str]:
    """What decides the verdict comes first. An objection comes before a pass on the mean."""
    found = compared.assessment
    mean = _about_the_mean(compared)
    objections = [_objection(compared, distance) for distance in found.distances if distance.stands]
    if timing := unexplained_timing(found):
        objections.append(_about_timing(compared, timing))
    if found.moves_against:
        objections.append(
            f"The model falls when the real system rises (correlation {number(found.moves_against, 2)}), "
            f"and a single period is typically {difference_size(found.unjudged_error, compared.unit)} out."
        )
    elif found.may_be_mistimed and is_swamped(found):
        objections.append(
            f"The timing may be wrong: a single period is typically "
            f"{difference_size(found.unjudged_error, compared.unit)} out, "
            f"in errors that last{_peaks(compared)}."
        )
    criterion = [_about_the_criterion(found.criterion)] if found.criterion else []
    if "high" in found.faults or "low" in found.faults:
        return [mean, *objections, *criterion]
    if found.criterion and (found.criterion_decides or not found.criterion.met):
        return [*criterion, *objections, mean]
    return [*objections, mean, *criterion]


def _about_the_mean(compared: ComparedMeasure) -> str:
    found, unit = compared.assessment, compared.unit
    level, tolerance = found.level, found.level.tolerance
    if found.sides.is_echo:
        return "The model equals the real value in every period."
    difference, interval = level.estimate.difference, level.interval
    way = "high" if difference > 0 else "low"
    size = f"The model is {difference_size(abs(difference), unit)} too {way} on average"
    if difference == 0:
        size = "The two averages are equal"
    if level.verdict == "inconclusive" and is_swamped(found):
        return f"{size}, but errors that last so long leave its true average open."
    if level.estimate.errors:
        edges = (tolerance.low, tolerance.high) if tolerance else ()
        possible = span(interval.low, interval.high, unit_of_a_difference(unit), edges)
        size += f" (the true difference could be {possible})"
    if tolerance is None:
        if found.criterion:
            return f"{size}."
        if level.verdict == "inadequate":
            return f"{size}, which is more than chance would explain."
        if interval.low <= 0 <= interval.high:
            return f"{size}, which chance could explain."
        return f"{size}, in the direction that the one-sided test does not look."
    allowed = tolerance_text(tolerance, unit)
    if found.criteria.tolerance and found.criteria.tolerance.percent:
        allowed += f" ({tolerance_text(found.criteria.tolerance)} of the real mean)"
    if level.verdict == "inconclusive":
        return f"{size}. That may or may not be within the tolerance of {allowed}."
    return f"{size}, {'within' if level.verdict == 'adequate' else 'outside'} the tolerance of {allowed}."


def is_swamped(found: Assessment) -> bool:
    """Mistiming has made the interval wider than the mean itself, so that its ends tell a reader nothing."""
    level = found.level
    is_mistimed = found.may_be_mistimed or "timing" in (*beyond_chance(found), *found.objections)
    reach = (level.interval.high - level.interval.low) / 2
    return is_mistimed and level.estimate.source == "persistence" and reach > abs(found.sides.real_mean)


def _about_timing(compared: ComparedMeasure, distance: Distance) -> str:
    sides, fit = compared.assessment.sides, compared.assessment.fit
    size = (
        f"a single period is typically {difference_size(distance.distance, compared.unit)} out, "
        f"where chance allows {number(distance.chance)}"
    )
    # The same objection is drawn by a model that rises at the right times, but by the wrong amount.
    if fit and (fit.r_squared or 0) > IN_STEP and np.corrcoef(sides.mean_run, sides.real)[0, 1] > 0:
        ratio = float(sides.mean_run.std() / sides.real.std())
        if not 0.8 < ratio < 1.25:
            how = "too far" if ratio > 1 else "not far enough"
            return f"The model rises and falls at the right times, but {how}: {size}."
    verb = "is wrong" if distance.stands else "differs by more than chance"
    return f"The timing {verb}: {size}{_peaks(compared)}."


def _peaks(compared: ComparedMeasure) -> str:
    """Named only where the model is well off its own peak at the real one: else the gap may be noise."""
    sides = compared.assessment.sides
    if not (compared.peaks and sides.consecutive) or is_constant(sides.mean_run):
        return ""
    _, real = compared.peaks
    heights = sides.mean_run - sides.simulated_mean
    is_high = heights >= NEAR_THE_PEAK * heights.max()
    real_at = int(sides.real.argmax())
    if is_high[real_at]:
        return ""
    # Where peaks recur, the model's highest may be another season's. Take its nearest high stretch.
    high = np.flatnonzero(is_high)
    stretches = np.split(high, np.flatnonzero(np.diff(high) > 1) + 1)
    nearest = min(stretches, key=lambda stretch: np.abs(stretch - real_at).min())
    top = int(nearest[heights[nearest].argmax()])
    simulated = Peak(float(sides.mean_run[top]), compared.period_keys[top])
    return f", and the model peaks {when(simulated)} but reality {when(real)}"


def _objection(compared: ComparedMeasure, distance: Distance) -> str:
    sides, unit = compared.assessment.sides, compared.unit
    if distance.kind == "timing":
        return _about_timing(compared, distance)
    simulated_sd, real_sd = _deviations(sides)
    if not (how := how_it_varies(sides)):
        return (
            "The spread has the wrong shape: apart from the average, the model's values lie "
            f"{difference_size(distance.distance, unit)} from the real ones, "
            f"where chance allows {number(distance.chance)}."
        )
    return (
        f"The model varies {how}: its standard deviation is "
        f"{quantity(simulated_sd, unit)}, against {number(real_sd)} in reality."
    )


def how_it_varies(sides: Sides) -> Literal["too much", "too little", ""]:
    """The model's single values against the real ones. Empty where their standard deviations are alike."""
    simulated_sd, real_sd = _deviations(sides)
    if simulated_sd == real_sd or 0.8 * real_sd < simulated_sd < 1.25 * real_sd:
        return ""
    return "too little" if simulated_sd < real_sd else "too much"


def _deviations(sides: Sides) -> list[float]:
    return [0.0 if is_constant(each) else float(each.std(ddof=1)) for each in (sides.values, sides.real)]


def when(peak: Peak) -> str:
    if peak.period.replace(".", "").isdigit():
        return f"in period {peak.period}"
    is_a_day = re.fullmatch(r"\d{4}-\d\d-\d\d", peak.period)
    return f"{'on' if is_a_day else 'at'} {peak.period}"


def _about_the_criterion(criterion: CriterionResult) -> str:
    name, rule = CRITERIA[criterion.name], RULES[criterion.name]
    if criterion.met is None:
        return (
            f"The criterion ({name}) cannot be worked out: it needs two or more matched periods, "
            "with positive real values that vary."
        )
    figures = listed([FIGURES[key].format(number(value)) for key, value in criterion.figures.items()])
    return f"It {'meets' if criterion.met else 'fails'} its criterion, with {figures} ({name}: {rule})."
