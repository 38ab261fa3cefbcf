"""Storing files and making periods of them. The slow parts run before the transaction that counts."""

import hashlib
from collections.abc import Sequence

import msgspec
from django.db import transaction
from django.utils import timezone

from analysis.jsonable import fingerprint, jsonable
from analysis.models import Blob, DataFile, Dataset, Study
from analysis.models.fields import save_valid
from analysis.services.events import record
from analysis.tables.packing import pack, unpack
from analysis.tables.recipe import Recipe
from analysis.tables.shaping.periods import make_periods
from analysis.tables.table import Table


def store_file(study: Study, name: str, content: bytes) -> DataFile:
    sha256 = hashlib.sha256(content).hexdigest()
    blob = Blob.store(study, content)
    return DataFile.objects.create(
        study=study, name=name[-255:], size=len(content), sha256=sha256, content=blob
    )


def keep_table(file: DataFile, table: Table) -> None:
    """So that no later page parses the file. For drafts only: the reading is part of the fingerprint."""
    earlier = file.table
    file.table = Blob.store(file.study, pack(table))
    file.reading, file.notes = jsonable(table.reading), list(table.notes)
    file.save()
    if earlier:
        earlier.delete()


def add_dataset(
    dataset: Dataset, contents: Sequence[bytes], tables: Sequence[Table], recipe: Recipe, *, by: str
) -> Dataset:
    """Store an unsaved dataset whole, from files that have already been read."""
    dataset.created_by = by
    save_valid(dataset)
    for content, table in zip(contents, tables, strict=True):
        file = store_file(dataset.study, table.file_name, content)
        keep_table(file, table)
        dataset.files.add(file)
    return apply_recipe(dataset, recipe, tables, by=by)


def tables_of(dataset: Dataset) -> list[Table]:
    return [unpack(file.table.read()) for file in dataset.files.select_related("table") if file.table]


def apply_recipe(dataset: Dataset, recipe: Recipe, tables: Sequence[Table], *, by: str) -> Dataset:
    """Make the dataset's periods and put it in use. A version's new output retires the one before."""
    earlier = dataset.period_data
    if dataset.kind != Dataset.Kind.SUPPORTING:
        made = make_periods(tables, recipe)
        dataset.period_data = Blob.store(dataset.study, msgspec.json.encode(made.periods))
        dataset.period_count, dataset.notes = len(made.periods), list(made.notes)
    dataset.recipe = jsonable(recipe)
    files = [file.record() for file in dataset.files.all()]
    dataset.fingerprint = fingerprint([[(file.sha256, file.reading) for file in files], recipe])
    with transaction.atomic():
        dataset.study.lock()
        action = "dataset reshaped" if dataset.ready_at else "dataset added"
        dataset.ready_at = dataset.ready_at or timezone.now()
        save_valid(dataset)
        if dataset.kind == Dataset.Kind.SIMULATED and dataset.version:
            for replaced in (
                dataset.version.datasets.in_use().filter(kind=dataset.kind).exclude(pk=dataset.pk)
            ):
                retire(replaced, by=by)
        if earlier:
            earlier.delete()
        record(
            dataset.study,
            by,
            action,
            dataset=dataset.name,
            kind=dataset.kind,
            use=dataset.use,
            files={file.name: file.sha256 for file in files},
            fingerprint=dataset.fingerprint,
        )
    return dataset


@transaction.atomic
def retire(dataset: Dataset, *, by: str) -> None:
    record(dataset.study, by, "dataset retired", dataset=dataset.name, fingerprint=dataset.fingerprint)
    dataset.retired_at = timezone.now()
    dataset.save(update_fields=["retired_at"])
