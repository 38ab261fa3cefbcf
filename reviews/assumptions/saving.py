from collections.abc import Sequence

from django.db import transaction
from django.db.models import Max, QuerySet

from analysis.errors import InputError
from analysis.features.studies.log import record
from analysis.models import Check, Study, Version
from analysis.models.fields import save_valid
from reviews.models import Assumption


def input_checks(study: Study) -> QuerySet[Check]:
    return (
        Check.objects.filter(study=study)
        .of_kinds(lambda kind: not kind.of_a_version)
        .defer("result", "explanation")
    )


@transaction.atomic
def save_assumption(assumption: Assumption, versions: Sequence[Version] = (), *, by: str) -> Assumption:
    """With no versions, every version makes it."""
    study, check = assumption.study, assumption.tested_by
    study.lock()
    if check and assumption.kind != Assumption.Kind.DATA:
        raise InputError("Only a data assumption can be linked to a check.")
    if check and not input_checks(study).filter(pk=check.pk).exists():
        raise InputError(f"{check} is not a fit, independence or homogeneity check of this study.")
    if assumption.status == Assumption.Status.SUPPORTED and not (check or assumption.evidence.strip()):
        raise InputError("To call an assumption supported, give the evidence or link a check.")
    before = _described(Assumption.objects.get(pk=assumption.pk)) if assumption.pk else {}
    if not before:
        assumption.number = (study.assumptions.aggregate(last=Max("number"))["last"] or 0) + 1
    save_valid(assumption)
    assumption.versions.set(versions)
    changes = {name: value for name, value in _described(assumption).items() if value != before.get(name)}
    if changes:
        action = "assumption changed" if before else "assumption added"
        record(study, by, action, assumption=assumption.number, **changes)
    return assumption


def _described(assumption: Assumption) -> dict[str, object]:
    described = {
        name: getattr(assumption, name) for name in ("kind", "statement", "source", "status", "evidence")
    }
    return described | {
        "check": assumption.tested_by.number if assumption.tested_by else None,
        "versions": [version.name for version in assumption.versions.all()],
    }
