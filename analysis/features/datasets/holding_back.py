"""Which real data is held back for validation. Data that has shaped the model cannot become so."""

import hashlib
import secrets
from collections.abc import Sequence

from django.db import transaction
from django.urls import reverse
from msgspec.structs import replace

from analysis.errors import InputError
from analysis.explain.wording import count, listed
from analysis.features.datasets.cleanup import drop_unused
from analysis.features.datasets.drafts import current, lock_unchanged
from analysis.features.datasets.storing import attach_periods, put_in_use, tables_of
from analysis.features.jobs.running import Progress
from analysis.features.studies.log import record
from analysis.models import Dataset
from analysis.models.fields import TEXT_LENGTH, save_valid


def uses_of(dataset: Dataset) -> list[str]:
    """The checks and opened panels that rest on it, or on what it was read again or split from."""
    parents = dict(dataset.study.datasets.values_list("pk", "replaces"))
    lineage = [dataset.pk]
    while parent := parents[lineage[-1]]:
        lineage.append(parent)
    datasets = Dataset.objects.filter(pk__in=lineage)
    checks = datasets.filter(checks__isnull=False).values_list("checks__number", flat=True)
    rounds = datasets.filter(rounds__opened_at__isnull=False).values_list("rounds__number", flat=True)
    lineups = datasets.filter(lineups__opened_at__isnull=False).values_list("lineups__number", flat=True)
    reviews = datasets.filter(reviews__opened_at__isnull=False).values_list("reviews__number", flat=True)
    uses = {"check": checks, "round": rounds, "line-up": lineups, "review": reviews}
    return [f"{noun} {number}" for noun, numbers in uses.items() for number in sorted(set(numbers))]


def require_unused(dataset: Dataset) -> None:
    if uses := uses_of(dataset):
        raise InputError(
            f"This data has already been used, in {listed(uses, 4)}, so none of it can now be called "
            "held back. Collect new real data for the final validation."
        )


@transaction.atomic
def describe_dataset(
    dataset: Dataset, *, name: str, origin: str, use: str, independent: bool | None = None, by: str
) -> None:
    dataset.study.lock()
    stored = current(dataset.pk)
    independent = stored.independent if independent is None else independent
    given = {"name": name, "origin": origin, "use": use, "independent": independent}
    changed = {
        field: [getattr(stored, field), new] for field, new in given.items() if getattr(stored, field) != new
    }
    if "use" in changed and use == Dataset.Use.VALIDATION:
        require_unused(stored)
    if changed:
        stored.name, stored.origin, stored.use, stored.independent = name, origin, use, independent
        save_valid(stored)
        record(stored.study, by, "dataset changed", dataset=name, fingerprint=stored.fingerprint, **changed)


def drawn(keys: Sequence[str], number: int, seed: int) -> list[str]:
    """Ranked by a hash, so that the seed gives the same periods in any release and any language."""
    return sorted(keys, key=lambda key: hashlib.sha256(f"{seed}\n{key}".encode()).digest())[:number]


def hold_back(progress: Progress, dataset_id: int, number: int, at_random: bool, by: str) -> str:
    """A task. Splits real data in two, and retires the whole."""
    whole = current(dataset_id)
    require_unused(whole)
    keys = [period.key for period in whole.periods()]
    if not 0 < number < len(keys):
        raise InputError(f"There are {count(len(keys), 'period')}. Leave at least one on each side.")
    seed = secrets.randbits(32) if at_random else None
    held = set(keys[-number:] if seed is None else drawn(keys, number, seed))
    how = "the last" if seed is None else f"drawn at random with seed {seed}"
    story = f"Split from “{whole}”: {number:,} of {len(keys):,} periods held back ({how})."
    parts = [_part(whole, use, story, by) for use in (Dataset.Use.CALIBRATION, Dataset.Use.VALIDATION)]
    tables = tables_of(whole)
    try:
        for part, is_held in zip(parts, (False, True), strict=True):
            only = tuple(key for key in keys if (key in held) == is_held)
            attach_periods(part, replace(whole.shape(), only_periods=only), tables)
            progress(0.9 if is_held else 0.5)
        with transaction.atomic():
            require_unused(lock_unchanged(whole))
            record(
                whole.study, by, "periods held back", dataset=whole.name, held=number, of=len(keys), seed=seed
            )
            for part in parts:
                save_valid(part)
                part.files.set(whole.files.values_list("pk", flat=True))
                put_in_use(part, by=by)
    finally:
        drop_unused(part.period_data_id for part in parts)
    return reverse("datasets", args=[whole.study.slug])


def _part(whole: Dataset, use: str, story: str, by: str) -> Dataset:
    name = f"{whole.name[:240]} ({'held back' if use == Dataset.Use.VALIDATION else 'calibration'})"
    origin = f"{whole.origin[: TEXT_LENGTH - len(story) - 1]}\n{story}".strip()
    return Dataset(
        study=whole.study,
        kind=whole.kind,
        use=use,
        name=name,
        origin=origin,
        replaces=whole,
        independent=whole.independent,
        created_by=by,
    )
