"""What a column's values say about it as a key. A table is judged by its first rows."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from analysis.tables.table import Table, loose

SAMPLE_ROWS = 20_000
FEWEST_TO_COUNT = 5  # fewer numbers than this may rise by one by chance
FEWEST_SERIAL_NUMBERS = 20


def sample_of(table: Table) -> pd.DataFrame:
    return table.frame if len(table.frame) <= SAMPLE_ROWS else table.frame.head(SAMPLE_ROWS)


def named_in(table: Table, name: str) -> str:
    """The table's spelling of the name, whatever its case and spaces, or ""."""
    if name in table.frame.columns:
        return name
    return next((column.name for column in table.columns if loose(column.name) == loose(name)), "")


def group_sizes(keys: Sequence[pd.Series]) -> np.ndarray:
    """The number of rows that have each combination of the keys. Rows with a blank key are in none."""
    codes = np.zeros(len(keys[0]), dtype=np.int64)
    present = np.ones(len(codes), dtype=bool)
    for cells in keys:
        part, labels = pd.factorize(cells)
        present &= part >= 0
        codes = pd.factorize(codes * (len(labels) + 1) + part + 1)[0]
    sizes = np.bincount(codes[present])
    return sizes[sizes > 0]


def share_repeated(keys: Sequence[pd.Series]) -> float:
    """The share of the keys' combinations that have more than one row."""
    sizes = group_sizes(keys)
    return float((sizes > 1).mean()) if len(sizes) else 0.0


def counts_up(cells: pd.Series) -> bool:
    """Whether the numbers go 1, 2, 3... as row numbers do, perhaps starting again now and then."""
    if cells.dtype.kind != "f" or len(cells) < FEWEST_TO_COUNT:
        return False
    values = cells.to_numpy()
    restarts = values[1:] == values[0]
    rises = values[1:] == values[:-1] + 1
    return bool(values[0] in (0, 1) and (rises | restarts).all() and rises[: FEWEST_TO_COUNT - 1].all())


def numbers_the_rows(cells: pd.Series) -> bool:
    """Whether they are serial numbers, in any order: whole, all different, and with hardly a gap."""
    if len(cells) < FEWEST_SERIAL_NUMBERS or not cells.max() < cells.min() + 1.1 * len(cells):
        return False
    return bool((cells == cells.round()).all() and cells.is_unique)


def mostly_rises(cells: pd.Series) -> bool:
    values = cells.dropna().to_numpy()
    return len(values) > 1 and bool((values[1:] >= values[:-1]).mean() > 0.75)


def are_whole_days(cells: pd.Series) -> bool:
    times = cells.dropna().to_numpy()
    return bool((times == times.astype("datetime64[D]")).all())


def usual_step(cells: pd.Series) -> float | None:
    """The gap between neighbouring values, if most gaps are the same. For times it is in days."""
    values = np.unique(cells.dropna().to_numpy())
    if len(values) < 2:
        return None
    steps = np.diff(values)
    steps = steps / np.timedelta64(1, "D") if values.dtype.kind == "M" else steps
    usual = float(np.median(steps))
    # Months and years differ a little in length.
    return usual if np.isclose(steps, usual, rtol=0.11 if usual >= 28 else 1e-6).mean() > 0.7 else None


def share_found(cells: pd.Series, others: pd.Series) -> float:
    """The share of the distinct cells that are among the others."""
    distinct = pd.Series(cells.dropna().unique())
    return float(distinct.isin(others.unique()).mean()) if len(distinct) else 0.0


def stands_in_blocks(cells: pd.Series) -> bool:
    """Whether there are several values, and all the rows of each stand together."""
    codes, labels = pd.factorize(cells)
    return len(labels) > 1 and int((np.diff(codes) != 0).sum()) == len(labels) - 1
