"""Do the replicates' means stray from the line by more than their scatter explains?"""

from dataclasses import dataclass

from analysis.stats.adequacy.design_points import DesignPoints
from analysis.stats.adequacy.regression import f_test


@dataclass(frozen=True)
class LackOfFit:
    statistic: float
    df: tuple[int, int]
    p_value: float
    sum_of_squares: float
    pure_error: float


def lack_of_fit(residuals: DesignPoints) -> LackOfFit | None:
    """From the line's residuals, by design point. None without three points and replicates that vary."""
    if residuals.count < 3 or not residuals.pure_error:
        return None
    straying = float(residuals.sizes @ residuals.means**2)
    test = f_test(straying, residuals.count - 2, residuals.pure_error, residuals.pure_error_df)
    return LackOfFit(test.statistic, test.df, test.p_value, straying, residuals.pure_error)
