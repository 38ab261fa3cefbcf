"""Weighted means and ratios, for rows that are already summaries, such as each hour's average wait."""

import numpy as np
import pandas as pd
from msgspec.structs import replace

from analysis.errors import InputError
from analysis.explain.wording import count
from analysis.notes import Note, NoteKind
from analysis.tables.averages import is_average_name, likely_weights, weight_question
from analysis.tables.recipe import Definition
from analysis.tables.run_keys import is_hour_name
from analysis.tables.shaping.amounts import row_amounts
from analysis.tables.shaping.grouping import Grouped
from analysis.tables.shaping.rows import Codes, Floats
from analysis.tables.shaping.units import standard_unit


def weighted_means(
    grouped: Grouped, definition: Definition, values: Floats, codes: Codes, size: int, notes: list[str]
) -> Floats:
    weights = row_amounts(grouped.rows, Definition(definition.weight), grouped.grouping, notes)
    if (negative := weights < 0).any():
        where = grouped.rows.place(int(negative.argmax()), definition.weight)
        raise InputError(f"{where}: a weight cannot be negative.")
    _note_unpartnered(grouped, values, weights, definition.column, definition.weight, notes)
    return _sum_over_sum(values * weights, weights, codes, size)


def ratios(grouped: Grouped, definition: Definition, codes: Codes, size: int, notes: list[str]) -> Floats:
    """As a percentage, the unit is the ratio's. Any other unit is that of the column above the line."""
    is_percentage = standard_unit(definition.to_unit) == "%"
    above = replace(definition, from_unit="", to_unit="") if is_percentage else definition
    tops = row_amounts(grouped.rows, above, grouped.grouping, notes)
    bottoms = row_amounts(grouped.rows, Definition(definition.per), grouped.grouping, notes)
    _note_unpartnered(grouped, tops, bottoms, definition.column, definition.per, notes)
    _note_unpartnered(grouped, bottoms, tops, definition.per, definition.column, notes)
    return _sum_over_sum(tops, bottoms, codes, size) * (100 if is_percentage else 1)


def _note_unpartnered(
    grouped: Grouped, values: Floats, partners: Floats, name: str, partner: str, notes: list[str]
) -> None:
    if (alone := np.isnan(partners) & ~np.isnan(values)).any():
        first = grouped.rows.place(int(alone.argmax()), partner)
        rows = count(int(alone.sum()), "row")
        text = f'Left out {rows} with "{name}" but no "{partner}" (first: {first}).'
        notes.append(Note(text, NoteKind.LEFT_OUT))


def _sum_over_sum(tops: Floats, bottoms: Floats, codes: Codes, size: int) -> Floats:
    """Over the rows that have both. NaN where the bottoms add up to zero."""
    usable = (codes >= 0) & ~np.isnan(tops) & ~np.isnan(bottoms)
    top, bottom = (np.bincount(codes[usable], each[usable], size) for each in (tops, bottoms))
    return np.divide(top, bottom, out=np.full(size, np.nan), where=bottom != 0)


def unweighted_caution(grouped: Grouped, definition: Definition, codes: Codes) -> str:
    """Asks about a weight where a plain mean averages averages. Otherwise ""."""
    if definition.unweighted or definition.since:
        return ""
    columns = grouped.rows.files[0].table.columns
    weights = likely_weights(definition.column, [each.name for each in columns if each.kind == "number"])
    is_average = is_average_name(definition.column)
    if not (is_average or weights) or np.bincount(codes[codes >= 0], minlength=1).max() < 2:
        return ""
    if not is_average and not _has_a_row_for_each_hour(grouped):
        return ""
    return Note(
        f"{weight_question(definition.column, weights)} Give that column (weight), or say that each row "
        "counts the same (unweighted).",
        NoteKind.UNWEIGHTED,
    )


def _has_a_row_for_each_hour(grouped: Grouped) -> bool:
    """Then a row sums up its hour, whatever its columns are called."""
    for column in grouped.rows.files[0].table.columns:
        in_every_file = all(column.name in file.table.frame for file in grouped.rows)
        if is_hour_name(column.name) and in_every_file and not column.question:
            hours = grouped.rows.labelled(column.name)
            if len(hours.labels) <= 24 and pd.Index(grouped.codes * 25 + hours.codes).is_unique:
                return True
    return False
