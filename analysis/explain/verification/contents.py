"""A check of contents and counts, in words."""

from analysis.charts.spec import Axis, Chart, Series
from analysis.explain.explanation import AssumptionCheck, Explanation, FigureTable
from analysis.explain.verification.common import MOST_ROWS, OUTLOOKS, first_of, left_out
from analysis.explain.wording import count, number, p_number
from analysis.stats.verification.contents import (
    FAULTS,
    FEWEST_READINGS,
    STRETCHES,
    WARM_UP_STRETCHES,
    Component,
    ContentsCheck,
)

MOST_CHARTS = MOST_NAMED = 4
# A cell for the table, and the rest of a sentence that begins with the component's name.
STATUSES = {
    "negative": ("Negative count", "has a negative count."),
    "never-reached": ("Never reached", "is never reached: nothing enters it. Check the routing."),
    "never-freed": (
        "Never freed",
        "is never freed: nothing that entered it has left. Look for a missing release.",
    ),
    "growing": ("Keeps growing", "keeps growing, as a queue does when work arrives faster than it is done."),
    "nothing-left-yet": (
        "Nothing has left yet",
        "has let nothing go, but may not have had time. Run for longer.",
    ),
    "always-empty": (
        "Always empty",
        "is empty at every reading. Its total count would show if it is reached.",
    ),
    "too-few-readings": (
        "Too few readings",
        f"needs readings at {FEWEST_READINGS} or more times to show growth.",
    ),
    "no-fault-found": ("No fault found", ""),
}
VERDICTS = {
    "faulty": "Faulty: the counts point to a fault",
    "inconclusive": "Inconclusive: some components cannot be judged",
    "no-fault-found": "No fault found",
}


def explain_contents(result: ContentsCheck, unit: str = "") -> Explanation:
    """Puts the check of contents into words and charts.

    Args:
        result: From `check_contents`.
        unit: The clock's unit.

    Returns:
        An explanation, with its `verdict`, `sentence`, `cautions`, `charts` and `tables`.

    Example:
        >>> result = simval.check_contents(range(50), ["triage"] * 50, contents=range(50))
        >>> simval.explain_contents(result, "h").outlook
        'bad'
    """
    worst_first = sorted(
        result.components, key=lambda c: (c.status not in FAULTS, c.status == "no-fault-found")
    )
    cautions = left_out(result.dropped)
    if not result.has_totals:
        cautions += ("Without total counts, a component that is never freed goes unnoticed.",)
    return Explanation(
        title="Contents and counts by component",
        outlook=OUTLOOKS[result.verdict],
        verdict=VERDICTS[result.verdict],
        sentence=_sentence(worst_first),
        cautions=cautions,
        charts=tuple(_chart(component, unit) for component in worst_first[:MOST_CHARTS]),
        tables=(_table(worst_first, unit),),
        assumptions=(
            AssumptionCheck(
                "Nothing is meant to fill up",
                "not checked",
                "A sink, a store, or a queue in a run that ends during a rush grows without being at fault.",
            ),
        ),
        formulas=(
            f"The run is cut into up to {STRETCHES} equal stretches, and the first "
            f"{WARM_UP_STRETCHES} are set aside "
            "as warm-up. Growth is a one-sided t-test of the rises in mean contents from stretch to stretch, "
            f"at {number(result.alpha / len(worst_first))} for each component.",
            "Never reached: the total is 0. Never freed: at the end the total equals the contents, and the "
            "first entity came in the first half of the run.",
        ),
    )


def _sentence(worst_first: list[Component]) -> str:
    noted = [component for component in worst_first if component.status != "no-fault-found"]
    if not noted:
        checked = count(len(worst_first), "component")
        return f"No sign of a fault in {checked}. Slow growth can take a longer run to show."
    sentences = [f"{component.name} {STATUSES[component.status][1]}" for component in noted[:MOST_NAMED]]
    if len(noted) > MOST_NAMED:
        sentences.append(f"There is something to look at in {len(noted) - MOST_NAMED:,} more.")
    return " ".join(sentences)


def _chart(component: Component, unit: str) -> Chart:
    means = component.mean_contents
    return Chart(
        f"Contents of {component.name}",
        f"The mean contents go from {number(means[0])} to {number(means[-1])} over the run.",
        Axis(f"Clock ({unit})" if unit else "Clock"),
        Axis("Mean contents", low=min(0.0, *means)),
        (Series("line" if len(means) > 1 else "points", component.clocks, means, tone="simulated"),),
    )


def _table(components: list[Component], unit: str) -> FigureTable:
    rows = tuple(
        (
            c.name,
            number(c.current),
            number(c.total),
            number(c.growth),
            p_number(c.p_growth),
            STATUSES[c.status][0],
        )
        for c in components[:MOST_ROWS]
    )
    columns = (
        "Component",
        "At the end",
        "Total entered",
        f"Growth per {unit or 'unit of time'}",
        "p",
        "Result",
    )
    return FigureTable("Components", columns, rows, first_of(len(rows), len(components)))
