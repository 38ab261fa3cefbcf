"""The breakdowns that two tables allow: by hour, by category, or from a column for each hour."""

import re
from collections import defaultdict
from collections.abc import Sequence

from msgspec.structs import replace

from analysis.inference.measures import free_key
from analysis.inference.study import ChartChoice, Layout, MeasureChoice
from analysis.tables.recipe import Breakdown, Definition
from analysis.tables.table import loose

FEWEST_IN_A_FAMILY = 6
_NUMBERED = re.compile(r"(.*\D)(\d\d?)")


def charts_of(measures: Sequence[MeasureChoice], simulated: Layout, real: Layout) -> list[ChartChoice]:
    """Each measure by hour, and by category, where both sides' rows say which."""
    keys_in_use = [measure.key for measure in measures]
    charts = []
    for measure in measures:
        if simulated.hour and real.hour:
            ours, theirs = Breakdown("hour", column=simulated.hour), Breakdown("hour", column=real.hour)
            charts.append(_chart(measure, "hour", ours, theirs, keys_in_use))
        if simulated.category and loose(simulated.category) == loose(real.category):
            ours = Breakdown("category", column=simulated.category)
            theirs = Breakdown("category", column=real.category)
            charts.append(_chart(measure, real.category, ours, theirs, keys_in_use))
    return charts


def column_families(measures: Sequence[MeasureChoice]) -> list[ChartChoice]:
    """Columns such as departures_05 to departures_23, as one chart."""
    families: dict[str, dict[str, MeasureChoice]] = defaultdict(dict)
    for measure in measures:
        if numbered := _NUMBERED.fullmatch(measure.real.column):
            families[numbered[1]][numbered[2]] = measure
    keys_in_use, charts = [measure.key for measure in measures], []
    for stem, members in families.items():
        if len(members) < FEWEST_IN_A_FAMILY:
            continue
        members = dict(sorted(members.items(), key=lambda member: int(member[0])))
        first, label = next(iter(members.values())), stem.strip(" _-.")
        ours = {number: measure.simulated.column for number, measure in members.items()}
        theirs = {number: measure.real.column for number, measure in members.items()}
        keys_in_use.append(free_key(label, keys_in_use))
        chart = ChartChoice(
            key=keys_in_use[-1],
            label=label,
            simulated=Breakdown("columns", Definition(statistic=first.simulated.statistic), columns=ours),
            real=Breakdown("columns", Definition(statistic=first.real.statistic), columns=theirs),
            unit=first.unit,
            decimals=first.decimals,
        )
        charts.append(chart)
    return charts


def _chart(
    measure: MeasureChoice, axis: str, ours: Breakdown, theirs: Breakdown, keys_in_use: list[str]
) -> ChartChoice:
    keys_in_use.append(free_key(f"{measure.key}_by_{axis}", keys_in_use))
    return ChartChoice(
        key=keys_in_use[-1],
        label=f"{measure.label} by {axis}",
        simulated=replace(ours, value=measure.simulated),
        real=replace(theirs, value=measure.real),
        unit=measure.unit,
        decimals=measure.decimals,
        axis_label=axis.capitalize(),
        measure=measure.key,
    )
