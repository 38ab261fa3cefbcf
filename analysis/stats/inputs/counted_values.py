"""Goodness-of-fit statistics of rounded values and counts, and of samples drawn like them.

Such a sample is a count for each recordable value, so a resample is one multinomial draw at any size.
"""

import numpy as np

from analysis.stats.inputs.exact_values import LEAST_EXPECTED, chi_square_cells
from analysis.stats.inputs.families.base import Distribution
from analysis.stats.samples import Floats

# Intervals end near these quantiles: at every step of a coarse grid, and at about 130 places on a fine one.
_TAIL = np.geomspace(1e-6, 0.007, 15)
EDGE_QUANTILES = np.concatenate([_TAIL, np.linspace(0.0113, 0.9889, 100), 1 - _TAIL])
LEAST_CHANCE = 1e-12
SCORING_STEPS, NUDGE = 12, 1e-5


class CountedValues:
    """Rows of statistics hold Kolmogorov-Smirnov, Anderson-Darling and chi-square, in that order."""

    def __init__(
        self, sample: Floats, fitted: Distribution, refit: bool, step: float, cap: float | None = None
    ) -> None:
        self.fitted, self.refit = fitted, refit
        self.n = self.resample_size = sample.size
        at = np.round((fitted.quantile(EDGE_QUANTILES) - sample[0]) / step)
        around = np.concatenate([at - 0.5, [at.min() + 0.5, at.max() + 0.5]])
        self.edges = sample[0] + step * np.unique(around)
        if cap is not None:  # the last interval holds the cap and all that lies beyond it
            self.edges = np.append(self.edges[self.edges < cap - step], cap - step / 2)
        self.row_length = 4 * self.edges.size
        self.chances = self._chances(fitted)
        self.cell_starts = _cell_starts(self.chances, self.n)
        self.cells = len(self.cell_starts)
        counts = np.diff(np.searchsorted(sample, self.edges), prepend=0, append=self.n)
        self.observed = self._statistics(counts[None, :], self.chances)[0]

    def resample(self, rng: np.random.Generator, rows: int) -> Floats:
        counts = rng.multinomial(self.n, self.chances / self.chances.sum(), rows)
        return self._statistics(counts, self._refitted_chances(counts) if self.refit else self.chances)

    def _chances(self, fitted: Distribution) -> Floats:
        return np.maximum(np.diff(fitted.cdf(self.edges), prepend=0, append=1), LEAST_CHANCE)

    def _refitted_chances(self, counts: np.ndarray) -> Floats:
        """Fisher scoring on every row at once. A row whose step did not help tries a shorter one."""
        family, rows, k = type(self.fitted), len(counts), len(self.fitted.parameters)
        parameters = np.tile(np.reshape(self.fitted.parameters, (k, 1, 1)), (1, rows, 1))
        chances = np.tile(self.chances, (rows, 1))
        reach, live = np.ones(rows), np.arange(rows)
        for _ in range(SCORING_STEPS):
            current, now, seen = family(*parameters[:, live]), chances[live], counts[live]
            slopes = np.stack([self._chances(current.moved(by)) - now for by in NUDGE * np.eye(k)], 1) / NUDGE
            scores = np.where(now[:, None] > LEAST_CHANCE, slopes / now[:, None], 0)
            information = self.n * scores @ slopes.transpose(0, 2, 1) + 1e-3 * np.eye(k)
            move = np.linalg.solve(information, scores @ seen[:, :, None])
            move *= reach[live, None, None] / np.maximum(1, np.abs(move).max(axis=1, keepdims=True))
            tried = current.moved(move.transpose(1, 0, 2))
            then = self._chances(tried)
            gain = (seen * np.log(then / now)).sum(axis=1)
            better = gain > 0
            parameters[:, live[better]] = np.array(tried.parameters)[:, better]
            chances[live[better]] = then[better]
            reach[live] = np.where(better, np.minimum(1, 2 * reach[live]), reach[live] / 3)
            if not (live := live[np.abs(gain) > 1e-3]).size:
                break
        return chances

    def _statistics(self, counts: np.ndarray, chances: Floats) -> Floats:
        below = np.cumsum(chances, axis=-1)[..., :-1]
        above = np.cumsum(chances[..., ::-1], axis=-1)[..., -2::-1]
        gaps = np.cumsum(counts, axis=-1)[:, :-1] / self.n - below
        weights = (chances[..., :-1] + chances[..., 1:]) / (2 * below * above)
        seen = np.add.reduceat(counts, self.cell_starts, axis=-1)
        expected = self.n * np.add.reduceat(chances, self.cell_starts, axis=-1)
        chi_square = ((seen - expected) ** 2 / expected).sum(axis=1)
        return np.column_stack(
            [np.abs(gaps).max(axis=1), self.n * (gaps**2 * weights).sum(axis=1), chi_square]
        )


def _cell_starts(chances: Floats, n: int) -> list[int]:
    """Chi-square cells, as near equally likely as the grid allows."""
    least = max(LEAST_EXPECTED / n, 0.8 / chi_square_cells(n))
    starts, held = [0], 0.0
    for index, chance in enumerate(chances):
        if held >= least:
            starts.append(index)
            held = 0.0
        held += chance
    return starts if held >= LEAST_EXPECTED / n else starts[:-1] or [0]
