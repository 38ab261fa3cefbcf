"""A source's recipe: the study's definitions, with that source's overrides."""

from collections.abc import Mapping
from typing import Any, TypeVar

from msgspec import Struct
from msgspec.structs import replace

from analysis.errors import InputError
from analysis.study_file.conversion import at, checked, unknown
from analysis.study_file.measures import key_and_label
from analysis.study_file.schema import (
    BreakdownEntry,
    MeasureEntry,
    Overrides,
    SourceEntry,
    StudyEntry,
)
from analysis.tables.recipe import Breakdown, Context, Definition, Grouping, Recipe
from analysis.tables.run_keys import is_hour_name
from analysis.tables.shaping.summaries import check_definition

P = TypeVar("P", bound=Struct)
Override = str | dict[str, Any]


def source_recipe(study: StudyEntry, source: SourceEntry, *, real: bool) -> Recipe:
    measures = _by_key(study.measures, source.measures, "measures")
    breakdowns = _by_key(study.breakdowns, source.breakdowns, "breakdowns")
    context = _by_key(study.context, source.context, "context")
    definitions, series, texts = {}, {}, {}
    for key, entry in measures.items():
        if real and entry.target is not None and key not in source.measures:
            continue  # its real value is the target
        with at(f"measures.{key}"):
            definitions[key] = _definition(entry, source.measures.get(key, {}))
    for key, entry in breakdowns.items():
        with at(f"breakdowns.{key}"):
            series[key] = _breakdown(entry, source.breakdowns.get(key, {}))
    for key, entry in context.items():
        with at(f"context.{key}"):
            texts[key] = _overridden(Context, entry, source.context.get(key, {}), afresh=False)
    return Recipe(
        filters=source.filters,
        period=_grouping(source, real=real),
        measures=definitions,
        breakdowns=series,
        context=texts,
        only_periods=tuple(map(str, source.only_periods)),
    )


def _grouping(source: SourceEntry, *, real: bool) -> Grouping:
    grouping = Grouping(column=source.period) if isinstance(source.period, str) else source.period
    if source.consecutive is not None:
        grouping = replace(grouping, consecutive=source.consecutive)
    if source.run is not True:
        grouping = replace(grouping, run=source.run or "", one_run=not source.run)
    if grouping.run and real:
        raise InputError(
            "run: real data is one run. If this file is the model's output, list it under [[versions]]. "
            f'If it holds several histories, keep one with a filter on "{grouping.run}".'
        )
    if grouping.run and grouping.one_run:
        raise InputError('period: give "run" or "one_run", not both.')
    if grouping.run in grouping.within:
        grouping = replace(grouping, within=tuple(name for name in grouping.within if name != grouping.run))
    return grouping


def _by_key(entries: tuple[Any, ...], overrides: Overrides, section: str) -> Mapping[str, Any]:
    by_key = {key_and_label(entry)[0]: entry for entry in entries}
    for key in overrides:
        if key not in by_key:
            raise InputError(f"{section}: {unknown('key', key, list(by_key))}")
    return by_key


def _overridden(kind: type[P], entry: Struct, override: Override, *, afresh: bool) -> P:
    changes = {"column": override} if isinstance(override, str) else override
    inherited = {} if afresh else {name: getattr(entry, name) for name in kind.__struct_fields__}
    return checked(inherited | changes, kind)


def _definition(entry: MeasureEntry, override: Override) -> Definition:
    afresh = isinstance(override, dict) and "statistic" in override
    definition = _overridden(Definition, entry, override, afresh=afresh)
    check_definition(definition)
    if definition.statistic == "share_over" and not definition.to_unit:
        # The threshold is in the study's unit for it, whatever unit this source records.
        definition = replace(definition, to_unit=entry.to_unit or entry.from_unit)
    return _in_unit(definition, entry.unit)


def _breakdown(entry: BreakdownEntry, override: Override) -> Breakdown:
    afresh = isinstance(override, dict) and "by" in override
    breakdown = _overridden(Breakdown, entry, override, afresh=afresh)
    # Every source shows the study's labels in the study's order, whatever its own form.
    labels = breakdown.labels or entry.labels or tuple(entry.columns)
    value = breakdown.value
    if breakdown.by == "columns" and value.statistic == "count":
        value = replace(value, statistic="value")
    if breakdown.by == "hour" and is_hour_name(breakdown.column):
        breakdown = replace(breakdown, hour_labels=True)
    return replace(
        breakdown, labels=labels, value=value if breakdown.by == "bins" else _in_unit(value, entry.unit)
    )


def _in_unit(definition: Definition, unit: str) -> Definition:
    """A count or a share is not in the unit of the column it comes from."""
    if definition.statistic not in ("count", "share_over"):
        return replace(definition, to_unit=definition.to_unit or unit)
    if definition.statistic == "share_over" and definition.from_unit and not definition.to_unit:
        raise InputError('say which unit the threshold is in, with "to_unit".')
    return definition
