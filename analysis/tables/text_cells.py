"""Columns of text, with NaN for a blank, on pandas 2 as on pandas 3."""

from typing import Any

import pandas as pd

# pandas 2 would take "str" to mean that a blank is the word "nan".
TEXT_DTYPE: Any = object if pd.__version__.startswith("2.") else "str"


def is_text(cells: pd.Series) -> bool:
    return cells.dtype == TEXT_DTYPE


def as_text(cells: pd.Series) -> pd.Series:
    """Each cell as Python writes it. Blanks stay blank."""
    return cells.astype("str").where(cells.notna())
