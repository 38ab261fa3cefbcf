"""Headers of more than one row: groups over names, units over names, and the three rows of pandas."""

import re
from collections import Counter
from itertools import zip_longest

from analysis.tables.parsing.spellings import is_comment, is_label, is_value
from analysis.tables.parsing.units import unit_named

_SYMBOL = re.compile(
    r"\[.*\]|\(.*\)|-|[CKFWJNV]|deg ?[CF]|[kM]?Pa|ppm|per ?cent|(1|[a-zA-Z%°]{1,3}\d?)(/[a-zA-Z]{1,3}\^?\d?)+"
)
Rows = list[list[str]]


def is_from_pandas(top: Rows) -> bool:
    """Two rows of names with a gap at their left, and under them the names of the index, in that gap."""
    return len(top) > 3 and top[0][:1] == [""] and _are_names(top[0]) and _names_the_index(*top[:3])


def row_of_names(top: Rows, number: int) -> int:
    """Given the row that seems to be the header, the one next to it if that is where the names really are."""
    row = top[number - 1]
    above = top[number - 2] if number > 1 else []
    if are_units(row) and len(_filled(above)) >= len(_filled(row)) and _are_names(above):
        return number - 1
    if number + 1 >= len(top) or not _are_names(below := top[number]):
        return number
    data = next((cells for cells in top[number + 1 : number + 4] if any(map(is_value, cells[1:]))), [])
    measures = [index for index, cell in enumerate(data) if is_value(cell) and index]
    if not measures or not all(index < len(below) and is_label(below[index]) for index in measures):
        return number
    groups = [row[index] if index < len(row) else "" for index in measures]
    is_grouping = (
        "" in groups or len(set(groups)) < len(groups) or _names_the_index(row, below, top[number + 1])
    )
    return number + 1 if is_grouping or are_units(row) else number


def are_units(cells: list[str]) -> bool:
    """More freely than a lone row of units is judged, since there are names beside it to compare."""
    filled = _filled(cells)
    units = [cell for cell in filled if unit_named(cell) or _SYMBOL.fullmatch(cell)]
    words = [cell for cell in units if len(cell) > 2 and cell.isalpha()]  # "day" and "min" are names as well
    is_plain = len(units) == len(filled) or 3 * (len(units) - len(words)) >= 2 * len(filled)
    has_symbol = any(len(cell) > 1 or cell.islower() for cell in units)  # C, F and N alone may be names
    return len(filled) > 1 and is_plain and has_symbol and not any(map(is_value, set(filled) - set(units)))


def full_names(top: Rows, number: int, names: list[str]) -> tuple[list[str], int]:
    """The names, completed from the rows next to them, and how many rows below that uses up."""
    below = top[number] if number < len(top) else []
    above = top[number - 2] if number > 1 else []
    has_groups = _may_be_groups(above, names)
    is_pandas = has_groups and _names_the_index(above, names, below)
    if not has_groups:
        return names, 0
    repeats = any(count > 1 for count in Counter(_filled(names)).values())
    if any(map(is_value, above)) and not repeats:
        return names, 0
    are_levels = all(above) and len(set(above)) < len(above)  # as pandas writes them without an index
    full, group = [], ""
    for name, upper, lower in zip_longest(names, above[: len(names)], below[: len(names)], fillvalue=""):
        group = " ".join(upper.split()) or group
        if is_pandas and lower:
            full.append(lower)
            group = ""
        elif not name or name == group:
            full.append(" ".join(upper.split()) or name)
            group = ""  # it heads this column alone
        else:
            full.append(f"{group} {name}".strip() if repeats or is_pandas or are_levels else name)
    return full, int(is_pandas)


def _may_be_groups(above: list[str], names: list[str]) -> bool:
    filled = _filled(above)
    if len(filled) < 2 or is_comment(above[0]) or above[0].endswith(":") or are_units(above):
        return False
    return not any(above[len(names) :])


def _names_the_index(upper: list[str], names: list[str], cells: list[str]) -> bool:
    """As pandas writes its third row: labels at the left, and nothing under the measures."""
    filled = _filled(cells)
    width = len(filled)
    if not 0 < width < len(names) or cells[:width] != filled or not all(map(is_label, filled)):
        return False
    return len(upper) == len(names) and all(upper[width:]) and not (any(upper[:width]) and any(names[:width]))


def _are_names(cells: list[str]) -> bool:
    filled = _filled(cells)
    if not filled or is_comment(cells[0]) or are_units(cells):
        return False
    return all(is_label(cell) or cell.endswith("%") for cell in filled) and any(map(is_label, filled))


def _filled(cells: list[str]) -> list[str]:
    return [cell for cell in cells if cell]
