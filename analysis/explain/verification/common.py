"""Wording that the verification checks share."""

from analysis.explain.explanation import AssumptionCheck, Outlook
from analysis.explain.wording import count, number
from analysis.stats.comparison.estimate import Interval

MOST_ROWS = 25

OUTLOOKS: dict[str, Outlook] = {
    "agrees": "good",
    "inside": "good",
    "no-fault-found": "good",
    "disagrees": "bad",
    "outside": "bad",
    "faulty": "bad",
    "inconclusive": "open",
}
INDEPENDENT_RUNS = AssumptionCheck("Independent runs", "not checked", "Each run has its own random numbers.")


def left_out(dropped: int) -> tuple[str, ...]:
    return (f"Left out: {count(dropped, 'row')} with a blank.",) if dropped else ()


def span(interval: Interval) -> str:
    return f"{number(interval.low)} to {number(interval.high)}"


def interval_phrase(interval: Interval) -> str:
    if interval.low == interval.high:
        return "with no variation between runs"
    return f"{number(100 * interval.level)}% interval {span(interval)}"


def first_of(shown: int, total: int) -> str:
    return f"Showing {shown} of {total:,}." if total > shown else ""
