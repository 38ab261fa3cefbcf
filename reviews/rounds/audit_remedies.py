"""Applying the remedy that the giveaway audit offers for one of a draft round's flags."""

from django.db import transaction
from msgspec.structs import replace

from analysis.errors import InputError
from analysis.features.datasets.storing import apply_recipe, tables_of
from analysis.features.jobs.running import Progress
from analysis.features.studies.log import record
from analysis.features.studies.measures import save_detail, save_measure
from analysis.models import Dataset, Study
from reviews.models import Round
from reviews.panels.states import require_state
from reviews.records.layout import Layout
from reviews.reports.audit.flags import CommonLabels, Conversion, Flag, Merging, Remedy, Rounding, Subject
from reviews.reports.recipes import converted
from reviews.reports.study_layout import layout_of, save_layout
from reviews.rounds.readiness import readiness

STALE = "That flag has changed or gone since the page was drawn, so nothing was done. Here is the audit now."


def mend_flag(round: Round, code: str, remedy_name: str, *, by: str) -> None:
    """Only what the audit offers at this moment, so that a second click or an old tab does nothing."""
    with transaction.atomic():
        require_state(round, Round.State.DRAFT)
        round.refresh_from_db()
        state = readiness(round)
        flag, subject, remedy = _offered(state.flags, code, remedy_name)
        if not isinstance(remedy, Conversion):
            _record(round, flag, remedy, by)
            _restyle(round.study, subject, remedy, by)
            return
    assert state.pool
    _convert(round, flag, subject, remedy, state.pool.datasets[remedy.side], by)


def mending_task(progress: Progress, round_id: int, code: str, remedy_name: str, by: str) -> str:
    if (round := Round.objects.filter(pk=round_id).first()) is None:
        raise InputError("The draft has been discarded.")
    mend_flag(round, code, remedy_name, by=by)
    return round.get_absolute_url()


def _offered(flags: list[Flag], code: str, remedy_name: str) -> tuple[Flag, Subject, Remedy]:
    for flag in flags:
        for remedy in flag.remedies:
            if flag.subject and (flag.code, remedy.name) == (code, remedy_name):
                return flag, flag.subject, remedy
    raise InputError(STALE)


def _restyle(study: Study, subject: Subject, remedy: Remedy, by: str) -> None:
    if not isinstance(remedy, Rounding):
        save_layout(study, _changed(layout_of(study), subject, remedy), by=by)
    elif subject.kind == "measure":
        measure = study.measures.get(key=subject.key)
        measure.decimals, measure.step = remedy.decimals, remedy.step
        save_measure(measure, by=by)
    else:
        detail = study.details.get(kind=subject.kind, key=subject.key)
        detail.decimals, detail.step = remedy.decimals, remedy.step
        save_detail(detail, by=by)


def _changed(layout: Layout, subject: Subject, remedy: Remedy) -> Layout:
    if isinstance(remedy, Merging):
        return replace(layout, merged_labels=(*layout.merged_labels, subject.key))
    if isinstance(remedy, CommonLabels):
        return replace(layout, common_labels=(*layout.common_labels, subject.key))
    return layout.keeping(lambda kind, key: (kind, key) != (subject.kind, subject.key))


def _convert(
    round: Round, flag: Flag, subject: Subject, remedy: Conversion, dataset: Dataset, by: str
) -> None:
    from analysis.tables.shaping.periods import make_periods  # pandas loads only when it is needed

    recipe, tables = converted(dataset.shape(), subject, remedy), tables_of(dataset)
    if recipe is None or list(make_periods(tables, recipe, dataset.kind).periods) == dataset.periods():
        raise InputError(
            f"The cells of {dataset.name} state their own unit, so {subject.label} is converted already. "
            "Check the other source, or the columns that it is taken from."
        )
    with transaction.atomic():
        require_state(round, Round.State.DRAFT)
        unchanged = round.study.datasets.in_use().filter(pk=dataset.pk, fingerprint=dataset.fingerprint)
        if (stored := unchanged.first()) is None:
            raise InputError(STALE)
        _record(round, flag, remedy, by)
        apply_recipe(stored, recipe, tables, by=by)


def _record(round: Round, flag: Flag, remedy: Remedy, by: str) -> None:
    record(round.study, by, "flag mended", round=round.number, flag=flag.text, remedy=remedy.text)
