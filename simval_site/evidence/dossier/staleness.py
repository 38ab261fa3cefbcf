"""Whether an issued dossier still speaks for the evidence. Light enough for any page."""

from collections.abc import Sequence

from analysis.models import Event, Study, Version
from simval_site.models import Dossier

# Any action that is not here counts as evidence, so that a new one errs towards superseding.
NOT_EVIDENCE = (
    "member's role set",
    "member removed",
    "expert changed",
    "expert erased",
    "link revoked",
    "link replaced",
    "invitation emailed",
    "reminder emailed",
    "reply written",
    "expert answered",
    "answers read",
    "answers typed in",  # into an open round: they become evidence when it closes
    "layout changed",  # a round keeps the layout that it opened with
    "dossier issued",
    "dossier withdrawn",
    "study imported",
)


def last_evidence(study: Study) -> Event:
    """There is always one: creating the study."""
    return study.events.exclude(action__in=NOT_EVIDENCE).latest("number")


def states_of(study: Study) -> Sequence[tuple[Dossier, str]]:
    """Each issued dossier, newest first, with "current", "superseded" or "withdrawn"."""
    covered, states = last_evidence(study).number, []
    reissued: set[int] = set()
    for dossier in study.dossiers.select_related("version").order_by("-number"):
        current = dossier.covers >= covered and dossier.version_id not in reissued
        state = "withdrawn" if dossier.withdrawn_at else "current" if current else "superseded"
        states.append((dossier, state))
        reissued.add(dossier.version_id)
    return states


def state_of(dossier: Dossier) -> str:
    return dict(states_of(dossier.study))[dossier]


def current_dossier(version: Version) -> Dossier | None:
    current = (each for each, state in states_of(version.study) if state == "current")
    return next((each for each in current if each.version_id == version.pk), None)
