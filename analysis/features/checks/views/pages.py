"""The list of checks, and the page of one."""

from itertools import pairwise

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render

from analysis.checks.declaration import GROUPS
from analysis.checks.describe import changes, describe_settings
from analysis.checks.lead_sentence import lead_sentence
from analysis.checks.measure_rows import measure_rows
from analysis.checks.registry import KINDS
from analysis.explain.explanation import Explanation
from analysis.features.checks.history import line_of
from analysis.features.checks.reruns import criteria_changed
from analysis.features.checks.views.calculator import plan_query
from analysis.features.checks.views.next_step import next_step_after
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
        "next": next_step_after(check, explanation),
        **_about_measures(check, explanation),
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


def _about_measures(check: Check, explanation: Explanation) -> dict[str, object]:
    if check.declared.every_measure:
        rows = measure_rows(check.measure_results(), check.breakdown_results(), explanation)
        return {"rows": rows, "lead": lead_sentence(str(check.version), check.outlook, rows)}
    if check.declared.by_measure:
        return {"plan_query": plan_query(check.measure_results()[0], check.result["detail"])}
    return {}
