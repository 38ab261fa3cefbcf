from django.db import transaction
from django.forms.models import model_to_dict
from django.utils import timezone
from django.utils.text import slugify

from analysis.features.studies.log import record
from analysis.models import Detail, Measure, Study
from analysis.models.fields import save_valid

TOLERANCE = ("tolerance_low", "tolerance_high", "tolerance_is_percent")
EXPECTED = ("expected_low", "expected_high")


def free_key(study: Study, label: str) -> str:
    stem = slugify(label)[:60].replace("-", "_") or "measure"
    taken = {*study.measures.values_list("key", flat=True), *study.details.values_list("key", flat=True)}
    candidates = (stem if n == 1 else f"{stem}_{n}" for n in range(1, len(taken) + 2))
    return next(key for key in candidates if key not in taken)


@transaction.atomic
def save_measure(measure: Measure, *, by: str) -> Measure:
    """Notes when the tolerance and the expected range were stated, since both should precede the results."""
    measure.study.lock()
    before = Measure.objects.filter(pk=measure.pk).first()
    measure.key = measure.key or free_key(measure.study, measure.label)
    if _differ(before or Measure(), measure, (*TOLERANCE, "criterion")) or _scope_eased(before, measure):
        measure.tolerance_set_at = timezone.now()
    if _differ(before or Measure(), measure, EXPECTED):
        measure.expected_set_at = timezone.now()
    save_valid(measure)
    _record_save(measure, before, "measure", by)
    return measure


@transaction.atomic
def save_detail(detail: Detail, *, by: str) -> Detail:
    detail.study.lock()
    before = Detail.objects.filter(pk=detail.pk).first()
    detail.key = detail.key or free_key(detail.study, detail.label)
    save_valid(detail)
    _record_save(detail, before, detail.kind, by)
    return detail


def _scope_eased(before: Measure | None, after: Measure) -> bool:
    """Asking only for the right average lets more models pass, as a wider tolerance does."""
    return before is not None and before.scope != after.scope == Measure.Scope.MEAN


def _differ(before: Measure, after: Measure, fields: tuple[str, ...]) -> bool:
    return any(getattr(before, field) != getattr(after, field) for field in fields)


def _record_save(saved: Measure | Detail, before: Measure | Detail | None, noun: str, by: str) -> None:
    now = model_to_dict(saved, exclude=["id", "study", "tolerance_set_at", "expected_set_at"])
    if before is None:
        record(saved.study, by, f"{noun} added", **{k: v for k, v in now.items() if v not in (None, "")})
    elif changed := {k: [getattr(before, k), v] for k, v in now.items() if getattr(before, k) != v}:
        record(saved.study, by, f"{noun} changed", key=saved.key, **changed)
