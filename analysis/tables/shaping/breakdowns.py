"""A labelled row of numbers for each period. Labels and their order never depend on the file's form."""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from msgspec.structs import replace

from analysis.errors import InputError
from analysis.explain.wording import count, listed
from analysis.tables.recipe import Breakdown
from analysis.tables.shaping.describe import plain
from analysis.tables.shaping.grouping import Grouped
from analysis.tables.shaping.hours import hours_of_rows
from analysis.tables.shaping.order import HOURS, natural
from analysis.tables.shaping.renaming import renamed_cells
from analysis.tables.shaping.rows import Floats, Labelled
from analysis.tables.shaping.summaries import FLOAT_NOISE, check_definition, noted_amounts, summarise, tally
from analysis.tables.shaping.time_weighted import hourly_time_weighted_means

MAX_LABELS = 200
MAX_CELLS = 5_000_000


def break_down(grouped: Grouped, breakdown: Breakdown, notes: list[str]) -> tuple[list[str], Floats]:
    """The labels, and an array with a row for each period and a column for each label."""
    if len(set(breakdown.labels)) < len(breakdown.labels):
        raise InputError("A label is listed twice.")
    if breakdown.by == "columns":
        return _from_columns(grouped, breakdown, notes)
    if breakdown.by == "hour" and breakdown.value.statistic == "time_weighted_mean":
        return _hourly_levels(grouped, breakdown, notes)
    cells = _cells(grouped, breakdown, notes)
    if breakdown.labels:
        cells = cells.relabelled(breakdown.labels)
    periods, width = grouped.size, len(cells.labels)
    _check_size(grouped, width)
    if left_out := int((cells.codes < 0).sum()):
        name = breakdown.column or breakdown.value.column
        notes.append(
            f'The breakdown of "{name}" leaves out {count(left_out, "row")} under none of its labels.'
        )
    codes = np.where(cells.codes < 0, -1, grouped.codes * width + cells.codes)
    if breakdown.by == "bins":
        numbers = tally(codes[codes >= 0], periods * width)
    else:
        numbers = summarise(grouped, breakdown.value, codes, periods * width, notes)
    return cells.labels, numbers.reshape(periods, width)


def _cells(grouped: Grouped, breakdown: Breakdown, notes: list[str]) -> Labelled:
    if breakdown.by == "bins":
        return _bins(grouped, breakdown, notes)
    if not breakdown.column:
        raise InputError(f"To break the rows down by {breakdown.by}, say which column to use.")
    if breakdown.by == "hour":
        _shown(breakdown, HOURS)
        return Labelled(hours_of_rows(grouped.rows, breakdown, grouped.grouping, notes), list(HOURS))
    if grouped.rows.has_dates(breakdown.column):
        raise InputError(
            f'{grouped.rows.name}, column "{breakdown.column}" holds dates, which a report never shows. '
            "Break it down by hour instead."
        )
    return renamed_cells(grouped.rows, breakdown.column, breakdown.rename, notes)


def _bins(grouped: Grouped, breakdown: Breakdown, notes: list[str]) -> Labelled:
    """A bin holds its lower edge. Edges that start at zero have no bin below them."""
    edges = breakdown.edges
    if not edges or not all(map(math.isfinite, edges)) or any(a >= b for a, b in pairwise(edges)):
        raise InputError("A histogram needs edges that rise, such as 0, 5, 10, 30.")
    definition = replace(
        breakdown.value, column=breakdown.value.column or breakdown.column, statistic="value"
    )
    check_definition(definition)
    values = noted_amounts(grouped, definition, notes)
    codes = np.searchsorted(np.array(edges) - FLOAT_NOISE * np.abs(edges), values, "right")
    between = [f"{plain(low)} to {plain(high)}" for low, high in pairwise(edges)]
    labels = [f"Under {plain(edges[0])}", *between, f"{plain(edges[-1])} or more"]
    _shown(breakdown, labels)
    bins = Labelled(np.where(np.isnan(values), -1, codes), labels)
    return bins.relabelled(labels[1:]) if edges[0] == 0 and not breakdown.labels else bins


def _from_columns(grouped: Grouped, breakdown: Breakdown, notes: list[str]) -> tuple[list[str], Floats]:
    if not breakdown.columns:
        raise InputError("Say which column holds each label's values.")
    labels = _shown(breakdown, sorted(breakdown.columns, key=natural))
    _check_size(grouped, len(labels))
    value = breakdown.value
    if value.statistic == "count":  # the default, but these cells already hold the figures
        value = replace(value, statistic="value")
    definitions = [replace(value, column=breakdown.columns[label]) for label in labels]
    columns = [summarise(grouped, each, grouped.codes, grouped.size, notes) for each in definitions]
    return labels, np.column_stack(columns)


def _hourly_levels(grouped: Grouped, breakdown: Breakdown, notes: list[str]) -> tuple[list[str], Floats]:
    definition = replace(breakdown.value, clock=breakdown.value.clock or breakdown.column)
    check_definition(definition)
    labels = _shown(breakdown, HOURS)
    _check_size(grouped, len(HOURS))
    values = noted_amounts(grouped, definition, notes)
    means = hourly_time_weighted_means(grouped, definition.clock, values, notes)
    return labels, means[:, [HOURS.index(label) for label in labels]]


def _shown(breakdown: Breakdown, possible: Sequence[str]) -> list[str]:
    for label in breakdown.labels:
        if label not in possible:
            others = listed([f'"{each}"' for each in possible], 4)
            raise InputError(f'There is no label "{label}". The labels are {others}.')
    return list(breakdown.labels or possible)


def _check_size(grouped: Grouped, labels: int) -> None:
    if labels > MAX_LABELS or labels * grouped.size > MAX_CELLS:
        raise InputError(
            f"{grouped.rows.name} gives {labels:,} labels for each of {count(grouped.size, 'period')}. "
            f"The limits are {MAX_LABELS} labels and {MAX_CELLS:,} figures in all."
        )
