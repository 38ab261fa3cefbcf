"""Model output whose runs were added together into one period, and keeping them apart."""

from django.db import transaction
from msgspec.structs import replace

from analysis.errors import InputError
from analysis.features.datasets.cleanup import drop_unused
from analysis.features.datasets.drafts import current, lock_unchanged, refusals_for_pages
from analysis.features.datasets.storing import attach_periods, is_large, put_in_use, tables_of
from analysis.features.jobs.running import Progress
from analysis.models import Dataset
from analysis.notes import NoteKind, about_files, of_kind
from analysis.tables.recipe import columns_in
from analysis.tables.run_keys import is_run_name, pooling_caution


def pooling_warning(dataset: Dataset) -> str:
    """The caution, if the dataset's runs were pooled, or else ""."""
    if dataset.kind != Dataset.Kind.SIMULATED:
        return ""
    if dataset.note_kinds:
        return next(iter(of_kind(dataset.noted(), NoteKind.POOLED)), "")
    return _look_for_pooling(dataset)


def notes_of(dataset: Dataset) -> list[str]:
    """The reader's notes on each file, and then those on making the periods."""
    notes: list[str] = [*about_files((file.name, file.noted()) for file in dataset.files.defer("outline"))]
    notes += dataset.noted()
    if (warning := pooling_warning(dataset)) and warning not in notes:
        notes.append(warning)
    return notes


def keep_runs_apart(progress: Progress, dataset_id: int, by: str) -> str:
    """A task. Makes the periods again for each run, in place. Earlier checks and rounds keep their record."""
    from analysis.tables.shaping.find_runs import find_runs

    dataset = current(dataset_id)
    recipe, tables, earlier = dataset.shape(), tables_of(dataset), dataset.period_data_id
    found = find_runs(tables, recipe)
    if not found.sentence:
        raise InputError("No period adds runs together, so there is nothing to change.")
    progress(0.5)
    with refusals_for_pages():
        attach_periods(dataset, replace(recipe, period=found.value), tables, [found.sentence])
    try:
        with transaction.atomic():
            stored = lock_unchanged(dataset)
            dataset.name, dataset.origin = stored.name, stored.origin
            put_in_use(dataset, by=by)
    finally:
        drop_unused([earlier, dataset.period_data_id])
    return dataset.get_absolute_url()


def _look_for_pooling(dataset: Dataset) -> str:
    """The first release kept no such note. Its column names clear most datasets without opening a table."""
    recipe = dataset.shape()
    grouping, used = recipe.period, columns_in(recipe)
    if grouping.by == "row" or any(map(is_run_name, (grouping.column, *grouping.within))):
        return ""
    suspects = []
    for column in dataset.outlined().columns:
        is_constant = column.kind == "number" and column.lowest == column.highest
        if is_run_name(column.name) and column.name not in used and not is_constant:
            suspects.append(column.name)
    pooled_files = of_kind(dataset.noted(), NoteKind.POOLED)
    if not suspects and not pooled_files:
        return ""
    if is_large(dataset):  # too slow to make sure of while a page waits
        return pooling_caution(suspects[0] if suspects else "")
    from analysis.tables.shaping.find_runs import pooled_runs

    return pooled_runs(tables_of(dataset), recipe)
