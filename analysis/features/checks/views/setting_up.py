"""Setting a check up, and the planning calculator."""

from typing import Any

from django.db.models import Q
from django.http import Http404, HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.utils.module_loading import import_string

from analysis.checks.registry import KINDS
from analysis.features.checks.forms.table import TableForm
from analysis.features.checks.jobs import start_check
from analysis.models import Dataset, Study, Version
from analysis.web.access import MemberRequest, for_members
from analysis.web.downloads import requested_part
from analysis.web.forms import posted, refusal_on


@for_members
def new_check(request: MemberRequest, study: Study, kind: str) -> HttpResponse:
    """The query may name a `version`, a `dataset` and a check that this `replaces`, and fill in fields."""
    if kind not in KINDS:
        raise Http404
    form_class = import_string(f"analysis.features.checks.forms.{KINDS[kind].form}")
    query = request.GET
    replaces = _chosen(study.checks.filter(kind=kind), "number", query.get("replaces"))
    version = _chosen(study.versions, "pk", query.get("version")) or (replaces and replaces.version)
    page = {"kind": KINDS[kind], "title": KINDS[kind].label, "replaces": replaces, "version": version}
    if KINDS[kind].of_a_version and not study.versions.exists():
        return render(request, "checks/no_version.html", page)
    initial = form_class.initial_from(replaces) if replaces and "typed" not in query else {}
    initial |= {name: values if name == "families" else values[-1] for name, values in query.lists()}
    options: dict[str, Any] = {"study": study, "initial": initial}
    if issubclass(form_class, TableForm):
        earlier = replaces and replaces.datasets_by_role()["table"].pk
        dataset = _chosen(study.datasets.in_use(), "pk", query.get("dataset", str(earlier)))
        if dataset is None:
            offered = _offered(study, version, of_a_version=form_class.of_a_version)
            return render(
                request, "checks/choose_data.html", page | {"datasets": offered, "needs": form_class.needs}
            )
        options["dataset"] = page["dataset"] = dataset
    form = form_class(posted(request), **options)
    if form.is_valid():
        with refusal_on(form):
            by, back = request.user.username, _as_typed(request)
            return redirect(start_check(study, form.order(), by=by, back_url=back, replaces=replaces))
    return render(request, "checks/form.html", page | {"form": form})


@for_members
def plan(request: MemberRequest, study: Study) -> HttpResponse:
    from analysis.features.checks.forms.plan import PlanForm

    form, result = PlanForm(request.GET or None), None
    if form.is_valid():
        with refusal_on(form):
            result = form.explained(study.alpha, study.beta)
    if result and (part := requested_part(request, plan=result)):
        return part
    return render(request, "checks/plan.html", {"form": form, "result": result})


def _chosen(among: Any, field: str, text: str | None) -> Any:
    is_number = text and text.isascii() and text.isdecimal() and len(text) < 10
    return among.filter(**{field: text}).first() if is_number else None


def _offered(study: Study, version: Version | None, *, of_a_version: bool) -> list[Dataset]:
    """Supporting tables first. Real data cannot show what a model's program does."""
    datasets = study.datasets.in_use().select_related("version").reverse()
    if of_a_version:
        datasets = datasets.exclude(kind=Dataset.Kind.REAL)
    if version:
        datasets = datasets.filter(Q(version=version) | Q(version=None))
    # A version's own tables suit its checks, and the study's suit checks on input data.
    return sorted(
        datasets, key=lambda each: (each.kind != Dataset.Kind.SUPPORTING, bool(each.version) != of_a_version)
    )


def _as_typed(request: MemberRequest) -> str:
    """This form with what was typed, for going back to when a job is refused."""
    query = QueryDict(mutable=True)
    query.update({name: request.GET[name] for name in ("dataset", "replaces") if name in request.GET})
    query.update(request.POST)
    query.pop("csrfmiddlewaretoken", None)
    query["typed"] = "yes"
    return f"{request.path}?{query.urlencode()}"
