"""The step to which values were recorded, such as 0.1 minute."""

import numpy as np

from analysis.stats.samples import RELATIVE_NOISE, Floats

MOST_STEPS_IN_SMALLEST_GAP = 2000
# Seconds written as minutes to four decimals are a little off their grid. A few values could come
# that near to a grid by chance, so they must be on it exactly.
NEAR_GRID, ON_GRID, ENOUGH_FOR_NEAR = 0.02, 1e-6, 12
# A step under this share of the mean's standard error moves no test noticeably.
NEGLIGIBLE = 0.02


def detect_step(sample: Floats) -> float:
    """The widest grid that holds every value, in any unit; 0 if none is coarse enough to matter."""
    distinct = np.unique(sample)
    gaps = np.diff(distinct)
    gaps = np.sort(gaps[gaps > RELATIVE_NOISE * np.abs(distinct).max()])
    if not gaps.size:
        return 0.0
    slack = NEAR_GRID if gaps.size >= ENOUGH_FOR_NEAR else ON_GRID
    candidates = gaps[0] / np.arange(1, MOST_STEPS_IN_SMALLEST_GAP + 1)
    candidates = candidates[candidates >= _finest_that_matters(sample)]
    in_steps = gaps[:ENOUGH_FOR_NEAR] / candidates[:, None]
    plausible = np.all(np.abs(in_steps - np.round(in_steps)) <= 10 * slack, axis=1)
    for candidate in candidates[plausible][:20]:
        step = _refined(candidate, gaps)
        if off_grid(distinct, step) <= slack:
            tidy = float(f"{step:.6g}")
            return tidy if abs(tidy / step - 1) < 1e-8 else step
    return 0.0


def off_grid(sample: Floats, step: float) -> float:
    """How far, in steps, the values stray from the grid that passes through the least of them."""
    in_steps = (sample - sample.min()) / step
    return float(np.abs(in_steps - np.round(in_steps)).max())


def is_heaped(sample: Floats, step: float) -> bool:
    """Whether values pile up in a way that `step` does not explain, such as on every fifth minute."""
    if not step:
        return bool(np.unique(sample).size < 0.8 * sample.size)
    in_steps = np.round((sample - sample.min()) / step).astype(np.int64)
    lower, upper = np.quantile(in_steps, [0.25, 0.75])
    beyond_chance = max(0.1, 2 / np.sqrt(sample.size))
    return any(
        np.bincount(in_steps % every).max() / sample.size > 1 / every + beyond_chance
        for every in (2, 5, 10)
        if upper - lower >= 2 * every
    )


def _finest_that_matters(sample: Floats) -> float:
    if sample.min() == 0:  # any step explains a zero, which would otherwise rule out the positive families
        return 0.0
    lower, upper = np.quantile(sample, [0.25, 0.75])
    return float(NEGLIGIBLE * min(sample.std(), upper - lower) / np.sqrt(sample.size))


def _refined(step: float, gaps: Floats) -> float:
    """Short gaps sharpen the estimate enough to count the steps in longer ones."""
    for taken in np.unique(np.geomspace(1, gaps.size, 16).round().astype(int)):
        step = float(gaps[:taken].sum() / np.round(gaps[:taken] / step).sum())
    return step
