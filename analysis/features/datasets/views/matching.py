from collections.abc import Callable
from functools import wraps
from typing import Any

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.http import urlencode
from msgspec.structs import replace

from analysis.features.datasets.drafts import change_draft
from analysis.features.datasets.forms.fields import MENU_COLUMNS
from analysis.features.datasets.forms.matching import MatchingForm
from analysis.features.datasets.forms.pairing import PairingForm
from analysis.features.datasets.matching import confirm_matching, items_for, try_matching, with_way
from analysis.features.datasets.storing import is_large, replaced_by
from analysis.features.datasets.suggesting import matching_of
from analysis.features.datasets.views.periods import shaping_context
from analysis.features.jobs.running import Task, run_task
from analysis.models import Dataset, Study
from analysis.models.dataset_draft import RECIPE_FIELDS, Item, Matching
from analysis.notes import restored
from analysis.tables.outline import Outline
from analysis.tables.recipe import Recipe
from analysis.tables.run_keys import size_in_words
from analysis.tables.shaping.describe import describe_filter, describe_recipe
from analysis.web.access import MemberRequest, View, for_members
from analysis.web.forms import posted, refusal_as_message, refusal_on


def for_matching(view: Callable[..., HttpResponse]) -> View:
    """Calls `view(request, dataset, ...)` for a dataset that has periods and has been read."""

    @for_members
    @wraps(view)
    def guarded(request: MemberRequest, study: Study, dataset_id: int, **arguments: Any) -> HttpResponse:
        candidates = study.datasets.filter(retired_at=None).exclude(kind=Dataset.Kind.SUPPORTING)
        dataset = get_object_or_404(candidates, pk=dataset_id)
        if not dataset.ready_at and not dataset.drafted().is_read:
            return redirect(address(dataset, "preview"))
        return view(request, dataset, **arguments)

    return guarded


def address(dataset: Dataset, page: str, *more: str) -> str:
    return reverse(f"dataset_{page}", args=[dataset.study.slug, dataset.pk, *more])


def form_context(dataset: Dataset, outline: Outline) -> dict[str, object]:
    return {
        "dataset": dataset,
        "typed_columns": outline.columns if len(outline.columns) > MENU_COLUMNS else (),
    }


@for_matching
def match(request: MemberRequest, dataset: Dataset) -> HttpResponse:
    """Every button saves the form first, so that nothing typed is lost on the way to another page."""
    matching, outline = matching_of(dataset), dataset.outlined()
    items, files = items_for(dataset, matching), dataset.files.count()
    form = MatchingForm(
        posted(request), matching=matching, items=items, outline=outline, fresh=not dataset.drafted().matching
    )
    if form.is_valid():
        with refusal_on(form):
            change_draft(
                dataset, matching=_after_removal(form.matching(), items, request.POST.get("remove", ""))
            )
            return redirect(_next_page(request, dataset))
    period, numeric = matching.recipe.period, {c.name for c in outline.columns if c.kind == "number"}
    draft = dataset.drafted()
    rows = [_row(item, matching, form) for item in items]
    context = {
        "form": form,
        "recipe": matching.recipe,
        "needs_clock": period.by in ("day", "week", "shift") and period.column in numeric,
        "runs_found": draft.suggested_why if draft.suggested == period else "",
        "several_files": files > 1,
        "filters": [describe_filter(rule) for rule in matching.recipe.filters],
        "measures": [row for item, row in zip(items, rows, strict=True) if item.kind == "measure"],
        "details": [row for item, row in zip(items, rows, strict=True) if item.kind != "measure"],
    }
    return render(request, "datasets/match.html", context | form_context(dataset, outline))


@for_matching
def review(request: MemberRequest, dataset: Dataset) -> HttpResponse:
    draft = dataset.drafted()
    if not draft.matching or not draft.trial:
        return redirect(address(dataset, "match") if dataset.draft or not dataset.ready_at else dataset)
    form = PairingForm(posted(request), draft.trial.pairings)
    if form.is_valid():
        with refusal_as_message(request):
            given = {"token": request.POST.get("token", "")[:64], "pairings": form.answers()}
            return redirect(_shape(dataset, confirm_matching, **given, by=request.user.username))
    notes = restored(draft.trial.notes, draft.trial.note_kinds)
    items = items_for(dataset, draft.matching)
    twins = dataset.study.datasets.exclude(ready_at=None).filter(
        files__sha256__in=dataset.files.values("sha256")
    )
    context = {
        "dataset": dataset,
        "draft": draft,
        "form": form,
        "size": size_in_words(draft.trial.count, draft.trial.runs),
        "replaced": replaced_by(dataset),
        "twins": [] if dataset.ready_at or dataset.replaces else twins.distinct(),
        **shaping_context(draft.matching.recipe, items, draft.trial.first, notes),
    }
    return render(request, "datasets/review.html", context)


def _row(item: Item, matching: Matching, form: MatchingForm) -> dict[str, object]:
    sentence = ""
    if way := item.way_in(matching.recipe):
        alone = replace(Recipe(), **{RECIPE_FIELDS[item.kind]: {"": way}})
        sentence = describe_recipe(alone, {})[-1].removeprefix(": ")
    return {
        "item": item,
        "sentence": sentence,
        "field": form.column_for(item),
        "new": item in matching.new_items,
    }


def _after_removal(matching: Matching, items: list[Item], target: str) -> Matching:
    for item in items:
        if target == f"{item.kind}:{item.key}":
            return with_way(matching, item, None, is_new=False)
    filters = tuple(rule for rule in matching.recipe.filters if target != f"filter:{describe_filter(rule)}")
    return replace(matching, recipe=replace(matching.recipe, filters=filters))


def _next_page(request: MemberRequest, dataset: Dataset) -> str:
    kind, _, key = request.POST.get("define", "").partition(":")
    if kind == "filter":
        return address(dataset, "filter")
    if kind in RECIPE_FIELDS:
        return address(dataset, "define", kind) + (f"?{urlencode({'key': key})}" if key else "")
    if "remove" not in request.POST:
        with refusal_as_message(request):
            return _shape(dataset, try_matching)
    return address(dataset, "match")


def _shape(dataset: Dataset, task: Task, **arguments: object) -> str:
    return run_task(
        dataset.study,
        task,
        {"dataset_id": dataset.pk, **arguments},
        title=f"Making the periods of {dataset.name}",
        back_url=address(dataset, "match"),
        long=is_large(dataset),
    )
