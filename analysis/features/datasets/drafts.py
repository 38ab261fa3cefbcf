"""A dataset's draft, which pages and jobs in other processes may both be changing."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.db import transaction
from msgspec.structs import replace

from analysis.errors import InputError
from analysis.jsonable import jsonable
from analysis.models import Dataset
from analysis.tables.read_options import Ambiguous

_STUDY_FILE_KEY = re.compile(
    r" \((from_unit|to_unit|each_file|shift_starts|clock_unit|clock_start|weight|unweighted|per"
    r"|period|run|columns)\)"
)


def current(dataset_id: int) -> Dataset:
    if dataset := Dataset.objects.filter(pk=dataset_id, retired_at=None).select_related("study").first():
        return dataset
    raise InputError("This dataset has been discarded or retired.")


def lock_unchanged(dataset: Dataset) -> Dataset:
    """Inside a transaction, after slow work: the dataset as it is stored, if the work still applies."""
    dataset.study.lock()
    stored = current(dataset.pk)
    if (stored.drafted(), stored.fingerprint) != (dataset.drafted(), dataset.fingerprint):
        raise InputError("This dataset was changed meanwhile, perhaps in another tab. Look at it again.")
    return stored


@transaction.atomic
def change_draft(dataset: Dataset, **changes: Any) -> None:
    """Any change makes the last trial out of date."""
    lock_unchanged(dataset)
    dataset.draft = jsonable(replace(dataset.drafted(), **{"trial": None, **changes}))
    dataset.save(update_fields=["draft"])


def for_pages(sentence: str) -> str:
    """Without the hints that are meant for someone writing a study file."""
    return _STUDY_FILE_KEY.sub("", sentence)


@contextmanager
def refusals_for_pages() -> Iterator[None]:
    try:
        yield
    except Ambiguous as doubt:
        raise InputError(f"{doubt.question.text} Say which where the file is read.") from doubt
    except InputError as error:
        raise InputError(for_pages(str(error))) from error
