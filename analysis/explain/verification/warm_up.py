"""A warm-up in words."""

from analysis.charts.spec import Axis, Chart, Guide, Series
from analysis.explain.explanation import AssumptionCheck, Explanation, FigureTable
from analysis.explain.power.phrases import axis_label
from analysis.explain.wording import count, number, quantity
from analysis.notes import Note, NoteKind
from analysis.stats.verification.warm_up import BATCH, WarmUp

ASSUMPTIONS = (
    AssumptionCheck("Equal steps", "not checked", "Each run's rows are in order of time, equally far apart."),
    AssumptionCheck(
        "A steady state",
        "not checked",
        "The model is meant to settle. One that opens empty each day, as the real system does, needs no cut.",
    ),
)


def explain_warm_up(
    result: WarmUp, label: str = "the output", unit: str = "", step: str = "row"
) -> Explanation:
    """Puts a warm-up into words and charts.

    Args:
        result: From `find_warm_up`.
        label: What to call the measure.
        unit: The measure's unit.
        step: What one value is called: a row, or a period.

    Returns:
        An explanation, with its `verdict`, `sentence`, `cautions`, `charts` and `tables`.

    Example:
        >>> result = simval.find_warm_up([0, 2, 4, 6, 8] + [10, 11] * 40)
        >>> "5" in simval.explain_warm_up(result, "the queue").verdict
        True
    """
    return Explanation(
        title=f"Warm-up of {label}",
        outlook="open" if result.too_short else "plain",
        verdict=_verdict(result, step),
        sentence=_sentence(result, unit, step),
        cautions=_cautions(result, step),
        charts=(_chart(result, axis_label(label, unit), step),),
        tables=(_table(result, step),),
        assumptions=ASSUMPTIONS,
        formulas=(
            f"MSER-5: the mean over runs is taken in batches of {BATCH}. The cut drops the first d batches, "
            "for the d that makes the variance of the rest, divided by their number, least.",
            f"Welch's moving average takes {count(result.curve.window, step)} on each side, or as many as "
            "come before.",
        ),
    )


def _verdict(result: WarmUp, step: str) -> str:
    if result.too_short:
        return "Too short: the run may not have settled"
    if not result.cut:
        return "No warm-up found"
    return f"Leave out the first {count(result.cut, step)} of each run"


def _sentence(result: WarmUp, unit: str, step: str) -> str:
    length = count(result.rows, step)
    if result.too_short:
        return (
            f"The best cut is {result.cut:,} of {length}, which is past half way. Make the runs at least "
            "twice as long and look again. If the cut keeps moving, the system may never settle."
        )
    if not result.cut:
        return (
            f"Over {length}, leaving out the start would not sharpen the mean, {quantity(result.mean, unit)}."
        )
    return (
        f"The output settles after about {result.cut:,} of {length}. Without them its mean is "
        f"{quantity(result.mean_after_cut, unit)}, and with them {quantity(result.mean, unit)}."
    )


def _cautions(result: WarmUp, step: str) -> tuple[str, ...]:
    found: list[str] = []
    if not result.varies:
        found.append("The output never changes. Check that this is the right column.")
    elif result.runs == 1:
        found.append("This is one series. Unless it is a mean over several runs, the cut is rough.")
    if result.longest > result.rows:
        uneven = (
            f"The runs have from {result.rows:,} to {count(result.longest, step)}. "
            f"Only the first {result.rows:,} of each were used."
        )
        found.append(Note(uneven, NoteKind.LEFT_OUT))
    if result.blanks:
        found.append(Note(f"Left out: {count(result.blanks, 'blank')}.", NoteKind.LEFT_OUT))
    return tuple(found)


def _chart(result: WarmUp, axis: str, step: str) -> Chart:
    curve = result.curve
    rows = tuple(map(float, curve.rows))
    source = "The run" if result.runs == 1 else f"Mean of {result.runs:,} runs"
    guides = [Guide("y", result.mean_after_cut)]
    if result.cut:
        guides.append(Guide("x", 0.0, float(result.cut), "Cut"))
    return Chart(
        "Welch's moving average, with the cut",
        f"The moving average should be level after {step} {result.cut:,}, about the line at "
        f"{number(result.mean_after_cut)}. If it still climbs or falls there, cut later.",
        Axis(f"{step.capitalize()} of the run", low=0),
        Axis(axis),
        (
            Series("line", rows, curve.means, source, "muted"),
            Series("line", rows, curve.moving_average, "Moving average", "simulated"),
        ),
        tuple(guides),
    )


def _table(result: WarmUp, step: str) -> FigureTable:
    columns = ("Runs", f"{step.capitalize()}s in each", "Cut", "Mean of all", "Mean after the cut")
    figures = (result.runs, result.rows, result.cut, result.mean, result.mean_after_cut)
    return FigureTable("Figures", columns, (tuple(number(figure, 4) for figure in figures),))
