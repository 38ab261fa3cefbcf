"""Whether values, in the order they were recorded, look like independent draws."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from analysis.stats.holm import holm
from analysis.stats.samples import Floats, is_constant, require_risk, without_blanks

FEWEST_TO_TEST = 8
MOST_LAGS = 10


@dataclass(frozen=True)
class LjungBox:
    statistic: float
    lags: int
    p_value: float


@dataclass(frozen=True)
class RunsTest:
    """Runs above and below the median. Too few means clustering or a trend; too many, oscillation."""

    runs: int
    expected: float
    statistic: float
    p_value: float


@dataclass(frozen=True)
class Independence:
    """`p_value` is the smaller of the two tests' after Holm's adjustment. None stands for undefined."""

    verdict: Literal["dependent", "no-evidence", "untestable"]
    n: int
    dropped: int
    alpha: float
    lag1: float | None = None
    autocorrelations: tuple[float, ...] = ()  # from lag 1
    ljung_box: LjungBox | None = None
    runs: RunsTest | None = None
    p_value: float | None = None


def check_independence(values: ArrayLike, *, alpha: float = 0.05) -> Independence:
    """Tests whether each value depends on those before: the Ljung-Box test and the runs test.

    Constants and fewer than eight values are untestable.

    Args:
        values: In the order in which they were recorded. Blanks are dropped.
        alpha: The risk of a false alarm.

    Returns:
        An `Independence`: its `verdict` ("dependent", "no-evidence" or "untestable"), `autocorrelations` as
        R's `acf` gives them, and from three values `lag1`.

    Example:
        >>> simval.check_independence(range(30)).verdict
        'dependent'
    """
    require_risk(alpha, "alpha")
    sample, dropped = without_blanks(values, "values")
    n = sample.size
    if n < 3 or is_constant(sample):
        return Independence("untestable", n, dropped, alpha)
    correlations = _autocorrelations(sample, max(1, min(MOST_LAGS, n // 5)))
    by_lag = tuple(correlations.tolist())
    if n < FEWEST_TO_TEST:
        return Independence("untestable", n, dropped, alpha, by_lag[0], by_lag)
    ljung_box, runs = _ljung_box(correlations, n), runs_test(sample)
    p_value = min(holm([test.p_value for test in (ljung_box, runs) if test]))
    verdict: Literal["dependent", "no-evidence"] = "dependent" if p_value <= alpha else "no-evidence"
    return Independence(verdict, n, dropped, alpha, by_lag[0], by_lag, ljung_box, runs, p_value)


def runs_test(sample: Floats) -> RunsTest | None:
    """Exact, two-sided (twice the smaller tail). Values at the median join the side that has fewer."""
    median = np.median(sample)
    higher, lower = sample > median, sample < median
    above = higher if higher.sum() >= lower.sum() else ~lower
    n, a = sample.size, int(above.sum())
    b = n - a
    if min(a, b) < 2:
        return None
    runs = 1 + int(np.count_nonzero(above[1:] != above[:-1]))
    expected = 1 + 2 * a * b / n
    sd = np.sqrt((expected - 1) * (expected - 2) / (n - 1))
    possible = np.arange(2, 2 * min(a, b) + 2)
    fewer, more = possible // 2, (possible + 1) // 2
    ways = np.logaddexp(
        _log_splits(a, fewer) + _log_splits(b, more), _log_splits(a, more) + _log_splits(b, fewer)
    )
    chances = special.softmax(ways)
    tail = min(chances[possible <= runs].sum(), chances[possible >= runs].sum())
    return RunsTest(runs, expected, float((runs - expected) / sd), float(min(1.0, 2 * tail)))


def _log_splits(items: int, parts: np.ndarray) -> Floats:
    """Log of the ways to cut a row of items into non-empty parts: minus infinity when there are none."""
    return special.gammaln(items) - special.gammaln(parts) - special.gammaln(items - parts + 1)


def _autocorrelations(sample: Floats, lags: int) -> Floats:
    centred = (sample - sample.mean()) / np.ptp(sample)
    return np.array([centred[lag:] @ centred[:-lag] for lag in range(1, lags + 1)]) / (centred @ centred)


def _ljung_box(correlations: Floats, n: int) -> LjungBox:
    lags = correlations.size
    statistic = float(n * (n + 2) * np.sum(correlations**2 / (n - np.arange(1, lags + 1))))
    return LjungBox(statistic, lags, float(special.chdtrc(lags, statistic)))
