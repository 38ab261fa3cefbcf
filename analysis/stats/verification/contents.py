"""What each component of a model holds over one run, and how many entities have entered it."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from analysis.errors import InputError
from analysis.stats.comparison.estimate import Estimate
from analysis.stats.comparison.sample import summarise
from analysis.stats.samples import Floats, require_risk
from analysis.stats.verification.columns import complete_rows

STRETCHES, WARM_UP_STRETCHES, FEWEST_READINGS = 12, 2, 8
MOST_COMPONENTS = 1000

Status = Literal[
    "negative", "never-reached", "never-freed", "growing",  # faults
    "nothing-left-yet", "always-empty", "too-few-readings",  # doubts
    "no-fault-found",
]  # fmt: skip
FAULTS = ("negative", "never-reached", "never-freed", "growing")


@dataclass(frozen=True)
class Component:
    name: str
    status: Status
    readings: int
    current: float
    total: float | None
    growth: float | None  # in contents for each unit of time, after the warm-up
    p_growth: float | None
    clocks: tuple[float, ...]  # the middle of each stretch of the run
    mean_contents: tuple[float, ...]  # over each stretch


@dataclass(frozen=True)
class ContentsCheck:
    verdict: Literal["faulty", "inconclusive", "no-fault-found"]
    alpha: float
    dropped: int
    has_totals: bool
    components: tuple[Component, ...]


def check_contents(
    clock: ArrayLike,
    components: Sequence[str],
    contents: ArrayLike,
    totals: ArrayLike | None = None,
    *,
    rows: Sequence[int] | None = None,
    alpha: float = 0.05,
) -> ContentsCheck:
    """Looks for components that keep filling up, or that nothing reaches. Each row is one reading.

    Leave out components that are meant to fill up, such as a sink or a store of finished goods.

    Args:
        clock: The time of the reading.
        components: The component that was read.
        contents: What it held.
        totals: How many had entered it so far.
        rows: The number by which to name each row. The default is 1, 2, 3...
        alpha: The risk of a false alarm.

    Returns:
        A `ContentsCheck`: its `verdict` ("faulty", "inconclusive" or "no-fault-found") and `components`.

    Example:
        >>> result = simval.check_contents(range(50), ["triage"] * 50, contents=range(50))
        >>> result.components[0].status
        'growing'
    """
    require_risk(alpha, "alpha")
    named = [0.0 if isinstance(name, str) and name.strip() else math.nan for name in components]
    columns = {"clocks": clock, "component names": named, "contents": contents}
    table = complete_rows(columns if totals is None else columns | {"totals": totals}, rows)
    members = defaultdict(list)
    for position, name in enumerate(np.array(components, dtype=object)[table.kept]):
        members[str(name)].append(position)
    if len(members) > MOST_COMPONENTS:
        raise InputError(
            f"There are {len(members):,} components; at most {MOST_COMPONENTS:,} can be checked."
        )
    times, _, held, *entered = table.values
    found = []
    for name, at in members.items():
        if (backward := np.flatnonzero(np.diff(times[at]) < 0)).size:
            row = table.rows[at[backward[0] + 1]]
            raise InputError(f"Row {row}: the clock of {name} runs backward. Give one run, in order of time.")
        total = entered[0][at] if entered else None
        found.append(_component(name, times[at], held[at], total, float(times.max()), alpha / len(members)))
    statuses = {component.status for component in found}
    verdict: Literal["faulty", "inconclusive", "no-fault-found"] = "inconclusive"
    if statuses.intersection(FAULTS):
        verdict = "faulty"
    elif statuses == {"no-fault-found"}:
        verdict = "no-fault-found"
    return ContentsCheck(verdict, alpha, table.dropped, totals is not None, tuple(found))


def _component(
    name: str, times: Floats, held: Floats, totals: Floats | None, end: float, alpha: float
) -> Component:
    clocks, means, growth, p_growth = times, held, None, None
    if (moments := np.unique(times).size) >= FEWEST_READINGS:
        clocks, means = _stretch_means(times, held, min(STRETCHES, moments - 1))
        growth, p_growth = _growth(clocks[WARM_UP_STRETCHES:], means[WARM_UP_STRETCHES:])
    status = _count_status(times, held, totals, end)
    if status in (None, "nothing-left-yet") and p_growth is not None and p_growth <= alpha:
        status = "growing"
    return Component(
        name=name,
        status=status or ("too-few-readings" if p_growth is None else "no-fault-found"),
        readings=times.size,
        current=float(held[-1]),
        total=None if totals is None else float(totals[-1]),
        growth=growth,
        p_growth=p_growth,
        clocks=tuple(clocks[-STRETCHES:].tolist()),
        mean_contents=tuple(means[-STRETCHES:].tolist()),
    )


def _count_status(times: Floats, held: Floats, totals: Floats | None, end: float) -> Status | None:
    if held.min() < 0 or (totals is not None and totals.min() < 0):
        return "negative"
    if totals is None:
        return None if held.any() else "always-empty"
    if not (totals.any() or held.any()):
        return "never-reached"
    if 0 < held[-1] == totals[-1]:
        # One that came in just before the run ended has had no time to leave.
        first_held = times[np.argmax(held > 0)]
        return "never-freed" if first_held < (times[0] + end) / 2 else "nothing-left-yet"
    return None


def _stretch_means(times: Floats, held: Floats, stretches: int) -> tuple[Floats, Floats]:
    edges = np.linspace(times[0], times[-1], stretches + 1)
    area = np.append(0, np.cumsum(held[:-1] * np.diff(times)))
    return (edges[:-1] + edges[1:]) / 2, np.diff(np.interp(edges, times, area)) / np.diff(edges)


def _growth(clocks: Floats, means: Floats) -> tuple[float, float]:
    """A t-test on the rises from stretch to stretch.

    A regression on the contents would take a busy queue's slow swings for a trend. The rises of an
    unstable queue are nearly independent, and those of a stable one cancel out.
    """
    scale = 1000 * float(np.abs(means).max())  # the means carry the rounding error of a long sum
    rises = summarise(np.diff(means), scale=scale)
    rate = rises.mean / float(clocks[1] - clocks[0])
    if not rises.sd:
        return (rate, 0.0) if rises.mean > 1e-12 * scale else (min(rate, 0.0), 1.0)
    return rate, Estimate(rises.mean, rises.sd / math.sqrt(rises.n), rises.n - 1).p_above(0)
