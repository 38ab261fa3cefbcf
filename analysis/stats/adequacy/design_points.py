"""Rows grouped by their value of x."""

import numpy as np

from analysis.stats.comparison.sample import tie_groups
from analysis.stats.samples import RELATIVE_NOISE, Floats


class DesignPoints:
    """The distinct values of x, in order, with the size, mean and scatter of y at each.

    `scale` is the size of the numbers that y came from: scatter that is noise beside it counts as none.
    """

    def __init__(self, x: Floats, y: Floats, scale: float) -> None:
        groups = tie_groups(x)
        self.sizes = np.bincount(groups)
        self.at = np.bincount(groups, x) / self.sizes
        self.means = np.bincount(groups, y) / self.sizes
        squares = np.bincount(groups, (y - self.means[groups]) ** 2)
        self.squares = np.where(squares > self.sizes * (RELATIVE_NOISE * scale) ** 2, squares, 0.0)
        self.count = self.sizes.size
        self.pure_error = float(self.squares.sum())
        self.pure_error_df = x.size - self.count

    @property
    def replicated(self) -> bool:
        """By design, and not through the odd value that happens to recur."""
        return bool(2 * np.count_nonzero(self.sizes > 1) > self.count)
