"""How large the errors are."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from analysis.stats.adequacy.rows import read_rows
from analysis.stats.samples import RELATIVE_NOISE, is_constant


@dataclass(frozen=True)
class ErrorMetrics:
    bias: float
    mae: float
    rmse: float
    mape: float | None  # in per cent; None when a reference value is 0
    nse: float | None  # Nash-Sutcliffe efficiency; None when the reference does not vary
    concordance: float | None  # Lin's, with moments divided by n; None when neither side varies


def error_metrics(simulated: ArrayLike, reference: ArrayLike) -> ErrorMetrics:
    """Measures the error, simulated minus reference, row by row. Rows with a blank are left out.

    Args:
        simulated: The output.
        reference: What each row should be.

    Returns:
        `ErrorMetrics`: `bias`, `mae`, `rmse`, `mape`, `nse` and `concordance`.

    Example:
        >>> simval.error_metrics([11, 19, 33, 41], [10, 20, 30, 40]).mae
        1.5
    """
    ours, theirs, _ = read_rows(simulated, reference, fewest=1)
    errors, sizes = ours - theirs, np.abs(theirs)
    bias, mean_square = float(errors.mean()), float(np.mean(errors**2))
    covariance = np.mean((ours - ours.mean()) * (theirs - theirs.mean()))
    flat = is_constant(theirs)
    return ErrorMetrics(
        bias,
        mae=float(np.abs(errors).mean()),
        rmse=mean_square**0.5,
        mape=float(100 * np.mean(np.abs(errors) / sizes))
        if sizes.min() > RELATIVE_NOISE * sizes.max()
        else None,
        nse=None if flat else float(1 - mean_square / theirs.var()),
        concordance=(
            None
            if flat and is_constant(ours)
            else float(2 * covariance / (ours.var() + theirs.var() + bias**2))
        ),
    )
