"""A study's quick start while it waits: its two drafts, and the answers so far."""

from collections.abc import Sequence

import msgspec
from django.core.files import File
from django.db import transaction
from msgspec.structs import replace

from analysis.errors import InputError
from analysis.features.datasets.forms.upload import check_files, name_after
from analysis.features.datasets.uploads import discard_draft, start_draft
from analysis.inference.overrules import NOTHING_SAID
from analysis.jsonable import jsonable
from analysis.models import Dataset, Study
from analysis.models.dataset_draft import NewVersion
from simval_site.models import QuickStart
from simval_site.quick_start.answers import SIDES, Answers, Shown, Side

OVER = "These files have been put in use or discarded meanwhile, perhaps in another tab."


def waiting_start(study: Study) -> QuickStart | None:
    """None once either draft has been put in use, here or on the Data pages."""
    waiting = QuickStart.objects.filter(study=study, real__ready_at=None, simulated__ready_at=None)
    return waiting.select_related("study", "real", "simulated").first()


def is_waiting(study: Study) -> bool:
    return waiting_start(study) is not None


def require_waiting(study: Study) -> QuickStart:
    if start := waiting_start(study):
        return start
    raise InputError(OVER)


def drafts_of(start: QuickStart) -> dict[Side, Dataset]:
    """Those that have been uploaded."""
    return {side: draft for side in SIDES if (draft := getattr(start, side))}


def tables_mark(start: QuickStart) -> tuple[int | None, ...]:
    """It changes whenever either side is read."""
    return tuple(draft.files.values_list("table", flat=True)[0] for draft in drafts_of(start).values())


def answers_of(start: QuickStart) -> Answers:
    return msgspec.convert(start.answers, Answers)


def shown_of(start: QuickStart) -> Shown:
    return msgspec.convert(start.shown, Shown, str_keys=True)


def keep(start: QuickStart, answers: Answers, shown: Shown | None = None) -> None:
    """It does nothing if the quick start is over."""
    start.answers = jsonable(answers)
    if shown is not None:
        start.shown = msgspec.to_builtins(shown, str_keys=True)
    QuickStart.objects.filter(pk=start.pk).update(answers=start.answers, shown=start.shown)


def free_version_name(study: Study) -> str:
    taken = set(study.versions.values_list("name", flat=True))
    number = len(taken) + 1
    while f"v{number}" in taken:
        number += 1
    return f"v{number}"


def add_files(study: Study, side: Side, uploads: Sequence[File], *, by: str) -> None:
    """They take the place of any that the side had. What was said of the measures is kept."""
    check_files(uploads)
    draft = Dataset(study=study, kind=side, name=name_after(uploads), use=_use_of(side))
    start_draft(draft, uploads, _version_of(study, side), by=by)
    with transaction.atomic():
        study.lock()
        start = begin(study)
        earlier = getattr(start, side)
        setattr(start, side, draft)
        start.save()
        keep(start, _afresh(answers_of(start)), Shown())
    if earlier:
        discard_draft(earlier)


@transaction.atomic
def begin(study: Study) -> QuickStart:
    study.lock()
    if start := waiting_start(study):
        return start
    QuickStart.objects.filter(study=study).delete()
    return QuickStart.objects.create(study=study)


@transaction.atomic
def swap_sides(study: Study) -> None:
    study.lock()
    start = require_waiting(study)
    start.real, start.simulated = start.simulated, start.real
    start.save()
    for side, draft in drafts_of(start).items():
        draft.kind, draft.use = side, _use_of(side)
        said = replace(draft.drafted(), version=_version_of(study, side), matching=None, trial=None)
        draft.draft = jsonable(replace(said, suggested=None, suggested_why=""))
        draft.save()
    answers = answers_of(start)
    measures = tuple(replace(row, real=row.simulated, simulated=row.real) for row in answers.measures)
    keep(start, _afresh(replace(answers, measures=measures)), Shown())


def _afresh(answers: Answers) -> Answers:
    """Without what was said of the earlier files' runs and periods."""
    return replace(answers, said=NOTHING_SAID, run="", matched=None, wants_suggestions=True)


def _use_of(side: Side) -> str:
    return Dataset.Use.CALIBRATION if side == "real" else ""


def _version_of(study: Study, side: Side) -> NewVersion | None:
    return NewVersion(free_version_name(study), "", paired=False) if side == "simulated" else None
