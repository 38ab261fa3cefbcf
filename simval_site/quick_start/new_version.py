"""A new version in one drop: its output is shaped as the last one was, and compared at once."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from django.core.files import File
from django.urls import reverse
from msgspec.structs import replace

from analysis.errors import InputError
from analysis.features.checks.jobs import MOST_PERIODS_AT_ONCE
from analysis.features.checks.running import compare_version, default_real
from analysis.features.datasets.drafts import change_draft, current
from analysis.features.datasets.forms.upload import check_files, name_after
from analysis.features.datasets.matching import confirm_matching, try_matching
from analysis.features.datasets.storing import is_large, tables_of
from analysis.features.datasets.uploads import discard_draft, read_draft, start_draft
from analysis.features.jobs.running import Progress, run_task
from analysis.jsonable import jsonable
from analysis.models import Dataset, Study
from analysis.models.dataset_draft import Matching, NewVersion
from analysis.tables.recipe import Recipe, columns_in

if TYPE_CHECKING:
    from analysis.tables.table import Table

UNLIKE = "The files are kept, but they are not like the last version’s."


def last_output(study: Study) -> Dataset | None:
    outputs = study.datasets.in_use().filter(kind=Dataset.Kind.SIMULATED).select_related("version")
    return outputs.order_by("version_id").last()


def add_version(earlier: Dataset, uploads: Sequence[File], name: str, changes: str, *, by: str) -> Dataset:
    """The new output, as a draft."""
    assert earlier.version
    check_files(uploads)
    draft = Dataset(study=earlier.study, kind=Dataset.Kind.SIMULATED, name=name_after(uploads))
    start_draft(draft, uploads, NewVersion(name, changes, earlier.version.paired), by=by)
    if twin := _with_the_same_files(draft):
        discard_draft(draft)
        whose = f"the output of {twin.version}" if twin.version else f"the real data “{twin}”"
        raise InputError(f"That is the same as {whose}. Choose the new version’s output.")
    return draft


def start_comparing(draft: Dataset, earlier: Dataset, *, by: str) -> str:
    """The address to go on to."""
    return run_task(
        draft.study,
        version_task,
        {"draft_id": draft.pk, "earlier_id": earlier.pk, "by": by},
        title="Comparing the new version",
        back_url=step_by_step_url(draft),
        long=is_large(draft) or earlier.period_count > MOST_PERIODS_AT_ONCE,
    )


def step_by_step_url(draft: Dataset) -> str:
    return reverse("dataset_preview", args=[draft.study.slug, draft.pk])


def version_task(progress: Progress, *, draft_id: int, earlier_id: int, by: str) -> str:
    """Output that needs a person's word is left as a draft, for the Data pages."""
    earlier = Dataset.objects.get(pk=earlier_id)
    draft = _read_like(earlier, draft_id)
    if not draft.drafted().is_read:
        return step_by_step_url(draft)
    progress(0.3)
    change_draft(draft, matching=Matching(_recipe_like(earlier, tables_of(draft))))
    try:
        try_matching(lambda share: None, draft_id)
    except InputError as error:
        raise InputError(f"{UNLIKE} {error}") from error
    trial = current(draft_id).drafted().trial
    assert trial
    # Where the new output has none of the real periods, the Data pages ask whether it is still matched.
    if earlier.version and earlier.version.paired and not _has_real_periods(draft):
        return reverse("dataset_review", args=[draft.study.slug, draft.pk])
    confirm_matching(lambda share: None, draft_id, trial.token, by)
    progress(0.6)
    version = current(draft_id).version
    assert version
    return compare_version(version, by=by).get_absolute_url()


def _with_the_same_files(draft: Dataset) -> Dataset | None:
    def digests(dataset: Dataset) -> set[str]:
        return set(dataset.files.values_list("sha256", flat=True))

    ours, others = digests(draft), draft.study.datasets.in_use().exclude(kind=Dataset.Kind.SUPPORTING)
    return next((each for each in others if digests(each) == ours), None)


def _read_like(earlier: Dataset, draft_id: int) -> Dataset:
    """A question that was settled for the earlier output is not asked again."""
    settled = jsonable(earlier.files.defer("outline")[0].record().reading)
    # These cannot be told from a file.
    chosen = ("missing", "text_columns", "entity_column", "event_column", "time_column")
    reading = {option: settled[option] for option in chosen if option in settled}
    while True:
        read_draft(lambda share: None, draft_id, reading)
        draft = current(draft_id)
        asked = {question.option for question in draft.drafted().questions}
        known = asked & (settled.keys() - reading.keys())
        if not known:
            return draft
        reading |= {option: settled[option] for option in known}


def _recipe_like(earlier: Dataset, tables: Sequence["Table"]) -> Recipe:
    """The same periods and figures. The runs may have moved from a column into files, or back."""
    from analysis.inference.keys import named_in
    from analysis.inference.runs import with_runs
    from analysis.inference.slips import quoted

    recipe, first = earlier.shape(), tables[0]
    grouping = recipe.period
    missing = sorted(name for name in columns_in(recipe) - {grouping.run} if not named_in(first, name))
    if missing:
        raise InputError(
            f"{UNLIKE} They lack {quoted(missing)}, and have {quoted(list(first.frame.columns))}."
        )
    real = default_real(earlier.study)
    if grouping.within or grouping.by == "file" or real is None:
        return recipe
    run = named_in(first, grouping.run) if grouping.run else ""
    without_runs = replace(grouping, run="", each_file=False, one_run=False)
    return replace(recipe, period=with_runs(without_runs, tables, tables_of(real)[0], run))


def _has_real_periods(draft: Dataset) -> bool:
    from analysis.checks.data import data_from_tables
    from analysis.checks.matching import coverage

    real, matching = default_real(draft.study), draft.drafted().matching
    if real is None or matching is None:
        return True
    ours = data_from_tables(draft.name, draft.kind, tables_of(draft), matching.recipe)
    return coverage(ours, data_from_tables(real.name, real.kind, tables_of(real), real.shape())) > 0
