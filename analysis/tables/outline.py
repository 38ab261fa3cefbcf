"""What pages need to know of a table, small enough to store beside it. It needs no pandas."""

from typing import Literal

from msgspec import Struct

from analysis.tables.recipe import Grouping


class ColumnOutline(Struct, frozen=True, omit_defaults=True):
    name: str
    kind: Literal["number", "text", "datetime"]
    first: tuple[str, ...]  # the cells of the first rows
    unit: str = ""  # as found in the cells
    doubt: str = ""  # why it cannot be used as numbers or dates
    blanks: int = 0
    lowest: str = ""
    highest: str = ""
    mean: str = ""
    decimals: int = 0  # enough to tell its values apart on a report
    counts_rows: bool = False  # 1, 2, 3…


class Outline(Struct, frozen=True):
    rows: int = 0
    first_rows: tuple[int, ...] = ()  # their numbers in the file
    columns: tuple[ColumnOutline, ...] = ()
    sheets: tuple[str, ...] = ()
    grouping: Grouping = Grouping()  # the likeliest periods
