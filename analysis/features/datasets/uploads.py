"""From an upload to a draft whose files have been read."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import msgspec
from django.core.files import File
from django.core.files.base import ContentFile
from django.db import transaction
from django.urls import reverse

from analysis.errors import InputError
from analysis.features.datasets.cleanup import drop_unused, sweep
from analysis.features.datasets.drafts import change_draft, current
from analysis.features.datasets.storing import attach_table, store_file_in_pieces
from analysis.features.datasets.suggesting import suggested_periods
from analysis.features.jobs.running import Progress
from analysis.jsonable import jsonable
from analysis.models import DataFile, Dataset
from analysis.models.blobs import CHUNK_SIZE
from analysis.models.dataset_draft import Draft, NewVersion
from analysis.models.fields import save_valid
from analysis.tables import archives
from analysis.tables.read_options import Ambiguous, Question, Reading, for_todays_rules

if TYPE_CHECKING:
    from analysis.tables.table import Table


def start_draft(dataset: Dataset, uploads: Sequence[File], version: NewVersion | None, *, by: str) -> None:
    sweep(dataset.study)
    uploads = _unzipped(uploads[0]) if len(uploads) == 1 else uploads
    files = [store_file_in_pieces(dataset.study, str(each.name), each.chunks(CHUNK_SIZE)) for each in uploads]
    dataset.created_by, dataset.draft = by, jsonable(Draft(version=version))
    with transaction.atomic():
        save_valid(dataset)
        dataset.files.set(files)


def _unzipped(upload: File) -> Sequence[File]:
    """A zip of runs is stored as its files, just as if they had been uploaded together."""
    if not next(upload.chunks(CHUNK_SIZE), b"").startswith(archives.ZIP):
        return [upload]
    files = archives.files_in(str(upload.name), b"".join(upload.chunks(CHUNK_SIZE)))
    return [ContentFile(content, name) for name, content in files]


@transaction.atomic
def draft_again(dataset: Dataset, *, by: str) -> Dataset:
    """A draft of the same bytes, to be read differently. It retires `dataset` when it is confirmed."""
    dataset.study.lock()
    if draft := dataset.successors.filter(ready_at=None).first():
        return draft
    files = list(dataset.files.all())
    fields = ("study", "version", "kind", "use", "name", "origin", "independent")
    draft = Dataset(**{field: getattr(dataset, field) for field in fields}, replaces=dataset, created_by=by)
    readings = {for_todays_rules(file.record().reading) for file in files}
    draft.draft = jsonable(Draft(reading=readings.pop() if len(readings) == 1 else Reading()))
    save_valid(draft)
    for file in files:
        draft.files.create(
            study=file.study, name=file.name, size=file.size, sha256=file.sha256, content_id=file.content_id
        )
    return draft


def read_draft(progress: Progress, dataset_id: int, reading: dict[str, object]) -> str:
    """A task. What stops a file being read is kept on the draft, beside the options that may mend it."""
    dataset = current(dataset_id)
    if dataset.ready_at:
        raise InputError("This dataset is already in use. Choose “Read again differently” on its page.")
    chosen = msgspec.convert(reading, Reading)
    change_draft(dataset, reading=chosen, is_read=False, problem="", questions=())
    files = list(dataset.files.select_related("study", "content"))
    blobs = [file.table_id for file in files]
    try:
        questions: dict[str, Question] = {}
        tables = []
        for done, file in enumerate(files):
            progress((done + 0.1) / len(files))
            tables.append(_read(file, chosen))
            questions = {question.option: question for question in tables[-1].questions} | questions
    except Ambiguous as doubt:
        change_draft(dataset, questions=(doubt.question,))
    except InputError as error:
        change_draft(dataset, problem=str(error))
    else:
        found = suggested_periods(dataset, tables)
        suggestion = {"suggested": found.value, "suggested_why": found.sentence}
        with transaction.atomic():
            change_draft(dataset, is_read=True, questions=tuple(questions.values()), **suggestion)
            for file in files:
                file.save()
    finally:
        drop_unused([*blobs, *(file.table_id for file in files)])
    return reverse("dataset_preview", args=[dataset.study.slug, dataset.pk])


def discard_draft(dataset: Dataset) -> None:
    """It never counted, so it leaves nothing behind. Of a dataset in use, only unconfirmed changes go."""
    with transaction.atomic():
        dataset.study.lock()
        stored = Dataset.objects.filter(pk=dataset.pk)
        if not stored.filter(ready_at=None).exists():
            stored.update(draft={})
            return
        files = DataFile.objects.filter(datasets=dataset)
        blobs = [blob for pair in files.values_list("content", "table") for blob in pair]
        files.delete()
        stored.delete()
    drop_unused(blobs)
    sweep(dataset.study)


def _read(file: DataFile, reading: Reading) -> "Table":
    from analysis.tables.reader import read_table

    table = read_table(file.content.read(), file.name, reading)
    attach_table(file, table)
    return table
