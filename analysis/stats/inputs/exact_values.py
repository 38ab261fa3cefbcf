"""Goodness-of-fit statistics of unrounded values, and of samples drawn like them."""

import math

import numpy as np

from analysis.stats.inputs.families.base import TINY, Distribution
from analysis.stats.samples import Floats

# By this size the statistics' distributions have all but stopped changing, so larger resamples add only time.
LARGEST_RESAMPLE = 1000
LEAST_EXPECTED, MOST_CELLS = 5, 50


def chi_square_cells(n: int) -> int:
    return max(1, min(n // LEAST_EXPECTED, math.ceil(2 * n**0.4), MOST_CELLS))


class ExactValues:
    """Rows of statistics hold Kolmogorov-Smirnov, Anderson-Darling and chi-square, in that order."""

    def __init__(self, sample: Floats, fitted: Distribution, refit: bool) -> None:
        self.fitted, self.refit, self.n = fitted, refit, sample.size
        self.cells = chi_square_cells(self.n)
        self.resample_size = self.row_length = min(self.n, LARGEST_RESAMPLE)
        self.observed = self._statistics(sample[None, :], fitted)[0]

    def resample(self, rng: np.random.Generator, rows: int) -> Floats:
        size = self.resample_size
        samples = np.sort(self.fitted.draw(rng, (rows, size)), axis=1)
        found = self._statistics(samples, self.fitted.fit(samples) if self.refit else self.fitted)
        if size < self.n:
            # √n D + 1 / (6 √n) has almost the same distribution at every n.
            found[:, 0] = (found[:, 0] + 1 / (6 * size)) * math.sqrt(size / self.n) - 1 / (6 * self.n)
        return found

    def _statistics(self, samples: Floats, fitted: Distribution) -> Floats:
        rows, n = samples.shape
        below = fitted.cdf(samples)
        ranks = np.arange(1, n + 1)
        ks = np.abs(below - (ranks - 0.5) / n).max(axis=1) + 0.5 / n

        above = 1 - below
        if above[:, -1].min() < 1e-10:  # subtraction has lost the far tail
            above = fitted.sf(samples)
        # Fitted ends can sit on the extreme values, whose logs would then be infinite.
        floor = 0.5 / n if (fitted.bounded or fitted.shifted) and self.refit else TINY
        weights = (2 * ranks - 1) / n
        anderson = (
            -n - np.log(np.maximum(below, floor)) @ weights - np.log(np.maximum(above, floor)) @ weights[::-1]
        )

        cell = np.clip((below * self.cells).astype(np.intp), 0, self.cells - 1)
        cell += self.cells * np.arange(rows)[:, None]
        counts = np.bincount(cell.ravel(), minlength=rows * self.cells).reshape(rows, self.cells)
        return np.column_stack([ks, anderson, (counts**2).sum(axis=1) * self.cells / n - n])
