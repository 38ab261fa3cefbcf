"""An inferred study as the keys and values of a study file, so that both take the same path from here."""

from typing import Any

from msgspec import to_builtins
from msgspec.structs import replace

from analysis.inference.study import ChartChoice, InferredStudy, Layout, MeasureChoice
from analysis.study_file.conversion import checked
from analysis.study_file.plan import StudyPlan
from analysis.study_file.reader import plan_study
from analysis.study_file.schema import StudyEntry
from analysis.tables.recipe import Definition

Document = dict[str, Any]


def study_plan(study: InferredStudy, name: str, purpose: str = "") -> StudyPlan:
    """As `read_study_file` would give it, with one real dataset and one version, but without their files."""
    return plan_study(checked(study_document(study, name, purpose), StudyEntry), lambda source: ())


def study_document(study: InferredStudy, name: str, purpose: str) -> Document:
    """The real side's definitions are the study's, and the version overrides those that differ."""
    real = _source(study.real) | ({"independent": True} if study.independent else {})
    version = {
        "name": study.version,
        **_source(study.simulated),
        "run": study.simulated.grouping.run or False,
    }
    if study.simulated.grouping.each_file and not study.simulated.grouping.run:
        del version["run"]
    if study.matched is not None:
        version["paired"] = study.matched
    if measures := {m.key: _override(m) for m in study.measures if m.simulated != m.real}:
        version["measures"] = measures
    if charts := {c.key: to_builtins(c.simulated) for c in study.charts if c.simulated != c.real}:
        version["breakdowns"] = charts
    document: Document = {"name": name, "purpose": purpose, "period_noun": study.noun}
    document |= {"alpha": study.alpha, "beta": study.beta}
    document |= {"real": real, "versions": [version], "measures": [_measure(each) for each in study.measures]}
    if study.charts:
        document["breakdowns"] = [_chart(chart, study) for chart in study.charts]
    return document


def _source(layout: Layout) -> Document:
    period = to_builtins(replace(layout.grouping, run="", one_run=False))
    source = {"filters": [to_builtins(each) for each in layout.filters]} if layout.filters else {}
    if list(period) == ["column"]:
        return source | {"period": period["column"]}
    return source | ({"period": period} if period else {})


def _override(measure: MeasureChoice) -> str | Document:
    if replace(measure.real, column=measure.simulated.column) == measure.simulated:
        return measure.simulated.column
    return _definition(measure.simulated)


def _definition(definition: Definition) -> Document:
    """The statistic is always named, since that is what makes an override a whole new definition."""
    return to_builtins(definition) | {"statistic": definition.statistic}


def _measure(measure: MeasureChoice) -> Document:
    entry = {"key": measure.key, "label": measure.label, **to_builtins(measure.real)}
    entry |= {"unit": measure.unit, "decimals": measure.decimals, "scope": measure.scope}
    if measure.tolerance is not None:
        entry["tolerance"] = measure.tolerance
    if not measure.primary:
        entry["primary"] = False
    return entry


def _chart(chart: ChartChoice, study: InferredStudy) -> Document:
    entry = {"key": chart.key, "label": chart.label, **to_builtins(chart.real)}
    entry |= {"unit": chart.unit, "decimals": chart.decimals, "axis_label": chart.axis_label}
    if chart.tolerance is not None:
        return entry | {"tolerance": chart.tolerance}
    for measure in study.measures:
        # The right daily mean with the wrong hours is wrong behaviour. Like an objection, it must be shown.
        is_judged = measure.primary and measure.tolerance is not None and measure.scope == "behaviour"
        if measure.key == chart.measure and is_judged:
            return entry | {"tolerance": measure.tolerance, "must_pass": False}
    return entry
