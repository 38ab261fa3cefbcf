"""Putting the tolerances that a modeller names onto an inferred study."""

import difflib
import math
import re
from collections.abc import Mapping, Sequence
from numbers import Real
from typing import TypeAlias

from msgspec.structs import replace

from analysis.checks.settings import Scope
from analysis.errors import InputError
from analysis.inference.slips import quoted
from analysis.inference.study import ChartChoice, InferredStudy, MeasureChoice
from analysis.stats.tolerance import Tolerance
from analysis.study_file.schema import WrittenTolerance
from analysis.tables.table import loose

# Either way (1.5), a percentage of the real mean ("5%"), or a lower and an upper bound.
Stated: TypeAlias = float | str | Sequence[float | str] | Tolerance
FORMS = 'a number such as 1.5, a percentage such as "5%", or a lower and an upper bound'
DECIMAL_COMMA = re.compile(r"-?(0,\d+|\d+,\d\d?)%?")  # 1,500 could be either


def with_tolerances(study: InferredStudy, stated: Mapping[str, Stated], scope: Scope) -> InferredStudy:
    """A measure or chart is named by its key or either column. Only those with one count, if any has."""
    by_key: dict[str, WrittenTolerance] = {}
    for name, value in stated.items():
        key = _named(study, str(name)).key
        if key in by_key:
            raise InputError(f'"{name}" is given two tolerances.')
        by_key[key] = written_tolerance(value, str(name))
    measures = []
    for measure in study.measures:
        tolerance = by_key.get(measure.key)
        counts = tolerance is not None or not by_key
        measures.append(replace(measure, tolerance=tolerance, scope=scope, primary=counts))
    charts = [replace(chart, tolerance=by_key.get(chart.key)) for chart in study.charts]
    return replace(study, measures=tuple(measures), charts=tuple(charts))


def written_tolerance(value: object, name: str) -> WrittenTolerance:
    """As a study file holds it. In text, the two bounds have a colon between them: "-1:2"."""
    if isinstance(value, Tolerance):
        value = [f"{end}%" if value.percent else end for end in (value.low, value.high)]
    if isinstance(value, str):
        value = value.removeprefix("±").split(":")
    ends = [_bound(end, name) for end in (value if isinstance(value, list | tuple) else [value])]
    sizes = [float(str(end).removesuffix("%")) for end in ends]
    if len(ends) == 1 and sizes[0] > 0:
        return ends[0]
    if len(ends) == 2 and sizes[0] < sizes[1] and type(ends[0]) is type(ends[1]):
        return ends[0], ends[1]
    raise InputError(
        f'The tolerance of "{name}" must be more than zero, or a lower bound and then an upper one of the '
        f"same kind, and not {':'.join(map(str, ends))}."
    )


def _bound(value: object, name: str) -> float | str:
    text = str(value).replace(" ", "")
    if DECIMAL_COMMA.fullmatch(text):
        text = text.replace(",", ".")
    try:
        size = float(text.removesuffix("%"))
    except ValueError:
        size = math.nan
    if not isinstance(value, Real | str) or not math.isfinite(size):
        raise InputError(f'The tolerance of "{name}" must be {FORMS}, and not "{value}".')
    return text if text.endswith("%") else size


def _named(study: InferredStudy, name: str) -> MeasureChoice | ChartChoice:
    known: dict[str, MeasureChoice | ChartChoice] = {chart.key: chart for chart in study.charts}
    for spelling in (lambda m: m.simulated.column, lambda m: m.key, lambda m: m.label):
        known |= {spelling(measure): measure for measure in study.measures}
    known.pop("", None)
    by_loose_name = {loose(each): choice for each, choice in known.items()}
    if found := known.get(name) or by_loose_name.get(loose(name)):
        return found
    near = difflib.get_close_matches(loose(name), by_loose_name, 1)
    hint = f' Did you mean "{by_loose_name[near[0]].label}"?' if near else ""
    for side, layout in (("simulated", study.simulated), ("real", study.real)):
        if loose(name) in map(loose, layout.columns):
            hint = f" Only the {side} side has numbers of that name: say which column goes with it (columns)."
    measures = quoted([measure.label for measure in study.measures])
    raise InputError(
        f'There is a tolerance for "{name}", but no such measure.{hint} The measures are {measures}.'
    )
