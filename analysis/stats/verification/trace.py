"""Look through a trace of one queue for states that cannot happen."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from analysis.errors import InputError
from analysis.stats.samples import Floats
from analysis.stats.verification.columns import complete_rows

MOST_LISTED, EXCERPT_ROWS = 1000, 100

FaultKind = Literal["time-backward", "negative-count", "fractional-count", "idle-server", "too-many-busy"]
Verdict = Literal["faulty", "inconclusive", "no-fault-found"]


@dataclass(frozen=True)
class State:
    row: int
    clock: float
    in_system: float
    busy: float


@dataclass(frozen=True)
class Fault(State):
    kinds: tuple[FaultKind, ...]
    momentary: bool  # the wrong number busy, in a state replaced at the same clock: perhaps logged mid-event


@dataclass(frozen=True)
class TraceCheck:
    """Inconclusive when rows were unreadable, every fault is momentary, or nobody ever arrives.

    The time averages are None when the clock runs backward or never moves.
    """

    verdict: Verdict
    servers: int
    n: int
    dropped: int
    fault_count: int
    momentary_count: int
    faults: tuple[Fault, ...]  # at most 1,000, in row order
    faulty_clocks: tuple[float, ...]  # of `faults`
    duration: float | None
    mean_in_system: float | None
    mean_busy: float | None
    mean_queue: float | None
    utilisation: float | None
    most_in_system: float
    excerpt: tuple[State, ...]  # the rows around the first fault


def check_trace(
    clock: ArrayLike,
    in_system: ArrayLike,
    busy: ArrayLike,
    servers: int,
    *,
    rows: Sequence[int] | None = None,
) -> TraceCheck:
    """Looks for impossible states in a queue's trace.

    Each row is the state just after an event, and lasts until the next row's clock.

    Args:
        clock: The time of each event.
        in_system: How many are waiting or being served.
        busy: How many servers are busy.
        servers: How many there are.
        rows: The number by which to name each row. The default is 1, 2, 3...

    Returns:
        A `TraceCheck`: its `verdict` ("faulty", "inconclusive" or "no-fault-found"), `faults` and time
        averages.

    Example:
        >>> result = simval.check_trace([0, 3, 5, 11], in_system=[0, 1, 0, 1], busy=[0, 0, 0, 1], servers=1)
        >>> result.verdict, result.faulty_clocks
        ('faulty', (3.0,))
    """
    if not (1 <= servers <= 10**9 and servers == int(servers)):
        raise InputError(f"The number of servers must be a whole number from 1 to a billion, not {servers}.")
    table = complete_rows({"clocks": clock, "numbers in system": in_system, "busy servers": busy}, rows)
    times, present, working = table.values
    if times.size < 2:
        raise InputError("A trace needs at least 2 complete rows, but has only 1.")
    lasts, should_work = np.diff(times), np.clip(present, 0, servers)
    impossible: dict[FaultKind, np.ndarray] = {
        "time-backward": np.append(False, lasts < 0),
        "negative-count": (present < 0) | (working < 0),
        "fractional-count": (present % 1 != 0) | (working % 1 != 0),
    }
    mismatched: dict[FaultKind, np.ndarray] = {
        "idle-server": (working < should_work) & (working >= 0),
        "too-many-busy": working > should_work,
    }
    is_impossible = np.any(list(impossible.values()), axis=0)
    faulty = is_impossible | np.any(list(mismatched.values()), axis=0)
    momentary = faulty & ~is_impossible & np.append(lasts == 0, False)
    # Lasting faults are listed in preference, so that momentary ones cannot crowd them out.
    worst_first = np.concatenate([np.flatnonzero(faulty & ~momentary), np.flatnonzero(momentary)])

    def state(i: int) -> tuple[int, float, float, float]:
        return int(table.rows[i]), float(times[i]), float(present[i]), float(working[i])

    kinds = impossible | mismatched
    faults = tuple(
        Fault(*state(i), tuple(kind for kind, found in kinds.items() if found[i]), bool(momentary[i]))
        for i in np.sort(worst_first[:MOST_LISTED])
    )
    verdict: Verdict = "no-fault-found"
    if (faulty & ~momentary).any():
        verdict = "faulty"
    elif faults or table.dropped or not present.any():
        verdict = "inconclusive"
    duration = float(lasts.sum()) if lasts.min() >= 0 and lasts.any() else None

    def average(counts: Floats) -> float | None:
        return float(counts[:-1] @ lasts / duration) if duration else None

    first = max(0, int(worst_first[0]) - EXCERPT_ROWS // 2) if faults else 0
    return TraceCheck(
        verdict=verdict,
        servers=int(servers),
        n=times.size,
        dropped=table.dropped,
        fault_count=int(faulty.sum()),
        momentary_count=int(momentary.sum()),
        faults=faults,
        faulty_clocks=tuple(fault.clock for fault in faults),
        duration=duration,
        mean_in_system=average(present),
        mean_busy=average(working),
        mean_queue=average(present - working),
        utilisation=average(working / servers),
        most_in_system=float(present.max()),
        excerpt=tuple(State(*state(i)) for i in range(first, min(times.size, first + EXCERPT_ROWS))),
    )
