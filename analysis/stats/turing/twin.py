"""The numerical twin of a Turing test: do the numbers on the reports differ by source at all?"""

import itertools
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from analysis.errors import InputError
from analysis.stats.holm import holm
from analysis.stats.samples import Floats, as_floats, require_risk
from analysis.stats.turing.auc import auc
from analysis.stats.turing.energy import coordinates, energy_distances, rank_shifts, varies
from analysis.stats.turing.verdict import FEWEST_OF_A_SOURCE, require_seed

Measures = Mapping[str, Sequence[float | None]]

RESAMPLES = 4999
# The work grows with the square of the reports. Past this many of a source, a random sample stands in.
MOST_OF_A_SOURCE = 500


@dataclass(frozen=True)
class TwinMeasure:
    name: str
    auc: float | None  # the chance that a simulated value is above a real one
    p_value: float | None
    p_holm: float | None
    real_blanks: int
    simulated_blanks: int
    constant: bool


@dataclass(frozen=True)
class Twin:
    verdict: Literal["different", "no-evidence", "untestable"]
    energy_distance: float | None
    p_value: float | None
    exact: bool
    labellings: int
    real: int
    simulated: int
    reports_tested: int
    measures: tuple[TwinMeasure, ...]
    alpha: float
    seed: int


def numerical_twin(real: Measures, simulated: Measures, *, seed: int = 0, alpha: float = 0.05) -> Twin:
    """Tests whether the numbers alone tell simulated reports from real ones.

    Args:
        real: By measure, one value for each real report, with None for a blank.
        simulated: The same for the simulated reports.
        seed: Makes the random draws repeatable.
        alpha: The risk of failing a valid model.

    Returns:
        A `Twin`: its `verdict` ("different", "no-evidence" or "untestable"), `p_value` and `measures`.

    Example:
        >>> simval.numerical_twin({"wait": [4.1, 5, 3.8, 4.6]}, {"wait": [6.2, 5.9, 7, 6.4, 6.1]}).verdict
        'different'
    """
    require_risk(alpha, "alpha")
    require_seed(seed)
    if unmatched := sorted(real.keys() ^ simulated.keys()):
        raise InputError(f"The measure {unmatched[0]} must be given for both real and simulated reports.")
    names = sorted(real)
    sides = _rows(real, names, "real"), _rows(simulated, names, "simulated")
    rng = np.random.default_rng(seed)
    kept_real, kept_simulated = (rng.permutation(side)[:MOST_OF_A_SOURCE] for side in sides)
    pooled = np.vstack([kept_real, kept_simulated])
    distance = p_value = None
    measure_p: dict[str, float] = {}
    labellings, exact = 0, True
    if _enough(len(kept_real), len(kept_simulated), alpha) and (points := coordinates(pooled)).size:
        labels, exact = _labellings(len(kept_real), len(kept_simulated), rng)
        distances = energy_distances(points, labels)
        distance, p_value, labellings = max(0.0, float(distances[0])), _tail(distances), len(labels)
        for name, values in zip(names, pooled.T, strict=True):
            shown = ~np.isnan(values)
            if varies(values) and shown[: len(kept_real)].any() and shown[len(kept_real) :].any():
                measure_p[name] = _tail(rank_shifts(values, labels))
    adjusted = dict(zip(measure_p, holm(list(measure_p.values())), strict=True))
    columns = dict(zip(names, zip(sides[0].T, sides[1].T, strict=True), strict=True))
    return Twin(
        verdict="untestable" if p_value is None else "different" if p_value <= alpha else "no-evidence",
        energy_distance=distance,
        p_value=p_value,
        exact=exact,
        labellings=labellings,
        real=len(sides[0]),
        simulated=len(sides[1]),
        reports_tested=len(pooled),
        measures=tuple(
            _measure(name, *columns[name], measure_p.get(name), adjusted.get(name)) for name in real
        ),
        alpha=alpha,
        seed=seed,
    )


def _rows(measures: Measures, names: list[str], source: str) -> Floats:
    """One row per report, sorted so that the order given cannot change a sampled p-value."""
    if not names:
        return np.empty((0, 0))
    columns = [
        as_floats(np.array(measures[name], dtype=object), f"{source} values of {name}") for name in names
    ]
    for name, column in zip(names, columns, strict=True):
        if column.size != columns[0].size:
            raise InputError(
                f"The {source} reports have {columns[0].size} values of {names[0]} but {column.size} of "
                f"{name}. Give each measure one value per report."
            )
    return np.column_stack(columns)[np.lexsort(columns)]


def _enough(real: int, simulated: int, alpha: float) -> bool:
    """Whether any values at all could reach alpha. An even split ties with its own mirror image."""
    least_p = (2 if real == simulated else 1) / math.comb(real + simulated, real)
    return min(real, simulated) >= FEWEST_OF_A_SOURCE and least_p <= alpha


def _labellings(real: int, simulated: int, rng: np.random.Generator) -> tuple[Floats, bool]:
    """Rows with 1 for "simulated", the true one first, and whether they are all that there are."""
    reports = real + simulated
    if math.comb(reports, real) <= RESAMPLES + 1:
        choices = np.array(list(itertools.combinations(range(reports), real)))
        labels = np.ones((len(choices), reports))
        np.put_along_axis(labels, choices, 0, axis=1)
        return labels, True
    labels = np.tile(np.repeat([0.0, 1.0], [real, simulated]), (RESAMPLES + 1, 1))
    labels[1:] = rng.permuted(labels[1:], axis=1)
    return labels, False


def _tail(statistics: Floats) -> float:
    """The share at least as large as the first, with ties safe from rounding."""
    return float(np.mean(statistics >= statistics[0] - 1e-9))


def _measure(
    name: str, real: Floats, simulated: Floats, p: float | None, p_holm: float | None
) -> TwinMeasure:
    shown = real[~np.isnan(real)], simulated[~np.isnan(simulated)]
    constant = not varies(np.concatenate(shown))
    return TwinMeasure(
        name=name,
        auc=None if constant else auc(*shown),
        p_value=p,
        p_holm=p_holm,
        real_blanks=real.size - shown[0].size,
        simulated_blanks=simulated.size - shown[1].size,
        constant=constant,
    )
