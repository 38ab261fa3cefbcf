"""Setting a dossier from a page: at once if it is small, and otherwise in a process of its own."""

from datetime import timedelta
from typing import Any

from django.core import signing
from django.db.models import F, Q, Sum
from django.urls import reverse

from analysis.features.datasets.cleanup import sweep
from analysis.features.descriptions.saving import attachments_of, description_for
from analysis.features.jobs.running import Progress
from analysis.models import Blob, Study, Version
from reviews.models import Round
from simval_site.evidence.dossier.issuing import issue_dossier
from simval_site.models.dossiers import USUAL_STANDARD

MOST_REPORTS_AT_ONCE = 120
REPORTS_TO_A_CHECK, REPORTS_TO_A_PICTURE = 3, 20  # in the time that each takes to set
DRAFTS_LAST = timedelta(hours=1)
SIGNER = "simval_site.dossier.draft"


def is_large(version: Version) -> bool:
    closed = version.rounds.filter(state=Round.State.CLOSED)
    reports = closed.aggregate(all=Sum(F("real_count") + F("simulated_count")))["all"] or 0
    checks = version.study.checks.filter(Q(version=version) | Q(version=None)).current().count()
    pictures = sum(each.is_picture for each in attachments_of(description_for(version)))
    return reports + REPORTS_TO_A_CHECK * checks + REPORTS_TO_A_PICTURE * pictures > MOST_REPORTS_AT_ONCE


def issue_task(progress: Progress, *, version_id: int, **choices: Any) -> str:
    return issue_dossier(Version.objects.get(pk=version_id), **choices).get_absolute_url()


def draft_task(progress: Progress, *, version_id: int, paper: str, standard: str = USUAL_STANDARD) -> str:
    """Nothing points at the draft's blob, so a later sweep clears it away."""
    from simval_site.evidence.dossier.render import render_dossier

    version = Version.objects.get(pk=version_id)
    sweep(version.study)
    blob = Blob.store(version.study, render_dossier(version, paper=paper, standard=standard).content)
    ticket = signing.dumps([version.pk, blob.pk], salt=SIGNER)
    return f"{reverse('dossiers', args=[version.study.slug])}?draft={ticket}"


def waiting_draft(study: Study, ticket: str) -> tuple[Version, Blob] | None:
    try:
        version_id, blob_id = signing.loads(ticket, salt=SIGNER, max_age=DRAFTS_LAST)
    except signing.BadSignature:
        return None
    version, blob = study.versions.filter(pk=version_id).first(), study.blobs.filter(pk=blob_id).first()
    return (version, blob) if version and blob else None
