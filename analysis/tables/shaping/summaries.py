"""One number for each group of rows."""

import math

import numpy as np
import pandas as pd

from analysis.errors import InputError
from analysis.explain.wording import count
from analysis.notes import Note, NoteKind
from analysis.tables.recipe import Definition
from analysis.tables.shaping.amounts import row_amounts
from analysis.tables.shaping.describe import plain
from analysis.tables.shaping.grouping import Grouped
from analysis.tables.shaping.rows import Codes, Floats, Mask
from analysis.tables.shaping.time_weighted import time_weighted_means
from analysis.tables.shaping.weights import ratios, unweighted_caution, weighted_means

# A gap of 15.000000000001, left by subtracting two clocks, is 15 and not over it.
FLOAT_NOISE = 1e-9
MANY_BLANK = 0.05  # of the rows
MISSING_CODES = (-99, -99.9, -999, -999.9, -9999, -99999, 999, 9999, 99999)
_AGGREGATES = {"sum": "sum", "mean": "mean", "median": "median", "minimum": "min", "maximum": "max"}


def summarise(grouped: Grouped, definition: Definition, codes: Codes, size: int, notes: list[str]) -> Floats:
    """The statistic for each of `size` groups; rows coded -1 are in none. NaN where it is undefined."""
    check_definition(definition)
    if definition.statistic == "count":
        counted = codes >= 0
        for name in filter(None, (definition.column, definition.since)):
            counted &= grouped.rows.present(name)
        return tally(codes[counted], size)
    if definition.statistic == "ratio":
        return ratios(grouped, definition, codes, size, notes)
    values = noted_amounts(grouped, definition, notes)
    if definition.statistic == "value" and grouped.grouping.by == "row" and codes is grouped.codes:
        return values
    if definition.weight:
        return weighted_means(grouped, definition, values, codes, size, notes)
    if definition.statistic == "time_weighted_mean":
        return time_weighted_means(grouped, definition.clock, values, codes, size, notes)
    usable = (codes >= 0) & ~np.isnan(values)
    if definition.statistic == "value":
        return _only_values(grouped, definition, values, np.where(usable, codes, -1), size)
    kept = slice(None) if usable.all() else usable
    results = _statistic(definition, values[kept], codes[kept], size)
    if definition.statistic == "mean" and (caution := unweighted_caution(grouped, definition, codes)):
        notes.append(caution)
    if definition.statistic == "sum":
        partly_blank = _has_more_blanks(tally(codes[(codes >= 0) & ~usable], size)) & ~np.isnan(results)
        if partly_blank.any() and codes is grouped.codes:
            notes.append(_about_blanks(definition, int(partly_blank.sum()), size))
        if definition.complete:
            results[partly_blank] = np.nan
        # No rows add up to zero; rows whose cells are all blank have an unknown total.
        results[tally(codes[codes >= 0], size) == 0] = 0
    return results


def _has_more_blanks(blanks: Floats) -> Mask:
    """Where the fewest blanks are also the usual number, those are the hours when it is shut."""
    fewest = blanks.min(initial=math.inf)
    return blanks > (fewest if len(blanks) > 2 and np.median(blanks) == fewest else 0)


def _about_blanks(definition: Definition, periods: int, size: int) -> Note:
    fact = f'"{definition.column}" has blank cells in {periods:,} of {count(size, "period")}'
    if definition.complete:
        return Note(
            f"{fact}, which are left out of its totals. If a blank means none, write 0.", NoteKind.LEFT_OUT
        )
    return Note(f"{fact}, so their totals may be too low.", NoteKind.GAPS)


def tally(codes: Codes, size: int) -> Floats:
    return np.bincount(codes, minlength=size).astype(np.float64)


def noted_amounts(grouped: Grouped, definition: Definition, notes: list[str]) -> Floats:
    values = row_amounts(grouped.rows, definition, grouped.grouping, notes)
    if blanks := int(np.isnan(values).sum()):
        names = " or ".join(f'"{name}"' for name in (definition.column, definition.since) if name)
        # In a log they may be the cases that had not finished, which are the longest.
        could_bias = definition.statistic not in ("value", "sum") and blanks >= MANY_BLANK * len(values)
        text = f"{names} is blank in {count(blanks, 'row')}; blanks are not counted as zero."
        notes.append(Note(text, NoteKind.LEFT_OUT if could_bias else NoteKind.GENERAL))
    if code := _missing_code(values):
        rows = np.flatnonzero(values == code)
        text = (
            f"{plain(code)} is used as a figure in {count(len(rows), 'row')} "
            f"(first: {grouped.rows.place(int(rows[0]), definition.column)}), but looks like a code for a "
            "missing one. If it is, blank it, or name it in how the file is read (missing)."
        )
        notes.append(Note(text, NoteKind.ROW_DOUBT))
    return values


def _missing_code(values: Floats) -> float:
    """Such as -999, standing far from all the other values. Else 0."""
    if not len(values):
        return 0
    for code in float(np.fmin.reduce(values)), float(np.fmax.reduce(values)):
        if code in MISSING_CODES:
            others = values[(values != code) & ~np.isnan(values)]
            is_apart = len(others) and (others.min() >= 0 > code or np.abs(others).max() < abs(code) / 5)
            if is_apart:
                return code
    return 0


def check_definition(definition: Definition) -> None:
    statistic, percentile, threshold = definition.statistic, definition.percentile, definition.threshold
    if statistic != "count" and not definition.column:
        raise InputError("Say which column holds the values.")
    if statistic == "percentile" and (percentile is None or not 0 <= percentile <= 100):
        raise InputError(f'Say which percentile of "{definition.column}" is wanted, from 0 to 100.')
    if statistic == "share_over" and (threshold is None or not math.isfinite(threshold)):
        raise InputError(f'A share of "{definition.column}" needs a threshold.')
    if statistic == "time_weighted_mean" and not definition.clock:
        raise InputError(f'A time-weighted mean of "{definition.column}" needs a clock column.')
    if statistic == "ratio" and not definition.per:
        raise InputError(f'A ratio of "{definition.column}" needs the column to divide by (per).')
    if definition.per and statistic != "ratio":
        raise InputError(f'To divide by "{definition.per}", the statistic must be "ratio".')
    if definition.complete and statistic != "sum":
        raise InputError(
            f'To leave out periods with blanks in "{definition.column}", the statistic must be "sum".'
        )
    if definition.weight and statistic != "mean":
        raise InputError(f'To weight by "{definition.weight}", the statistic must be "mean".')


def _statistic(definition: Definition, values: Floats, codes: Codes, size: int) -> Floats:
    if definition.statistic == "share_over":
        threshold = definition.threshold or 0.0
        over = values > threshold + FLOAT_NOISE * abs(threshold)
        with np.errstate(invalid="ignore"):
            return 100 * tally(codes[over], size) / tally(codes, size)
    groups = pd.CategoricalIndex(pd.Categorical.from_codes(codes, pd.RangeIndex(size)))
    by_group = pd.Series(values, copy=False).groupby(groups, observed=False)
    if definition.statistic == "percentile":
        summary = by_group.quantile((definition.percentile or 0) / 100)
    else:
        summary = by_group.agg(_AGGREGATES[definition.statistic])
    return np.where(tally(codes, size) > 0, summary.to_numpy(dtype=np.float64), np.nan)


def _only_values(grouped: Grouped, definition: Definition, values: Floats, codes: Codes, size: int) -> Floats:
    chosen, clash = one_each(values, codes, size)
    if clash:
        first, other = clash
        key = grouped.places.key(grouped.codes[other])
        raise InputError(
            f"{grouped.rows.place(other, definition.column)}: {plain(values[other])} differs from "
            f"{plain(values[first])} at {grouped.rows.place(first, definition.column)}, in the same period "
            f'("{key}"). Choose a statistic, such as the mean or the sum.'
        )
    return np.where(chosen >= 0, values[chosen], np.nan)


def one_each(values: Floats | Codes, codes: Codes, size: int) -> tuple[Codes, tuple[int, int] | None]:
    """Each group's first row (-1 for none), and the first two rows of one group whose values differ."""
    positions = np.flatnonzero(codes >= 0)
    chosen = np.full(size, len(codes))
    np.minimum.at(chosen, codes[positions], positions)
    chosen[chosen == len(codes)] = -1
    differing = positions[values[positions] != values[chosen[codes[positions]]]]
    return chosen, (int(chosen[codes[differing[0]]]), int(differing[0])) if len(differing) else None
