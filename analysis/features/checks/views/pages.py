"""The list of checks, and the page of one."""

from itertools import pairwise
from typing import Any
from urllib.parse import urlencode

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render

from analysis.checks.declaration import GROUPS
from analysis.checks.describe import changes, describe_settings
from analysis.checks.registry import KINDS
from analysis.checks.results import MeasureResult
from analysis.features.checks.history import line_of
from analysis.features.checks.reruns import criteria_changed
from analysis.models import Check, Dataset, Study
from analysis.web.access import MemberRequest, for_members
from analysis.web.downloads import requested_part


@for_members
def checks(request: MemberRequest, study: Study) -> HttpResponse:
    current = list(
        Check.objects.filter(study=study)
        .current()
        .for_lists()
        .prefetch_related("study__measures", "study__details")
    )
    datasets = list(study.datasets.in_use())
    outputs = {dataset.version_id: dataset for dataset in datasets if dataset.kind == Dataset.Kind.SIMULATED}
    versions = [
        {
            "version": version,
            "has_output": version.pk in outputs,
            "output": outputs.get(version.pk),
            "groups": _grouped([check for check in current if check.version_id == version.pk]),
        }
        for version in study.versions.reverse()
    ]
    context = {
        "versions": versions,
        "real": [dataset for dataset in datasets if dataset.kind == Dataset.Kind.REAL],
        "held_back": [dataset.name for dataset in datasets if dataset.use == Dataset.Use.VALIDATION],
        "has_targets": study.measures.exclude(target=None).exists(),
        "input_checks": [check for check in current if check.version_id is None],
        "restated": {check.number for check in current if criteria_changed(check)},
        "version_kinds": {name: kind for name, kind in KINDS.items() if kind.of_a_version},
        "input_kinds": {name: kind for name, kind in KINDS.items() if not kind.of_a_version},
    }
    return render(request, "checks/list.html", context)


@for_members
def check(request: MemberRequest, study: Study, number: int) -> HttpResponse:
    check = get_object_or_404(study.checks.select_related("version", "measure"), number=number)
    explanation = check.explained()
    if part := requested_part(request, result=explanation):
        return part
    line, datasets = line_of(check), check.datasets_by_role()
    steps = [
        changes(_facts(before), _facts(after)) or ["Nothing changed"] for before, after in pairwise(line)
    ]
    context = {
        "check": check,
        "result": explanation,
        "latest": line[-1],
        "history": list(zip(line, [["First run"], *steps], strict=True)) if steps else [],
        "restated": criteria_changed(check),
        "inputs": [(datasets[role], then) for role, then in check.provenances().items()],
        "settings": describe_settings(check.configured()).items(),
        "measures": _tested_measures(check),
        "plan_query": _plan_query(check),
    }
    return render(request, "checks/check.html", context)


def _grouped(checks: list[Check]) -> list[tuple[str, list[Check]]]:
    order = list(KINDS)
    checks = sorted(checks, key=lambda check: (order.index(check.kind), check.number))
    groups = [(label, [check for check in checks if check.group == name]) for name, label in GROUPS.items()]
    return [(label, members) for label, members in groups if members]


def _facts(check: Check) -> dict[str, str]:
    data = {
        f"Data ({role})": f"{each.name}, fingerprint {each.fingerprint[:8]}"
        for role, each in check.provenances().items()
    }
    return describe_settings(check.configured()) | data | {"Seed": str(check.seed)}


def _plan_query(check: Check) -> str:
    """The calculator, filled in from one measure's comparison."""
    if not check.declared.by_measure or not check.result["detail"]:
        return ""
    (row,), design = check.measure_results(), check.result["detail"]["design"]
    design = _as_wide_as_in_use(design, row, check.result["detail"])
    query = {"aim": "detect", "size": row.difference, "power": 80, "label": row.label, "unit": row.unit}
    if limits := row.tolerance:
        inside = row.difference is not None and limits.low < row.difference < limits.high
        query |= {"aim": "pass", "size": limits.high, "at": row.difference if inside else None}
        query["tolerance_low"] = None if limits.low == -limits.high else limits.low
    given = {name: value for name, value in (query | design).items() if value is not None}
    return urlencode({name: f"{v:.6g}" if isinstance(v, float) else v for name, v in given.items()})


def _as_wide_as_in_use(
    design: dict[str, Any], row: MeasureResult, textbook: dict[str, Any]
) -> dict[str, Any]:
    """The calculator plans for a t interval. Its spreads are scaled to give the interval of the verdict."""
    ranged = textbook["range_test"]
    ends = textbook["interval"]
    if ranged:
        ends = ranged["pass_interval" if ranged["pass_interval"]["level"] == row.level else "fail_interval"]
    if not row.summary or row.low is None or row.high is None or row.low == row.high:
        return design
    widening = (row.high - row.low) / (ends["high"] - ends["low"])
    return design | {name: design[name] * widening for name in ("sd", "real_sd") if design[name]}


def _tested_measures(check: Check) -> list[MeasureResult]:
    """Those of a comparison of every measure that can be looked at more closely."""
    if not check.declared.every_measure:
        return []
    return [row for row in check.measure_results() if row.level]
