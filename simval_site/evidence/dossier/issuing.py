"""Issuing and withdrawing. The slow rendering comes before the transaction that counts."""

import hashlib

from django.db import transaction
from django.db.models import Max
from django.utils import timezone

from analysis.errors import InputError
from analysis.features.datasets.cleanup import drop_unused
from analysis.features.studies.log import record
from analysis.models import Blob, Study, Version
from analysis.models.fields import TEXT_LENGTH, save_valid
from simval_site.database.snapshot import snapshot
from simval_site.evidence.dossier.decision import beyond_evidence
from simval_site.evidence.dossier.staleness import current_dossier, last_evidence
from simval_site.evidence.overview.standing import standing
from simval_site.models import Dossier
from simval_site.models.dossiers import USUAL_STANDARD

CHANGED = "The evidence has changed since you looked at it. Read it again, then issue the dossier."
CHOICES = ("decision", "reasons", "named", "paper", "standard", "issued_by")


def issue_dossier(
    version: Version,
    *,
    decision: str,
    reasons: str,
    covers: int,
    named: bool = False,
    paper: str = "A4",
    standard: str = USUAL_STANDARD,
    despite_misprints: bool = False,
    by: str,
) -> Dossier:
    """`covers` is the number of `last_evidence` as the admin saw it. Asking twice issues one dossier."""
    # Imported here, so that pages which only list dossiers do without reportlab and scipy.
    from simval_site.evidence.dossier.render import render_dossier

    if decision not in Dossier.Decision.values or not 0 < len(reasons.strip()) <= TEXT_LENGTH:
        raise InputError(f"A dossier needs a decision, and reasons of at most {TEXT_LENGTH:,} characters.")
    study = version.study
    dossier = Dossier(
        study=study,
        version=version,
        decision=decision,
        reasons=reasons.strip(),
        covers=covers,
        named=named,
        paper=paper,
        standard=standard,
        issued_by=by,
    )
    with snapshot():
        if same := _already_issued(dossier):
            return same
        dossier.number = _next_number(study)
        dossier.beyond_evidence = beyond_evidence(standing(version), decision)
        rendered = render_dossier(version, named=named, paper=paper, standard=standard, issued=dossier)
    if rendered.warnings and not despite_misprints:
        raise InputError(
            f"Nothing was issued. {' '.join(rendered.warnings)} "
            "Have a font added, or choose under “Printing” to issue it even so."
        )
    dossier.misprints = list(rendered.warnings)
    dossier.sha256 = hashlib.sha256(rendered.content).hexdigest()
    dossier.content = blob = Blob.store(study, rendered.content)
    try:
        return _store(dossier, [expert.pk for expert in rendered.named_experts])
    finally:
        drop_unused([blob.pk])


@transaction.atomic
def withdraw_dossier(dossier: Dossier, *, by: str) -> None:
    """Its record and fingerprint stay."""
    dossier.study.lock()
    dossier.refresh_from_db()
    if (blob := dossier.content) is None:
        return
    dossier.content, dossier.withdrawn_at, dossier.withdrawn_by = None, timezone.now(), by
    dossier.save(update_fields=["content", "withdrawn_at", "withdrawn_by"])
    blob.delete()
    record(dossier.study, by, "dossier withdrawn", dossier=dossier.number, sha256=dossier.sha256)


@transaction.atomic
def _store(dossier: Dossier, expert_ids: list[int]) -> Dossier:
    study = dossier.study
    study.lock()
    if same := _already_issued(dossier):
        return same
    if dossier.number != _next_number(study):
        raise InputError("Another dossier was issued while this one was being set. Issue it again.")
    if study.experts.filter(pk__in=expert_ids).exclude(erased_at=None).exists():
        raise InputError("An expert was erased while this dossier was being set. Issue it again.")
    save_valid(dossier)
    dossier.named_experts.set(expert_ids)
    details = {name: getattr(dossier, name) for name in ("decision", "covers", "sha256", "named", "standard")}
    record(
        study,
        dossier.issued_by,
        "dossier issued",
        dossier=dossier.number,
        version=dossier.version.name,
        **details,
    )
    return dossier


def _already_issued(dossier: Dossier) -> Dossier | None:
    """Refuses if the evidence has moved on."""
    if last_evidence(dossier.study).number != dossier.covers:
        raise InputError(CHANGED)
    current = current_dossier(dossier.version)
    alike = current and all(getattr(current, name) == getattr(dossier, name) for name in CHOICES)
    return current if alike else None


def _next_number(study: Study) -> int:
    return (study.dossiers.aggregate(last=Max("number"))["last"] or 0) + 1
