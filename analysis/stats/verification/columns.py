"""Columns of one table, read side by side."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from analysis.errors import InputError
from analysis.stats.comparison.sample import require_workable
from analysis.stats.samples import Floats, as_floats

# Two equal runs can be luck. From three, an output that never varies is taken to be fixed.
FEWEST_TO_TRUST_A_CONSTANT = 3


@dataclass(frozen=True)
class Columns:
    """Without the rows that have a blank in any column."""

    values: tuple[Floats, ...]
    rows: NDArray[np.int64]
    kept: NDArray[np.bool_]

    @property
    def dropped(self) -> int:
        return self.kept.size - self.rows.size


def complete_rows(columns: Mapping[str, ArrayLike], rows: Sequence[int] | None = None) -> Columns:
    """The keys name the columns in messages. Rows are numbered from 1 unless `rows` numbers them."""
    arrays = {name: as_floats(values, name) for name, values in columns.items()}
    lengths = {name: array.size for name, array in arrays.items()}
    if rows is not None:
        lengths["row numbers"] = len(rows)
    if len(set(lengths.values())) > 1:
        counts = ", ".join(f"{length:,} {name}" for name, length in lengths.items())
        raise InputError(f"The columns must be equally long, but there are {counts}.")
    kept = np.count_nonzero(np.isnan(list(arrays.values())), axis=0) == 0
    if not kept.any():
        raise InputError(f"There is no row that holds the {' and the '.join(arrays)}.")
    for name, array in arrays.items():
        require_workable(array[kept], name)
    numbers = np.arange(1, kept.size + 1) if rows is None else np.array(rows, dtype=np.int64)
    return Columns(tuple(array[kept] for array in arrays.values()), numbers[kept], kept)
