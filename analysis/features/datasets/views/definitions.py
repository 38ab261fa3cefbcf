from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from msgspec.structs import replace

from analysis.features.datasets.drafts import change_draft
from analysis.features.datasets.forms.breakdowns import BreakdownWayForm
from analysis.features.datasets.forms.definition_forms import ContextWayForm, MeasureWayForm, WayForm
from analysis.features.datasets.forms.filters import FilterForm
from analysis.features.datasets.matching import items_of, with_way
from analysis.features.datasets.suggesting import like_precedent, matching_of
from analysis.features.datasets.views.matching import address, for_matching, form_context
from analysis.models import Dataset
from analysis.models.dataset_draft import Way
from analysis.tables.recipe import Breakdown, Context, Definition, Grouping
from analysis.web.access import MemberRequest
from analysis.web.forms import posted, refusal_on

FORMS: dict[str, tuple[type[WayForm], str]] = {
    "measure": (MeasureWayForm, "Add a measure"),
    "breakdown": (BreakdownWayForm, "Add a breakdown"),
    "context": (ContextWayForm, "Add context"),
}


@for_matching
def define(request: MemberRequest, dataset: Dataset, kind: str) -> HttpResponse:
    matching, outline, key = matching_of(dataset), dataset.outlined(), request.GET.get("key")
    items, period = items_of(dataset.study, matching.new_items), matching.recipe.period
    item = next((each for each in items if (each.kind, each.key) == (kind, key)), None)
    if kind not in FORMS or (key and not item):
        raise Http404
    form_class, title = FORMS[kind]
    way = item and (item.way_in(matching.recipe) or like_precedent(dataset, item, tidy=period.by == "row"))
    form = form_class(
        posted(request),
        outline=outline,
        item=item,
        way=way or _likeliest_way(kind, period),
        is_new=item is None or item in matching.new_items,
        others=[each for each in items if each != item],
        has_several_rows=period.by != "row",
    )
    back = address(dataset, "match")
    if form.is_valid():
        with refusal_on(form):
            change_draft(dataset, matching=with_way(matching, form.item(), form.way(), is_new=form.is_new))
            return redirect(back)
    context = {"form": form, "title": item.label if item else title, "back": back}
    return render(request, f"datasets/{kind}.html", context | form_context(dataset, outline))


@for_matching
def add_filter(request: MemberRequest, dataset: Dataset) -> HttpResponse:
    outline, back = dataset.outlined(), address(dataset, "match")
    form = FilterForm(posted(request), outline=outline)
    if form.is_valid():
        with refusal_on(form):
            matching = matching_of(dataset)
            filters = tuple(dict.fromkeys((*matching.recipe.filters, form.rule())))
            change_draft(
                dataset, matching=replace(matching, recipe=replace(matching.recipe, filters=filters))
            )
            return redirect(back)
    context = {"form": form, "title": "Add a filter", "back": back}
    return render(request, "datasets/filter.html", context | form_context(dataset, outline))


def _likeliest_way(kind: str, period: Grouping) -> Way:
    timed = period.column if period.by in ("day", "week", "shift") else ""
    if kind == "breakdown":
        return Breakdown("columns" if period.by == "row" else "hour", column=timed)
    if kind == "context":
        return Context(timed, "weekday") if timed and not period.clock_unit else Context("")
    return Definition(statistic="value" if period.by == "row" else "mean")
