"""A check against an expected range, in words."""

from analysis.charts.spec import Axis, Chart, Guide, Series
from analysis.explain.explanation import AssumptionCheck, Explanation, FigureTable
from analysis.explain.verification.common import (
    INDEPENDENT_RUNS,
    MOST_ROWS,
    OUTLOOKS,
    first_of,
    interval_phrase,
    left_out,
)
from analysis.explain.wording import count, number, quantity
from analysis.stats.verification.expected_range import RangeCheck

VERDICTS = {
    "inside": "Inside the expected range",
    "outside": "Outside the expected range",
    "inconclusive": "Inconclusive: the mean may be inside or outside the expected range",
}
STATED_FIRST = AssumptionCheck(
    "Stated beforehand", "not checked", "A range chosen after seeing the output shows nothing."
)


def explain_expected_range(result: RangeCheck, label: str = "the output", unit: str = "") -> Explanation:
    """Puts the check of an expected range into words and charts.

    Args:
        result: From `check_expected_range`.
        label: What to call the measure.
        unit: The measure's unit.

    Returns:
        An explanation, with its `verdict`, `sentence`, `cautions`, `charts` and `tables`.

    Example:
        >>> result = simval.check_expected_range([2.8, 1.1, 2.2, 3.5, 3.1, 2.4], 1.5, 4)
        >>> simval.explain_expected_range(result, "the wait", "min").outlook
        'good'
    """
    rule = (
        "Outside if any one value is beyond an end of the range."
        if result.every_run
        else "Interval = mean ± t × s / √n. Inside or outside only if the whole interval is."
    )
    return Explanation(
        title=f"Expected range of {label}",
        outlook=OUTLOOKS[result.verdict],
        verdict=VERDICTS[result.verdict],
        sentence=_sentence(result, unit),
        cautions=(*_unseen_events(result), *left_out(result.dropped)),
        charts=(_chart(result, f"{label} ({unit})" if unit else label),),
        tables=_tables(result),
        assumptions=(STATED_FIRST,) if result.every_run else (STATED_FIRST, INDEPENDENT_RUNS),
        formulas=(rule,),
    )


def _unseen_events(result: RangeCheck) -> tuple[str, ...]:
    if result.every_run or result.minimum or result.maximum or not (result.interval and result.interval.high):
        return ()
    return (
        "Every value is 0. The interval takes them as counts, and allows for an event too rare to be seen.",
    )


def _range_text(result: RangeCheck, unit: str) -> str:
    if result.low is None:
        return f"at most {quantity(result.high, unit, 6)}"
    if result.high is None:
        return f"at least {quantity(result.low, unit, 6)}"
    return f"from {number(result.low, 6)} to {quantity(result.high, unit, 6)}"


def _sentence(result: RangeCheck, unit: str) -> str:
    expected, runs = _range_text(result, unit), count(result.n, "run")
    if result.every_run:
        found = (
            f"Every value was expected to be {expected}; "
            f"{result.below + result.above:,} of {runs} broke that."
        )
    else:
        spread = interval_phrase(result.interval) if result.interval else "too few to give an interval"
        found = (
            f"The mean was expected to be {expected}. Over {runs} it is "
            f"{quantity(result.mean, unit)} ({spread})."
        )
    advice = {
        "inside": "",
        "outside": " Either the model or the expectation is wrong: find out which.",
        "inconclusive": " More runs would narrow it down.",
    }
    return found + advice[result.verdict]


def _chart(result: RangeCheck, axis: str) -> Chart:
    spans = {"All values": (result.minimum, result.maximum)}
    if result.interval:
        spans["Interval for the mean"] = (result.interval.low, result.interval.high)
    low, high = zip(*spans.values(), strict=True)
    ends = [end for end in (result.low, result.high) if end is not None]
    guide = Guide("x", ends[0], ends[1] if len(ends) == 2 else None, f"Expected {_range_text(result, '')}")
    levels = tuple(map(float, range(len(spans))))
    return Chart(
        "The output against the expected range",
        f"The values run from {number(result.minimum)} to {number(result.maximum)}. The dot is their mean.",
        Axis(axis),
        Axis(categories=tuple(spans)),
        (Series("intervals", (result.mean,) * len(spans), levels, tone="simulated", low=low, high=high),),
        (guide,),
    )


def _tables(result: RangeCheck) -> tuple[FigureTable, ...]:
    figures = (result.n, result.mean, result.minimum, result.maximum, result.below, result.above)
    columns = ("Runs", "Mean", "Least", "Greatest", "Below the range", "Above the range")
    summary = FigureTable("The output", columns, (tuple(number(figure, 4) for figure in figures),))
    if not result.strays:
        return (summary,)
    rows = tuple((str(stray.row), number(stray.value, 6)) for stray in result.strays[:MOST_ROWS])
    note = first_of(len(rows), result.below + result.above)
    return summary, FigureTable("Values outside the range", ("Row", "Value"), rows, note)
