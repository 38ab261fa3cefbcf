"""Rows that share one observation, as when a day's real figure is copied beside each of its runs.

Such rows hold one piece of evidence about the real system between them, so they must count as one.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from analysis.errors import InputError
from analysis.stats.adequacy.rows import FEWEST_ROWS
from analysis.stats.samples import Floats

Codes = NDArray[np.intp]  # for each row, the number of its observation: 0, 1, 2...

# A layout is believed when honest ties, such as those among small counts, would give it less often than this.
COINCIDENCE = 1e-3
FEWEST_FOR_EQUAL_COUNTS = 8
MOST_RECUR = 0.9
SPARSE = 3  # recordable values for each one that occurs


def named_observations(keys: Sequence[object], reference: Floats) -> Codes:
    """From the key of each row's observation, such as its date."""
    names, first_rows, codes = np.unique([str(key) for key in keys], return_index=True, return_inverse=True)
    if (differing := np.flatnonzero(reference != reference[first_rows][codes])).size:
        row = differing[0]
        raise InputError(
            f'The period "{names[codes[row]]}" has two reference values, '
            f"{reference[first_rows[codes[row]]]:g} and {reference[row]:g}. A period is observed once: "
            "check the column that names the periods."
        )
    return codes


def repeats_by_period(keys: Sequence[str], reference: Floats) -> bool:
    """Whether these keys mostly recur, and each always has the same reference value."""
    observed = ~np.isnan(reference)
    names = [key for key, known in zip(keys, observed, strict=True) if known]
    pairs = set(zip(names, reference[observed].tolist(), strict=True))
    return "" not in names and FEWEST_ROWS <= len(pairs) == len(set(names)) <= len(names) / 1.5


def inferred_observations(reference: Floats) -> Codes:
    """From how the reference repeats. Without a clear pattern, each row is its own observation."""
    for layout in (_run_after_run, _period_after_period, _in_any_order):
        codes = layout(reference)
        if codes is not None and codes.max() + 1 >= FEWEST_ROWS:
            return codes
    return np.arange(reference.size)


def mean_of_each(values: Floats, codes: Codes) -> Floats:
    return np.bincount(codes, values) / np.bincount(codes)


def _run_after_run(reference: Floats) -> Codes | None:
    """The whole list of observations, over and over."""
    rows = reference.size
    for length in np.flatnonzero(reference[: rows // 2 + 1] == reference[0])[1:].tolist():
        start = slice(length, length + min(length, 50))  # a cheap look first, as most lengths fail at once
        if not np.array_equal(reference[start], reference[: min(length, 50)]):
            continue
        if np.array_equal(reference[length:], reference[:-length]):
            return np.arange(rows) % length if _beyond_chance(reference, rows - length) else None
    return None


def _period_after_period(reference: Floats) -> Codes | None:
    """Each observation on the same number of neighbouring rows."""
    changes = np.flatnonzero(np.diff(reference)) + 1
    runs = int(np.gcd.reduce(np.append(changes, reference.size)))
    if runs == 1 or not _beyond_chance(reference, reference.size - reference.size // runs):
        return None
    # Sorting puts honest ties side by side too, and a few such stretches can share a factor by luck.
    steps = np.diff(reference)
    is_sorted = np.all(steps >= 0) or np.all(steps <= 0)
    return None if is_sorted else np.arange(reference.size) // runs


def _in_any_order(reference: Floats) -> Codes | None:
    """Shuffled or incomplete rows: nearly every value recurs, in a way that rounding does not explain."""
    values, codes, counts = np.unique(reference, return_inverse=True, return_counts=True)
    if values.size < FEWEST_ROWS or np.mean(counts > 1) < MOST_RECUR:
        return None
    recordable = np.ptp(values) / np.diff(values).min()
    finely_recorded = recordable >= SPARSE * values.size
    equally_often = values.size >= FEWEST_FOR_EQUAL_COUNTS and np.gcd.reduce(counts) > 1
    return codes if finely_recorded or equally_often else None


def _beyond_chance(reference: Floats, matches: int) -> bool:
    """Whether so many pairs of rows would hardly ever agree, given how often any two rows do."""
    shares = np.unique(reference, return_counts=True)[1] / reference.size
    return bool(matches * np.log(shares @ shares) < np.log(COINCIDENCE))
