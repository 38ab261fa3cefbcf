"""A trace check in words."""

from analysis.charts.spec import Axis, Chart, Series
from analysis.explain.explanation import AssumptionCheck, Explanation, FigureTable
from analysis.explain.verification.common import MOST_ROWS, OUTLOOKS, first_of, left_out
from analysis.explain.wording import count, listed, number, percent, quantity
from analysis.stats.verification.trace import Fault, TraceCheck

FAULT_WORDS = {
    "time-backward": "the clock runs backward",
    "negative-count": "a count is negative",
    "fractional-count": "a count is not a whole number",
    "idle-server": "a server is idle while someone waits",
    "too-many-busy": "more servers are busy than can be",
}
CLOCK_DIGITS = 10


def explain_trace(result: TraceCheck, unit: str = "") -> Explanation:
    """Puts the check of a trace into words and charts.

    Args:
        result: From `check_trace`.
        unit: The clock's unit.

    Returns:
        An explanation, with its `verdict`, `sentence`, `cautions`, `charts` and `tables`.

    Example:
        >>> result = simval.check_trace([0, 3, 5, 11], in_system=[0, 1, 0, 1], busy=[0, 0, 0, 1], servers=1)
        >>> simval.explain_trace(result, "min").outlook
        'bad'
    """
    verdict, sentence = _finding(result)
    cautions = left_out(result.dropped)
    if result.duration is None:
        cautions += ("There are no time averages, because the clock runs backward or never moves.",)
    elif result.verdict == "faulty":
        cautions += ("The averages include the faulty states. However plausible they look, do not use them.",)
    if result.most_in_system <= result.servers:
        cautions += ("Nobody has to queue in this trace, so it does not exercise the queue's logic.",)
    return Explanation(
        title=f"Trace of a queue with {count(result.servers, 'server')}",
        outlook=OUTLOOKS[result.verdict],
        verdict=verdict,
        sentence=sentence,
        cautions=cautions,
        charts=(_chart(result, unit),),
        tables=(*([_faults(result)] if result.faults else []), _averages(result, unit)),
        assumptions=(
            AssumptionCheck(
                "Servers never rest while someone waits",
                "not checked",
                "Breaks, breakdowns, set-up times and batches all break this rule on purpose.",
            ),
            AssumptionCheck("One run", "not checked", "Each row is the state just after an event."),
        ),
        formulas=(
            "In every row, busy = min(in system, servers), counts are whole and not negative, "
            "and the clock is no earlier than in the row before.",
            "Time average = Σ value × time until the next row / duration. Queue = in system − busy.",
        ),
    )


def _finding(result: TraceCheck) -> tuple[str, str]:
    rows = count(result.n, "row")
    if result.verdict == "faulty":
        first = next(fault for fault in result.faults if not fault.momentary)
        return (
            "Faulty: the trace holds impossible states",
            f"The rules are broken in {result.fault_count:,} of the {rows}. Start "
            f"with row {first.row}, at clock "
            f"{number(first.clock, CLOCK_DIGITS)}, where {_what(first)}.",
        )
    if result.faults:
        return (
            "Inconclusive: impossible states that last no time",
            f"The wrong number of servers is busy in {result.fault_count:,} of the "
            f"{rows}, but each is replaced "
            "at the same clock. The model may write rows in the middle of an event; write them after it.",
        )
    if result.dropped:
        return "Inconclusive: part of the trace is blank", f"The {rows} that could be read keep the rules."
    if result.verdict == "inconclusive":
        return (
            "Inconclusive: nothing happens",
            f"The system is empty in all {rows}, so no rule is put to the test.",
        )
    return (
        "No fault found",
        f"All {rows} keep the rules. That says nothing of events this trace does not hold.",
    )


def _what(fault: Fault) -> str:
    return listed([FAULT_WORDS[kind] for kind in fault.kinds]) + ", for no time" * fault.momentary


def _chart(result: TraceCheck, unit: str) -> Chart:
    states = result.excerpt
    clocks = tuple(state.clock for state in states)
    series = [
        Series("steps", clocks, tuple(state.in_system for state in states), "In system", "simulated"),
        Series("steps", clocks, tuple(state.busy for state in states), "Busy servers", "muted"),
    ]
    if faults := [fault for fault in result.faults if states[0].row <= fault.row <= states[-1].row]:
        series.append(
            Series(
                "points", tuple(f.clock for f in faults), tuple(f.in_system for f in faults), "Fault", "bad"
            )
        )
    return Chart(
        f"Rows {states[0].row} to {states[-1].row} of the trace",
        f"The number in the system and the busy servers over time, with "
        f"{count(len(faults), 'fault')} marked.",
        Axis(f"Clock ({unit})" if unit else "Clock"),
        Axis("Number"),
        tuple(series),
    )


def _faults(result: TraceCheck) -> FigureTable:
    shown = sorted(result.faults, key=lambda fault: fault.momentary)[:MOST_ROWS]
    rows = tuple(
        (
            str(f.row),
            number(f.clock, CLOCK_DIGITS),
            number(f.in_system),
            number(f.busy),
            _what(f).capitalize(),
        )
        for f in shown
    )
    columns = ("Row", "Clock", "In system", "Busy", "Fault")
    return FigureTable("Faults", columns, rows, first_of(len(rows), result.fault_count))


def _averages(result: TraceCheck, unit: str) -> FigureTable:
    rows = (
        ("Duration", quantity(result.duration, unit if result.duration else "", 4)),
        ("Mean number in system", number(result.mean_in_system, 4)),
        ("Mean queue", number(result.mean_queue, 4)),
        ("Mean busy servers", number(result.mean_busy, 4)),
        ("Utilisation", percent(result.utilisation, 1)),
    )
    return FigureTable("Time averages", ("Figure", "Value"), rows)
