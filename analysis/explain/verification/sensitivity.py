"""A sensitivity check in words."""

from analysis.charts.spec import Axis, Chart, Guide, Series, Tone
from analysis.explain.explanation import AssumptionCheck, Explanation, FigureTable
from analysis.explain.verification.common import (
    INDEPENDENT_RUNS,
    MOST_ROWS,
    OUTLOOKS,
    first_of,
    interval_phrase,
    left_out,
)
from analysis.explain.wording import number, quantity
from analysis.stats.verification.sensitivity import AgainstReal, Effect, Sensitivity

DIRECTIONS = {
    "rise": "It rises.",
    "fall": "It falls.",
    "stay": "It stays as it was.",
    "mixed": "It does not move one way: it rises between some settings and falls between others.",
    "unclear": "",
}
METHODS = {
    "welch": "the mean at the highest setting minus the mean at the lowest, with Welch's interval",
    "paired": "the mean, over random-number streams, of the highest setting's output minus the lowest's",
    "line": "the slope of the least-squares line × the range of the settings",
    "order": "the output at the highest setting minus that at the lowest, because a line does not describe "
    "the response. Kendall's exact test of the outputs' order gives the direction, and the interval is "
    "Sen's, widened to allow for noise at the two ends",
}


def explain_sensitivity(
    result: Sensitivity, input_label: str = "the input", label: str = "the output", unit: str = ""
) -> Explanation:
    """Puts a check of sensitivity into words and charts.

    Args:
        result: From `check_sensitivity`.
        input_label: What to call the input.
        label: What to call the output.
        unit: The output's unit.

    Returns:
        An explanation, with its `verdict`, `sentence`, `cautions`, `charts` and `tables`.

    Example:
        >>> arrivals, waits = [10, 10, 10, 14, 14, 14], [2.1, 2.6, 2.3, 5.0, 5.9, 5.4]
        >>> result = simval.check_sensitivity(arrivals, waits, "rise")
        >>> simval.explain_sensitivity(result, "arrivals", "the wait", "min").outlook
        'good'
    """
    effects = {"Simulated": result.simulated}
    if result.against_real:
        effects["Real"] = result.against_real.real
    axis = f"{label} ({unit})" if unit else label
    assumptions = [] if result.simulated.method == "paired" else [INDEPENDENT_RUNS]
    assumptions.append(
        AssumptionCheck("One change", "not checked", "Nothing else differs between the settings.")
    )
    if any(effect.method == "line" for effect in effects.values()):
        assumptions.append(
            AssumptionCheck("A straight line", "not checked", "Repeated runs would not need it.")
        )
    formulas = [f"{side} change = {METHODS[effect.method]}." for side, effect in effects.items()]
    formulas.append(
        f"It rises or falls when its whole interval is beyond "
        f"{'±' * bool(result.negligible)}{number(result.negligible)}, and stays when all of "
        "it is within. With three or more repeated settings, half of alpha goes to "
        "testing each step between them."
    )
    return Explanation(
        title=f"Sensitivity of {label} to {input_label}",
        outlook=OUTLOOKS[result.verdict],
        verdict=_verdict(result),
        sentence=_sentence(result, input_label, label, unit),
        cautions=left_out(sum(effect.dropped for effect in effects.values())),
        charts=(_means(effects, input_label, axis), _changes(effects, result.negligible, axis)),
        tables=tuple(_table(side, effect) for side, effect in effects.items()),
        assumptions=tuple(assumptions),
        formulas=tuple(formulas),
    )


def _verdict(result: Sensitivity) -> str:
    if result.verdict != result.expectation_verdict:
        return "Disagrees with the real system's response"
    return {
        "agrees": f"Agrees with the expectation that it would {result.expected}",
        "disagrees": f"Disagrees with the expectation that it would {result.expected}",
        "inconclusive": "Inconclusive: the runs neither confirm nor contradict the expectation",
    }[result.verdict]


def _sentence(result: Sensitivity, input_label: str, label: str, unit: str) -> str:
    effect = result.simulated
    parts = [
        f"As {input_label} goes from {number(effect.settings[0].value, 6)} to "
        f"{number(effect.settings[-1].value, 6)}, "
        f"{label} changes by {quantity(effect.change, unit)} ({interval_phrase(effect.interval)}).",
        DIRECTIONS[result.direction],
    ]
    if result.expectation_verdict == "inconclusive":
        unprovable = result.expected == "stay" and not result.negligible
        parts.append(
            "To show that it stays, say how small a change is negligible."
            if unprovable
            else "More runs, or settings further apart, would make it clearer."
        )
    elif result.expectation_verdict == "disagrees" and result.direction == "unclear":
        parts.append(f"Over all or part of that range, it clearly does not {result.expected}.")
    if result.against_real:
        parts.append(_real_sentence(result.against_real, unit))
    return " ".join(filter(None, parts))


def _real_sentence(against: AgainstReal, unit: str) -> str:
    reading = {
        "agrees": "That is within the tolerance.",
        "disagrees": "That is outside the tolerance."
        if against.tolerance
        else "Chance does not explain that.",
        "inconclusive": "That neither shows a fault nor rules one out.",
    }[against.verdict]
    return (
        f"In the real system it changes by {quantity(against.real.change, unit)}, so simulated minus real is "
        f"{quantity(against.difference, unit)} ({interval_phrase(against.interval)}). {reading}"
    )


def _tone(side: str) -> Tone:
    return "real" if side == "Real" else "simulated"


def _means(effects: dict[str, Effect], input_label: str, axis: str) -> Chart:
    series = tuple(
        Series(
            "line", tuple(s.value for s in e.settings), tuple(s.mean for s in e.settings), side, _tone(side)
        )
        for side, e in effects.items()
    )
    ends = (
        f"{side}: from {number(e.settings[0].mean)} to {number(e.settings[-1].mean)}."
        for side, e in effects.items()
    )
    return Chart("The mean at each setting", " ".join(ends), Axis(input_label), Axis(axis), series)


def _changes(effects: dict[str, Effect], negligible: float, axis: str) -> Chart:
    series = tuple(
        Series(
            "intervals",
            (e.change,),
            (float(level),),
            side,
            _tone(side),
            (e.interval.low,),
            (e.interval.high,),
        )
        for level, (side, e) in enumerate(effects.items())
    )
    guide = (
        Guide("x", -negligible, negligible, "Negligible")
        if negligible
        else Guide("x", 0.0, label="No change")
    )
    summary = " ".join(
        f"{side}: {number(e.change)} ({interval_phrase(e.interval)})." for side, e in effects.items()
    )
    title = "The change from the lowest setting to the highest"
    return Chart(title, summary, Axis(f"Change in {axis}"), Axis(categories=tuple(effects)), series, (guide,))


def _table(side: str, effect: Effect) -> FigureTable:
    rows = tuple((number(s.value, 6), f"{s.n:,}", number(s.mean, 4)) for s in effect.settings[:MOST_ROWS])
    columns = ("Setting", "Periods" if side == "Real" else "Runs", "Mean")
    return FigureTable(f"{side} output", columns, rows, first_of(len(rows), len(effect.settings)))
