"""How much of the start of a run still shows how it was started: MSER-5, with Welch's moving average."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from analysis.errors import InputError
from analysis.stats.comparison.sample import require_workable
from analysis.stats.samples import RELATIVE_NOISE, Floats, as_floats, is_constant

BATCH = 5
FEWEST_BATCHES = 4
# The last few batches can lie close together by luck, which would always make the latest cut look best.
NEVER_CUT = 5
MOST_POINTS = 400


@dataclass(frozen=True)
class Curve:
    """Thinned for drawing. Rows are numbered from 1."""

    rows: tuple[int, ...]
    means: tuple[float | None, ...]  # over the runs
    moving_average: tuple[float | None, ...]
    window: int  # rows on each side of the one averaged


@dataclass(frozen=True)
class WarmUp:
    verdict: Literal["settled", "too-short"]
    cut: int  # rows to leave out at the start of each run
    too_short: bool  # the cut is past half the run, so the output may not have settled at all
    runs: int
    rows: int  # used from each run: as many as the shortest has
    longest: int
    blanks: int
    varies: bool
    mean: float
    mean_after_cut: float
    curve: Curve


def find_warm_up(values: ArrayLike, runs: Iterable[object] | None = None) -> WarmUp:
    """Finds how much of the start of each run to leave out, by MSER-5.

    Args:
        values: In order of time, at equal steps.
        runs: The run of each value, if there are several.

    Returns:
        A `WarmUp`: the `cut` in rows, and whether the runs are `too_short`.

    Example:
        >>> result = simval.find_warm_up([0, 2, 4, 6, 8] + [10, 11] * 40)
        >>> result.cut
        5
    """
    by_run = _split(as_floats(values, "values"), runs)
    rows, longest = min(map(len, by_run)), max(map(len, by_run))
    if rows < BATCH * FEWEST_BATCHES:
        which = "The run" if len(by_run) == 1 else f"The shortest of the {len(by_run):,} runs"
        raise InputError(
            f"{which} has {rows:,} of the {BATCH * FEWEST_BATCHES} values that it takes to find a warm-up."
        )
    table = np.array([run[:rows] for run in by_run])
    means = _mean_without_blanks(table)
    batches = _batch_means(means)
    require_workable(batches, "values")
    cut = BATCH * _batches_to_drop(batches)
    too_short = cut > rows / 2
    return WarmUp(
        verdict="too-short" if too_short else "settled",
        cut=cut,
        too_short=too_short,
        runs=len(by_run),
        rows=rows,
        longest=longest,
        blanks=int(np.isnan(table).sum()),
        varies=not is_constant(means[~np.isnan(means)]),
        mean=float(np.nanmean(means)),
        mean_after_cut=float(np.nanmean(means[cut:])),
        curve=_curve(means),
    )


def _split(values: Floats, runs: Iterable[object] | None) -> list[Floats]:
    if runs is None or not values.size:
        return [values]
    names = [str(name) for name in runs]
    if len(names) != values.size:
        raise InputError(f"There are {values.size:,} values but {len(names):,} run names.")
    if "" in names:
        raise InputError(f"Value {names.index('') + 1:,} has no run. Fill it in.")
    _, codes, sizes = np.unique(names, return_inverse=True, return_counts=True)
    return np.split(values[np.argsort(codes, kind="stable")], np.cumsum(sizes)[:-1])


def _mean_without_blanks(table: Floats) -> Floats:
    """Of each column: NaN where it is all blank."""
    with np.errstate(invalid="ignore"):
        return np.nansum(table, axis=0) / np.count_nonzero(~np.isnan(table), axis=0)


def _batch_means(means: Floats) -> Floats:
    """NaN for a batch that is all blank is refused: closing the gap would move the cut."""
    whole = means[: means.size - means.size % BATCH]
    batches = _mean_without_blanks(whole.reshape(-1, BATCH).T)
    if (blank := np.flatnonzero(np.isnan(batches))).size:
        first = BATCH * blank[0] + 1
        raise InputError(
            f"Values {first:,} to {first + BATCH - 1:,} are blank in every run. Fill them in, or report "
            "the output at longer steps."
        )
    return batches


def _batches_to_drop(batches: Floats) -> int:
    """The first number that makes the rest's variance, over their count, least."""
    centred = batches - batches[-1]  # so that the sums below lose no digits where the run has settled
    left = np.arange(batches.size, 0, -1)
    sums, squares = (np.cumsum(each[::-1])[::-1] for each in (centred, centred**2))
    variances = (squares - sums**2 / left) / left
    variances[variances <= (RELATIVE_NOISE * np.abs(batches).max()) ** 2] = 0
    candidates = batches.size - min(NEVER_CUT, batches.size // 4)
    return int(np.argmin((variances / left)[:candidates]))


def _curve(means: Floats) -> Curve:
    """Welch's window is centred, so it narrows towards the start and stops short of the end."""
    window = max(2, means.size // 40)
    at = np.unique(np.linspace(0, means.size - 1, MOST_POINTS).astype(int)).tolist()
    smooth: list[float | None] = []
    for row in at:
        reach = min(row, window)
        around = means[row - reach : row + reach + 1]
        known = around[~np.isnan(around)]
        smooth.append(float(known.mean()) if known.size and row + reach < means.size else None)
    shown = tuple(None if np.isnan(means[row]) else float(means[row]) for row in at)
    return Curve(tuple(row + 1 for row in at), shown, tuple(smooth), window)
