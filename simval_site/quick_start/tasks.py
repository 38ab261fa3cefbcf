"""The slow work behind "Is this right?": at once for small files, and as a job for large ones."""

from collections.abc import Mapping

import msgspec
from django.urls import reverse
from msgspec.structs import replace

from analysis.features.checks.jobs import MOST_PERIODS_AT_ONCE
from analysis.features.checks.running import compare_version
from analysis.features.datasets.storing import is_large, tables_of
from analysis.features.datasets.uploads import read_draft
from analysis.features.jobs.running import Progress, run_task
from analysis.jsonable import jsonable
from analysis.models import Study
from simval_site.quick_start.answers import SIDES, Answers, Shown, Side
from simval_site.quick_start.drafts import answers_of, drafts_of, keep, require_waiting, shown_of, tables_mark

Readings = Mapping[Side, Mapping[str, object]]


def start_work(
    study: Study, *, by: str, readings: Readings | None = None, seen: list[str] | None = None
) -> str:
    """The address to go on to. `readings` answer questions about the files.

    With `seen`, the marks of what the page showed, it goes on to compare unless there is more to see.
    """
    start = require_waiting(study)
    is_long = any(map(is_large, drafts_of(start).values()))
    has_many_periods = seen is not None and shown_of(start).period_count > MOST_PERIODS_AT_ONCE
    return run_task(
        study,
        work_task,
        {"study_id": study.pk, "answers": start.answers, "readings": readings or {}, "seen": seen, "by": by},
        title="Reading your files" if seen is None else "Comparing the model with the real data",
        back_url=reverse("quick_start", args=[study.slug]),
        long=is_long or has_many_periods,
    )


def work_task(
    progress: Progress, *, study_id: int, answers: object, readings: Readings, seen: list[str] | None, by: str
) -> str:
    # pandas loads only when it is needed.
    from simval_site.quick_start.confirming import confirm
    from simval_site.quick_start.trying import try_answers

    study = Study.objects.get(pk=study_id)
    page, given = reverse("quick_start", args=[study.slug]), msgspec.convert(answers, Answers)
    _read_what_is_unread(study, readings, progress)
    start = require_waiting(study)
    drafts, mark = drafts_of(start), tables_mark(start)
    if len(drafts) < len(SIDES) or not all(draft.drafted().is_read for draft in drafts.values()):
        keep(start, answers_of(start), Shown(tables=mark))
        return page
    tables = {side: tables_of(draft) for side, draft in drafts.items()}
    keys_in_use = [
        *study.measures.values_list("key", flat=True),
        *study.details.values_list("key", flat=True),
    ]
    is_new = given.wants_suggestions or shown_of(start).tables != mark
    trial = try_answers(
        replace(given, wants_suggestions=is_new), tables["simulated"], tables["real"], keys_in_use
    )
    progress(0.5)
    if answers_of(require_waiting(study)) == given:  # or else newer answers have their own work under way
        keep(start, trial.answers, replace(trial.shown, tables=mark))
    if seen is None or trial.preview is None:
        return page
    if is_new or not trial.shown.marks() <= set(seen):
        return f"{page}?look=again"
    version = confirm(start, trial.answers, trial.preview, tables, by=by)
    progress(0.7)
    return compare_version(version, drafts["real"], by=by).get_absolute_url()


def _read_what_is_unread(study: Study, readings: Readings, progress: Progress) -> None:
    for done, (side, draft) in enumerate(drafts_of(require_waiting(study)).items()):
        said = draft.drafted()
        is_untried = not (said.is_read or said.problem or said.questions)
        if is_untried or readings.get(side):
            read_draft(lambda share: None, draft.pk, jsonable(said.reading) | dict(readings.get(side, {})))
        progress(0.2 * (done + 1))
