"""One number for each group of rows."""

import math

import numpy as np
import pandas as pd

from analysis.errors import InputError
from analysis.explain.wording import count
from analysis.tables.recipe import Definition
from analysis.tables.shaping.amounts import row_amounts
from analysis.tables.shaping.describe import plain
from analysis.tables.shaping.grouping import Grouped
from analysis.tables.shaping.rows import Codes, Floats
from analysis.tables.shaping.time_weighted import time_weighted_means
from analysis.tables.shaping.weights import ratios, unweighted_caution, weighted_means

# A gap of 15.000000000001, left by subtracting two clocks, is 15 and not over it.
FLOAT_NOISE = 1e-9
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
        # No rows add up to zero; rows whose cells are all blank have an unknown total.
        results[tally(codes[codes >= 0], size) == 0] = 0
    return results


def tally(codes: Codes, size: int) -> Floats:
    return np.bincount(codes, minlength=size).astype(np.float64)


def noted_amounts(grouped: Grouped, definition: Definition, notes: list[str]) -> Floats:
    values = row_amounts(grouped.rows, definition, grouped.grouping, notes)
    if blanks := int(np.isnan(values).sum()):
        names = " or ".join(f'"{name}"' for name in (definition.column, definition.since) if name)
        notes.append(f"{names} is blank in {count(blanks, 'row')}; blanks are not counted as zero.")
    return values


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
