"""One version's tests again, on another version or on new real data."""

from django.db import transaction
from django.urls import reverse

from analysis.errors import InputError
from analysis.features.checks.reruns import repeat_checks
from analysis.features.checks.running import current_checks, output_of
from analysis.features.datasets.storing import is_large
from analysis.features.jobs.running import Progress, run_task
from analysis.features.studies.log import record
from analysis.models import Dataset, Version
from reviews.models import Round
from reviews.rounds.drafting import save_draft
from reviews.rounds.seating import seat_expert

REPEATED = "tests repeated"
DESIGN = (
    *("real_count", "simulated_count", "control_count", "practice_count"),
    *("split_disclosed", "alpha", "margin", "briefing"),
)


def start_repeat(source: Version, target: Version, real: Dataset | None, *, with_round: bool, by: str) -> str:
    """The address to go on to."""
    datasets = [output_of(target), *filter(None, [real])]
    checks = current_checks(source)
    if not checks.exists() and not (with_round and _last_round(source)):
        raise InputError(f"{source} has no checks or rounds to repeat.")
    return run_task(
        target.study,
        repeat_task,
        {"source_id": source.pk, "target_id": target.pk, "real_id": real and real.pk}
        | {"with_round": with_round, "by": by},
        title=f"Repeating the tests of {source}",
        back_url=target.get_absolute_url(),
        long=checks.count() > 3
        or checks.of_kinds(lambda kind: kind.slow).exists()
        or any(map(is_large, datasets)),
    )


def repeat_task(
    progress: Progress, *, source_id: int, target_id: int, real_id: int | None, with_round: bool, by: str
) -> str:
    source, target = Version.objects.get(pk=source_id), Version.objects.get(pk=target_id)
    real = Dataset.objects.get(pk=real_id) if real_id else None
    repeated = repeat_checks(source, target, real, by=by, progress=progress)
    model = _last_round(source) if with_round else None
    event = record(
        target.study,
        by,
        REPEATED,
        source=source.name,
        version=target.name,
        checks=[check.number for check in repeated.checks],
        skipped=[f"{check}. {why}" for check, why in repeated.skipped],
        round=_draft_like(model, target, real, by).number if model else None,
    )
    return reverse("repeated", args=[target.study.slug, event.number])


def _last_round(version: Version) -> Round | None:
    return version.rounds.exclude(state=Round.State.DRAFT).last()


@transaction.atomic
def _draft_like(model: Round, version: Version, real: Dataset | None, by: str) -> Round:
    """A draft, since the new output has yet to pass the giveaway audit."""
    design = {field: getattr(model, field) for field in DESIGN}
    round = save_draft(Round(study=version.study, version=version, real=real or model.real, **design))
    for seat in model.seats.filter(excluded_because="", expert__erased_at=None).select_related("expert"):
        seat_expert(round, seat.expert, by=by)
    return round
