"""Matching a dataset's columns to what the study shows: drafted, tried, and then confirmed whole."""

from django.db import transaction
from django.urls import reverse
from msgspec.structs import replace

from analysis.errors import InputError
from analysis.features.datasets.cleanup import drop_unused
from analysis.features.datasets.drafts import change_draft, current, lock_unchanged, refusals_for_pages
from analysis.features.datasets.labels import unshared_labels
from analysis.features.datasets.pairing import set_pairings, suggested_pairings
from analysis.features.datasets.storing import attach_periods, put_in_use, tables_of
from analysis.features.jobs.running import Progress
from analysis.features.studies.measures import save_detail, save_measure
from analysis.features.studies.saving import save_version
from analysis.models import Dataset, Detail, Measure, Study, Version
from analysis.models.dataset_draft import RECIPE_FIELDS, Item, ItemKind, Matching, Trial, Way
from analysis.models.fields import new_token
from analysis.notes import kinds_to_store
from analysis.tables.recipe import Recipe

FIRST_PERIODS = 10


def items_of(study: Study, new_items: tuple[Item, ...] = ()) -> list[Item]:
    """Measures first."""
    items = [Item("measure", m.key, m.label, m.unit, m.decimals) for m in study.measures.all()]
    for d in study.details.all():
        kind: ItemKind = "context" if d.kind == Detail.Kind.CONTEXT else "breakdown"
        items.append(Item(kind, d.key, d.label, d.unit, d.decimals, d.axis_label))
    by_key = {(item.kind, item.key): item for item in (*items, *new_items)}
    return sorted(by_key.values(), key=lambda item: list(RECIPE_FIELDS).index(item.kind))


def items_for(dataset: Dataset, matching: Matching) -> list[Item]:
    """What the dataset could give. Real data need not give a measure whose real figure is stated."""
    stated = set(dataset.study.measures.exclude(target=None).values_list("key", flat=True))
    spared = stated - set(matching.recipe.measures) if dataset.kind == Dataset.Kind.REAL else set()
    items = items_of(dataset.study, matching.new_items)
    return [item for item in items if item.kind != "measure" or item.key not in spared]


def with_way(matching: Matching, item: Item, way: Way | None, *, is_new: bool) -> Matching:
    """With `item` made in that way, or not at all. A new item that is not made is forgotten."""
    field = RECIPE_FIELDS[item.kind]
    ways = {**getattr(matching.recipe, field), item.key: way}
    recipe = replace(matching.recipe, **{field: {key: each for key, each in ways.items() if each}})
    new_items = {(each.kind, each.key): each for each in (*matching.new_items, *([item] if is_new else []))}
    return Matching(recipe, tuple(each for each in new_items.values() if each.way_in(recipe)))


def try_matching(progress: Progress, dataset_id: int) -> str:
    """A task."""
    from analysis.tables.shaping.periods import make_periods

    dataset = current(dataset_id)
    matching = dataset.drafted().matching
    if not matching or not matching.recipe.measures:
        raise InputError("Choose or add at least one measure.")
    tables = tables_of(dataset)
    progress(0.5)
    with refusals_for_pages():
        made = make_periods(tables, matching.recipe, dataset.kind)
    notes = [*made.notes, *unshared_labels(dataset, matching.recipe, made.periods)]
    trial = Trial(
        token=new_token(),
        count=len(made.periods),
        first=made.periods[:FIRST_PERIODS],
        notes=tuple(notes),
        note_kinds=tuple(kinds_to_store(notes)),
        runs=made.run_count,
        pairings=tuple(suggested_pairings(dataset, matching.recipe, made.periods)),
    )
    change_draft(dataset, trial=trial)
    return reverse("dataset_review", args=[dataset.study.slug, dataset.pk])


def confirm_matching(
    progress: Progress, dataset_id: int, token: str, by: str, pairings: dict[str, bool] | None = None
) -> str:
    """A task. The dataset, its new version and its new measures all arrive together, or none does.

    `pairings` says, by a version's name, whether it is to be matched to the real periods.
    """
    dataset = current(dataset_id)
    draft, earlier = dataset.drafted(), dataset.period_data_id
    if not draft.matching or not draft.trial or draft.trial.token != token:
        raise InputError("The matching has changed since those periods were shown. Look at them again.")
    tables = tables_of(dataset)
    progress(0.5)
    attach_periods(dataset, draft.matching.recipe, tables)
    try:
        with transaction.atomic():
            _catch_up(dataset)
            if new := draft.version:
                version = Version(study=dataset.study, name=new.name, changes=new.changes, paired=new.paired)
                version.paired = (pairings or {}).get(new.name, new.paired)
                dataset.version = save_version(version, by=by)
            set_pairings(dataset.study, pairings or {}, by=by)
            _add_items(dataset.study, draft.matching.new_items, by)
            put_in_use(dataset, by=by)
    finally:
        drop_unused([earlier, dataset.period_data_id])
    return dataset.get_absolute_url()


@transaction.atomic
def confirm_table(dataset: Dataset, *, by: str) -> None:
    """A supporting table has no periods, so it is ready once it reads."""
    _catch_up(dataset)
    if not dataset.drafted().is_read or dataset.drafted().questions:
        raise InputError("Settle how the file is read first.")
    attach_periods(dataset, Recipe(), [])
    put_in_use(dataset, by=by)


def _catch_up(dataset: Dataset) -> None:
    stored = lock_unchanged(dataset)
    if not stored.ready_at and stored.replaces:
        stored = stored.replaces
        if stored.retired_at:
            raise InputError(f"“{stored}” has been retired since this draft began. Discard the draft.")
    dataset.name, dataset.origin, dataset.use = stored.name, stored.origin, stored.use
    dataset.independent = stored.independent


def _add_items(study: Study, items: tuple[Item, ...], by: str) -> None:
    existing = {(item.kind, item.key): item for item in items_of(study)}
    for item in items:
        fields = {"key": item.key, "label": item.label, "unit": item.unit, "decimals": item.decimals}
        if twin := existing.get((item.kind, item.key)):
            if (twin.label, twin.unit) != (item.label, item.unit):
                raise InputError(
                    f"The study has gained “{twin.label}” meanwhile. Leave out your new “{item.label}”, "
                    "and match that one or add yours again."
                )
        elif item.kind == "measure":
            save_measure(Measure(study=study, **fields), by=by)
        else:
            save_detail(Detail(study=study, kind=item.kind, axis_label=item.axis_label, **fields), by=by)
