"""A measure from a pair of columns: its unit, and how a period's rows become one figure."""

import math
import re
from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from msgspec.structs import replace

from analysis.inference import clocks, keys, names
from analysis.inference.study import Layout, MeasureChoice
from analysis.tables.recipe import Definition, Statistic
from analysis.tables.shaping.units import TIME_UNITS, standard_unit
from analysis.tables.table import Table

COUNT = "count"  # the name of the measure that counts a log's rows
LONGEST_KEY = 60
MOST_DECIMALS = 6
UNLIKE_SPACING = 1.8  # times as many rows in a period


@dataclass(frozen=True)
class Side:
    """One side's first table, and how it is laid out."""

    table: Table
    layout: Layout

    def values(self, name: str) -> np.ndarray:
        values = keys.sample_of(self.table)[self.table.column(name).name].to_numpy()
        return values[np.isfinite(values)] if values.dtype.kind == "f" else np.empty(0)

    def unit(self, name: str) -> str:
        return standard_unit(self.table.column(name).unit) or names.unit_in(name)

    @cached_property
    def rows_a_period(self) -> float:
        grouping, sample = self.layout.grouping, keys.sample_of(self.table)
        place = [sample[each] for each in (grouping.run, *grouping.within) if each]
        if grouping.column:
            place.append(clocks.days_of(sample[grouping.column], grouping.clock_unit))
        return float(keys.group_sizes(place).mean()) if place else len(sample)


def choose_measure(
    simulated: Side, real: Side, ours: str, theirs: str, keys_in_use: Collection[str] = ()
) -> MeasureChoice:
    """The measure that sets the simulated column `ours` against the real column `theirs`."""
    statistic = _statistic(simulated, real, ours, theirs)
    model, observed = _definition(simulated, ours, statistic), _definition(real, theirs, statistic)
    same_count = observed.weight and keys.named_in(simulated.table, observed.weight)
    if model.weight and same_count in simulated.layout.columns:
        model = replace(model, weight=same_count)
    if simulated.layout.rows == real.layout.rows and not (model.weight and observed.weight):
        # A weighted mean on one side only would be a different figure.
        model, observed = replace(model, weight=""), replace(observed, weight="")
    our_unit, their_unit = simulated.unit(ours), real.unit(theirs)
    if our_unit != their_unit and {our_unit, their_unit} <= set(TIME_UNITS):
        model = replace(model, from_unit=our_unit)
    is_from_cells = bool(simulated.table.column(ours).unit)
    return MeasureChoice(
        key=free_key(theirs, keys_in_use),
        label=theirs,
        simulated=model,
        real=observed,
        # Plain numbers beside the model's "min" are not known to be minutes, unless its cells say so.
        unit=their_unit or (our_unit if is_from_cells else ""),
        decimals=_decimals(real.values(theirs), observed.statistic),
    )


def count_of_rows(keys_in_use: Collection[str]) -> MeasureChoice:
    counted = Definition(statistic="count")
    key = free_key(COUNT, keys_in_use)
    return MeasureChoice(key=key, label=key, simulated=counted, real=counted, decimals=0)


def free_key(name: str, keys_in_use: Collection[str]) -> str:
    """The name as a study file's key, numbered if need be."""
    stem = re.sub(r"[^\w-]+", "_", name).strip("_")[:LONGEST_KEY] or "measure"
    key, number = stem, 1
    while key in keys_in_use:
        number += 1
        key = f"{stem}_{number}"
    return key


def _statistic(simulated: Side, real: Side, ours: str, theirs: str) -> Statistic:
    """How the rows of one period are summarised, on whichever side has several."""
    kind = _quantity(theirs, ours)
    if kind in ("maximum", "minimum"):
        return "maximum" if kind == "maximum" else "minimum"
    rows = (simulated.layout.rows, real.layout.rows)
    if kind in ("unknown", "total") and rows.count("period") == 1:
        sides = ((simulated, ours), (real, theirs))
        whole, divided = sides if rows[0] == "period" else reversed(sides)
        return "sum" if _adds_up_to(*divided, *whole) else "mean"
    if kind == "unknown" and rows == ("part", "part"):
        coarse, fine = sorted(((simulated, ours), (real, theirs)), key=lambda each: each[0].rows_a_period)
        is_finer = fine[0].rows_a_period >= UNLIKE_SPACING * coarse[0].rows_a_period
        if _is_part_of_a_count(real, theirs) or (is_finer and _adds_up_to(*fine, *coarse)):
            return "sum"
    is_log = rows == ("event", "event")
    return "sum" if kind == "total" and not is_log else "mean"


def _quantity(name: str, other_name: str) -> names.Quantity:
    kind = names.quantity_in(name)
    return names.quantity_in(other_name) if kind == "unknown" else kind


def _adds_up_to(divided: Side, name: str, whole: Side, other_name: str) -> bool:
    """Whether the other side's figures are nearer in size to a total of these rows than to one."""
    parts, wholes = np.abs(divided.values(name)), np.abs(whole.values(other_name))
    if not (parts.any() and wholes.any()):
        return False
    return bool(wholes.mean() / parts.mean() > math.sqrt(divided.rows_a_period / whole.rows_a_period))


def _is_part_of_a_count(side: Side, name: str) -> bool:
    """Whole numbers that rise and fall with a count and never exceed it, as "served in time" does."""
    weight = _weight(side, name)
    if not weight:
        return False
    rows = keys.sample_of(side.table)[[name, weight]].dropna()
    parts, wholes = rows[name], rows[weight]
    is_within = (parts % 1 == 0).all() and parts.between(0, wholes).all()
    return bool(is_within and parts.nunique() > 1 and wholes.nunique() > 1 and parts.corr(wholes) > 0.9)


def _definition(side: Side, name: str, statistic: Statistic) -> Definition:
    if side.layout.rows == "period":
        return Definition(name)
    kind = names.quantity_in(name) if statistic == "mean" and side.layout.rows == "part" else ""
    if kind == "average":
        return Definition(name, statistic, weight=_weight(side, name))
    # A queue's length lasts its hour, however many people came.
    return Definition(name, statistic, unweighted=kind == "level")


def _weight(side: Side, name: str) -> str:
    """The count of what each row's average is over. Of several counts, the largest includes the others."""
    totals = {}
    for other in side.layout.columns:
        if other != name and names.names_a_count(other):
            values = side.values(other)
            if len(values) and (values >= 0).all() and (values % 1 == 0).all():
                totals[other] = values.sum()
    return max(totals, key=lambda other: totals[other], default="")


def _decimals(values: np.ndarray, statistic: Statistic) -> int:
    """As the real figures are written, but no more than shows three figures."""
    size = float(np.abs(values).mean()) if len(values) else 0
    enough = min(MOST_DECIMALS, max(0, 2 - math.floor(math.log10(size)))) if size else 0
    for decimals in range(int(statistic == "mean"), enough):
        if np.allclose(values, values.round(decimals), rtol=1e-9, atol=0):
            return decimals
    return enough
