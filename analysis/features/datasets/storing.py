"""Storing files and making periods of them. The slow parts run before the transaction that counts.

Pages import this module, so pandas is loaded only by the functions that need it.
"""

import hashlib
from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

import msgspec
from django.db import transaction
from django.db.models import Count, Sum
from django.utils import timezone

from analysis.features.studies.log import record
from analysis.jsonable import fingerprint, jsonable
from analysis.models import Blob, DataFile, Dataset, Study
from analysis.models.blobs import CHUNK_SIZE
from analysis.models.fields import save_valid
from analysis.notes import kinds_to_store
from analysis.tables.limits import MEGABYTE
from analysis.tables.recipe import Recipe

if TYPE_CHECKING:
    from analysis.tables.table import Table

QUICK_BYTES, QUICK_FILES = MEGABYTE, 50


def store_file(study: Study, name: str, content: bytes) -> DataFile:
    starts = range(0, len(content), CHUNK_SIZE)
    return store_file_in_pieces(study, name, (content[start : start + CHUNK_SIZE] for start in starts))


def store_file_in_pieces(study: Study, name: str, pieces: Iterable[bytes]) -> DataFile:
    file, digest = DataFile(study=study, name=name[-255:], size=0), hashlib.sha256()

    def measured() -> Iterator[bytes]:
        for piece in pieces:
            digest.update(piece)
            file.size += len(piece)
            yield piece

    file.content = Blob.store_pieces(study, measured())
    file.sha256 = digest.hexdigest()
    file.save()
    return file


def keep_table(file: DataFile, table: "Table") -> None:
    """So that no later page parses the file. For drafts only: the reading is part of the fingerprint."""
    earlier = file.table
    attach_table(file, table)
    file.save()
    if earlier:
        earlier.delete()


def attach_table(file: DataFile, table: "Table") -> None:
    """The slow half of `keep_table`: the file is changed, and not yet saved."""
    from analysis.tables.make_outline import outline_table
    from analysis.tables.packing import pack

    file.table = Blob.store(file.study, pack(table))
    file.reading, file.notes = jsonable(table.reading), list(table.notes)
    file.note_kinds = kinds_to_store(table.notes)
    file.outline = jsonable(outline_table(table))


def add_dataset(
    dataset: Dataset,
    contents: Sequence[bytes],
    tables: Sequence["Table"],
    recipe: Recipe,
    *,
    by: str,
    notes: Sequence[str] = (),
) -> Dataset:
    """Store an unsaved dataset whole, from files that have already been read."""
    dataset.created_by = by
    save_valid(dataset)
    for content, table in zip(contents, tables, strict=True):
        file = store_file(dataset.study, table.file_name, content)
        keep_table(file, table)
        dataset.files.add(file)
    return apply_recipe(dataset, recipe, tables, by=by, notes=notes)


def tables_of(dataset: Dataset) -> list["Table"]:
    from analysis.tables.packing import unpack

    files = dataset.files.select_related("table").defer("outline")
    return [unpack(file.table.read()) for file in files if file.table]


def is_large(dataset: Dataset) -> bool:
    """Whether work on its tables belongs in a job."""
    files = dataset.files.aggregate(size=Sum("size", default=0), number=Count("pk"))
    return files["size"] > QUICK_BYTES or files["number"] > QUICK_FILES


def apply_recipe(
    dataset: Dataset, recipe: Recipe, tables: Sequence["Table"], *, by: str, notes: Sequence[str] = ()
) -> Dataset:
    """Make the dataset's periods and put it in use. A version's new output retires the one before."""
    earlier = dataset.period_data
    attach_periods(dataset, recipe, tables, notes)
    with transaction.atomic():
        put_in_use(dataset, by=by)
        if earlier:
            earlier.delete()
    return dataset


def attach_periods(
    dataset: Dataset, recipe: Recipe, tables: Sequence["Table"], notes: Sequence[str] = ()
) -> None:
    """The slow half of `apply_recipe`: the dataset is changed, and not yet saved.

    `notes` say what was inferred when the recipe was made.
    """
    from analysis.tables.shaping.periods import make_periods

    if dataset.kind != Dataset.Kind.SUPPORTING:
        made = make_periods(tables, recipe, dataset.kind)
        dataset.period_data = Blob.store(dataset.study, msgspec.json.encode(made.periods))
        dataset.period_count, dataset.run_count = len(made.periods), made.run_count
        every_note = [*notes, *made.notes]
        dataset.notes, dataset.note_kinds = list(map(str, every_note)), kinds_to_store(every_note)
    dataset.recipe = jsonable(recipe)


@transaction.atomic
def put_in_use(dataset: Dataset, *, by: str) -> None:
    dataset.study.lock()
    files = [file.record() for file in dataset.files.defer("outline")]
    dataset.fingerprint = fingerprint([[(file.sha256, file.reading) for file in files], dataset.shape()])
    action = "dataset reshaped" if dataset.ready_at else "dataset added"
    dataset.ready_at, dataset.draft = dataset.ready_at or timezone.now(), {}
    save_valid(dataset)
    for replaced in replaced_by(dataset):
        retire(replaced, by=by)
    record(
        dataset.study,
        by,
        action,
        dataset=dataset.name,
        kind=dataset.kind,
        use=dataset.use,
        **({"version": dataset.version.name} if dataset.version else {}),
        **({"independent": True} if dataset.independent else {}),
        files={file.name: file.sha256 for file in files},
        fingerprint=dataset.fingerprint,
    )


def replaced_by(dataset: Dataset) -> list[Dataset]:
    """What putting this dataset in use would retire."""
    others = dataset.study.datasets.in_use().exclude(pk=dataset.pk)
    replaced = others.filter(pk=dataset.replaces_id or 0)
    if dataset.kind == Dataset.Kind.SIMULATED and dataset.version_id:
        replaced |= others.filter(kind=dataset.kind, version=dataset.version_id)
    return list(replaced)


@transaction.atomic
def retire(dataset: Dataset, *, by: str) -> None:
    dataset.study.lock()
    dataset.refresh_from_db(fields=["retired_at"])
    if dataset.retired_at:
        return
    record(dataset.study, by, "dataset retired", dataset=dataset.name, fingerprint=dataset.fingerprint)
    dataset.retired_at, dataset.draft = timezone.now(), {}
    dataset.save(update_fields=["retired_at", "draft"])
