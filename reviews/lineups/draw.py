"""Drawing a line-up. Runs are ranked by a hash of the seed, so any release redraws the same one."""

import hashlib
from collections.abc import Iterable

from reviews.records.histories import Histories

MOST_RUNS = 19


def draw_lineup(runs: Iterable[str], seed: str) -> list[str | None]:
    """What each chart shows, in order of number: a run, or None for the real history."""

    def rank(purpose: str, run: str | None) -> bytes:
        name = "real" if run is None else f"run {run}"
        return hashlib.sha256(f"{seed}\n{purpose}\n{name}".encode()).digest()

    chosen: list[str | None] = []
    chosen += sorted(runs, key=lambda run: rank("choice", run))[:MOST_RUNS]
    chosen.append(None)
    return sorted(chosen, key=lambda run: rank("number", run))


def values_of(histories: Histories, drawn: Iterable[str | None]) -> tuple[tuple[float, ...], ...]:
    return tuple(histories.real if run is None else histories.runs[run] for run in drawn)
