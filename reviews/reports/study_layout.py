"""A study's layout and labels, as they stand now."""

from collections.abc import Sequence

import msgspec
from django.db import transaction
from msgspec.structs import replace

from analysis.errors import InputError
from analysis.features.studies.log import record
from analysis.models import Dataset, Detail, Study
from analysis.tables.recipe import Recipe
from reviews.models import StoredLayout
from reviews.records.layout import MOST_BLOCKS, AnyBlock, ChartBlock, ContextBlock, FiguresBlock, Layout
from reviews.records.style import Format, Style
from reviews.reports.labels import labels_to_show, one_spelling

_PERIODIC = {"day": "Daily", "week": "Weekly", "month": "Monthly", "hour": "Hourly", "year": "Annual"}


def default_title(study: Study) -> str:
    return f"{_PERIODIC.get(study.period_noun, study.period_noun.capitalize())} report"


def layout_of(study: Study) -> Layout:
    """Until one is saved, the report shows everything."""
    details = list(study.details.all())
    if stored := StoredLayout.objects.filter(study=study).first():
        known = {(detail.kind, detail.key) for detail in details}
        known |= {("measure", key) for key in study.measures.values_list("key", flat=True)}
        return msgspec.convert(stored.layout, Layout).keeping(lambda kind, key: (kind, key) in known)
    context = tuple(detail.key for detail in details if detail.kind == Detail.Kind.CONTEXT)
    measures = tuple(study.measures.filter(target__isnull=True).values_list("key", flat=True))
    blocks: list[AnyBlock] = [ContextBlock(context)] if context else []
    blocks += [FiguresBlock(measures)] if measures else []
    blocks += [ChartBlock(detail.key) for detail in details if detail.kind == Detail.Kind.BREAKDOWN]
    return Layout(default_title(study), tuple(blocks[:MOST_BLOCKS]))


@transaction.atomic
def save_layout(study: Study, layout: Layout, *, by: str) -> None:
    style_of(study, [], layout)
    record(study, by, "layout changed", layout=layout)
    StoredLayout.objects.update_or_create(study=study, defaults={"layout": layout})


def style_of(study: Study, datasets: Sequence[Dataset], layout: Layout | None = None) -> Style:
    layout = layout or layout_of(study)
    recipes = [dataset.shape() for dataset in datasets]
    details = list(study.details.all())
    measures = {m.key: Format(m.label, m.unit, m.decimals, m.step) for m in study.measures.all()}
    breakdowns = {
        d.key: Format(d.label, d.unit, d.decimals, d.step, d.axis_label, _counts_in_all(d.key, recipes))
        for d in details
        if d.kind == Detail.Kind.BREAKDOWN
    }
    context = {d.key: d.label for d in details if d.kind == Detail.Kind.CONTEXT}
    _require_known(layout.measures(), list(measures), "measure")
    _require_known(layout.breakdowns(), list(breakdowns), "breakdown")
    _require_known(layout.context(), list(context), "context item")
    style = Style(
        layout,
        {key: measures[key] for key in layout.measures()},
        {key: breakdowns[key] for key in layout.breakdowns()},
        {key: context[key] for key in layout.context()},
    )
    return _relabelled(style, datasets) if layout.merged_labels or layout.common_labels else style


def unmatched(style: Style, dataset: Dataset) -> list[str]:
    """The labels of what the report shows and the dataset does not give."""
    recipe = dataset.shape()
    return [
        *(form.label for key, form in style.measures.items() if key not in recipe.measures),
        *(form.label for key, form in style.breakdowns.items() if key not in recipe.breakdowns),
        *(label for key, label in style.context.items() if key not in recipe.context),
    ]


def _relabelled(style: Style, datasets: Sequence[Dataset]) -> Style:
    """Settled on whole datasets, so that the labels shown say nothing of which periods were drawn."""
    sources = [dataset.periods() for dataset in datasets]
    merged, common = style.layout.merged_labels, style.layout.common_labels
    breakdowns = dict(style.breakdowns)
    for key in breakdowns.keys() & {*merged, *common}:
        cells = [[period.series[key] for period in source if key in period.series] for source in sources]
        labels = labels_to_show(list(filter(None, cells)), merged=key in merged, common=key in common)
        breakdowns[key] = replace(breakdowns[key], labels=labels)
    spellings = {}
    for key in (key for key in style.context if key in merged):
        shown = one_spelling(period.context.get(key, "") for source in sources for period in source)
        spellings[key] = {text: spelling for text, spelling in shown.items() if text != spelling}
    return replace(style, breakdowns=breakdowns, context_spellings=spellings)


def _counts_in_all(key: str, recipes: Sequence[Recipe]) -> bool:
    ways = [recipe.breakdowns[key] for recipe in recipes if key in recipe.breakdowns]
    return all(way.by != "columns" and way.value.statistic in ("count", "sum") for way in ways)


def _require_known(keys: Sequence[str], known: Sequence[str], noun: str) -> None:
    for key in keys:
        if key not in known:
            raise InputError(
                f"The layout names the {noun} “{key}”. The study has: {', '.join(known) or 'none'}."
            )
        if keys.count(key) > 1:
            raise InputError(f"The layout shows the {noun} “{key}” twice.")
