"""A sample drawn against a fitted distribution."""

import math

import numpy as np

from analysis.charts.spec import Axis, Chart, Series
from analysis.stats.inputs.families.base import Distribution
from analysis.stats.samples import Floats

MOST_POINTS, MOST_BARS = 200, 40


def fit_charts(
    sample: Floats, fitted: Distribution, step: float, name: str, axis: str, cap: float | None = None
) -> tuple[Chart, ...]:
    """Histogram, Q-Q and P-P plots of a sorted sample. `name` is the distribution's, as people read it."""
    step = 1.0 if fitted.discrete else step
    cap = math.inf if cap is None else cap
    with np.errstate(all="ignore"):
        return (
            _histogram(sample, fitted, step, name, axis, cap),
            _quantiles(sample, fitted, name, axis, cap),
            _probabilities(sample, fitted, step, name, cap),
        )


def _histogram(sample: Floats, fitted: Distribution, step: float, name: str, axis: str, cap: float) -> Chart:
    edges = _edges(sample, step)
    counts = np.histogram(sample, edges)[0]
    width = edges[1] - edges[0]
    # Averaging the density over a bar's width makes it comparable with the bars, and finite at zero.
    x = np.linspace(
        edges[0] + width / 2, edges[-1] - width / 2, counts.size if fitted.discrete else MOST_POINTS
    )
    # The last bar also holds all that the distribution puts beyond a cap.
    up_to = np.where(x + width / 2 >= cap - 1e-9 * width, 1.0, fitted.cdf(x + width / 2))
    expected = sample.size * (up_to - fitted.cdf(x - width / 2))
    beyond = sample.size - counts.sum()
    return Chart(
        f"The data and the {name} distribution",
        "Bars count the values. The line shows how many the distribution would put in each bar."
        + (f" Values too far out to draw: {beyond:,}." if beyond else ""),
        Axis(axis),
        Axis("Number of values", low=0),
        (
            Series("histogram", tuple(edges.tolist()), tuple(counts.astype(float).tolist()), "Data", "muted"),
            Series("line", tuple(x.tolist()), tuple(expected.tolist()), name[0].upper() + name[1:]),
        ),
    )


def _edges(sample: Floats, step: float) -> Floats:
    lower, upper = np.quantile(sample, [0.1, 0.9])
    reach = 5 * (upper - lower) or math.inf
    near = sample[(lower - reach <= sample) & (sample <= upper + reach)]
    bars = min(MOST_BARS, math.ceil(2 * sample.size ** (1 / 3)) + 1)
    if not step:
        return np.linspace(near[0], near[-1], bars + 1)
    # Every bar must span the same number of recordable values, or the histogram shows false teeth.
    recordable = round(np.ptp(near) / step) + 1
    in_a_bar = math.ceil(recordable / bars)
    return near[0] - step / 2 + step * in_a_bar * np.arange(math.ceil(recordable / in_a_bar) + 1)


def _quantiles(sample: Floats, fitted: Distribution, name: str, axis: str, cap: float) -> Chart:
    kept = _thinned(sample.size)
    expected = np.minimum(fitted.quantile((kept + 0.5) / sample.size), cap)
    drawable = np.isfinite(expected)
    ends = tuple(np.quantile(np.append(expected[drawable], sample[[0, -1]]), [0, 1]).tolist())
    return Chart(
        "Q-Q plot",
        f"Each value against what the {name} distribution expects at its rank. Points far from the line "
        "at either end mean that the tail is wrong.",
        Axis(f"Expected from the {name} distribution"),
        Axis(axis),
        (
            Series("line", ends, ends, "Perfect fit", "muted"),
            Series(
                "points", tuple(expected[drawable].tolist()), tuple(sample[kept][drawable].tolist()), "Data"
            ),
        ),
    )


def _probabilities(sample: Floats, fitted: Distribution, step: float, name: str, cap: float) -> Chart:
    values = np.unique(sample[_thinned(sample.size)])
    values = values[values < cap]
    shares = (np.searchsorted(sample, values, side="right") - (0 if step else 0.5)) / sample.size
    return Chart(
        "P-P plot",
        f"The share of the data up to each value, against the share that the {name} distribution expects. "
        "A bow away from the line means that the middle is wrong.",
        Axis("Expected share", 0, 1, percent=True),
        Axis("Share of the data", 0, 1, percent=True),
        (
            Series("line", (0.0, 1.0), (0.0, 1.0), "Perfect fit", "muted"),
            Series("points", tuple(fitted.cdf(values + step / 2).tolist()), tuple(shares.tolist()), "Data"),
        ),
    )


def _thinned(n: int) -> np.ndarray:
    """Evenly spaced ranks, and all of the ten most extreme at each end."""
    ends = np.arange(min(10, n))
    return np.unique(np.concatenate([ends, np.linspace(0, n - 1, MOST_POINTS).astype(int), n - 1 - ends]))
