"""The rows of an adequacy check: each simulated value beside its reference."""

from dataclasses import dataclass

import numpy as np
from msgspec.structs import replace

from analysis.checks.columns import Columns
from analysis.checks.data import CheckData
from analysis.checks.kinds.adequacy import AdequacySettings
from analysis.checks.matching import match
from analysis.checks.run_values import RunValues
from analysis.editions import FIRST_EDITION
from analysis.errors import InputError
from analysis.stats.adequacy.observations import repeats_by_period
from analysis.stats.comparison.pairing import join_periods
from analysis.stats.samples import Floats
from analysis.tables.run_keys import is_time_name
from analysis.tables.table import Table


@dataclass(frozen=True)
class AdequacyRows:
    simulated: Floats
    reference: Floats
    notes: list[str]
    periods: list[str] | None = None  # that each row observed, where this is known


def rows_by_period(settings: AdequacySettings, output: CheckData, real: CheckData) -> AdequacyRows:
    """Each run of each period that the real data has too."""
    ours, theirs = settings.simulated, settings.reference
    if not (ours.is_measure and theirs.is_measure):
        raise InputError("To set the output against real periods, choose one of its measures.")
    if settings.method == "exact":
        raise InputError("Real periods are observed, so they are not an exact reference.")
    simulated = Columns(output, settings.filters, ours).numbers(ours)
    observed = Columns(real, (), theirs).numbers(theirs)
    if settings.edition == FIRST_EDITION:  # it joined on whole keys
        pairs = join_periods(simulated, observed, output.keys, real.keys)
        return AdequacyRows(pairs.simulated, pairs.real, [])
    matched = match(output, real)
    runs = matched.simulated.matrix(ours.name)[:, matched.simulated_columns]
    history = real.matrix(theirs.name)[0, matched.real_columns]
    keys = [real.period_keys[column] for column in matched.real_columns]
    notes = [*matched.notes, *output.cautions, *real.cautions]
    return AdequacyRows(runs.ravel(), np.tile(history, len(runs)), notes, keys * len(runs))


def rows_of_table(settings: AdequacySettings, data: CheckData) -> AdequacyRows:
    """Where one dataset holds both sides."""
    ours, theirs = settings.simulated, settings.reference
    if settings.method == "exact":
        runs = RunValues(data, settings, ours, apart=[theirs])
        return AdequacyRows(runs.numbers(ours), runs.numbers(theirs), runs.notes)
    table = Columns(data, settings.filters, ours, theirs)
    table.require_one_row_a_run()
    reference, periods = table.numbers(theirs), None
    if theirs.is_measure:
        periods = data.period_of_each if repeats_by_period(data.period_of_each, reference) else None
    elif len(
        names := {column_of_periods(each, ours.name, theirs.name) for each in data.tables()}
    ) == 1 and all(names):
        labels = table.texts(replace(theirs, name=names.pop()))
        periods = labels if repeats_by_period(labels, reference) else None
    return AdequacyRows(table.numbers(ours), reference, table.notes, periods)


def column_of_periods(table: Table, simulated: str, reference: str) -> str:
    """The column, named for time, whose every value has one reference value on several rows. Or else ""."""
    values = table.numbers(reference)
    for column in table.columns:
        is_time = column.kind == "datetime" or is_time_name(column.name)
        if (
            is_time
            and column.name not in (simulated, reference)
            and repeats_by_period(table.texts(column.name), values)
        ):
            return column.name
    return ""
