"""Answers from a sheet of paper, typed in by a member."""

import hashlib
from collections.abc import Mapping
from typing import Any

from django.db import transaction

from analysis.errors import InputError
from analysis.features.studies.log import record
from reviews.models import Judgment, Round, Seat
from reviews.panels.browser import Browser
from reviews.panels.expert_access import Refused
from reviews.panels.states import require_state
from reviews.rounds.session import answering


def typist_mark(browser: Browser, username: str) -> str:
    """Not the browser's own mark, which would show the answers of an expert who borrowed this computer."""
    return hashlib.sha256(f"paper {browser.mark} {username}".encode()).hexdigest()


def obstacle(seat: Seat) -> str:
    """Why this seat can have no paper, if there is a reason."""
    if seat.round.state != Round.State.OPEN:
        return f"{seat.round} is not open."
    if seat.revoked_at:
        return f"{seat} has been excluded, or their link has been revoked."
    if seat.handed_in_at:
        return f"The answers of {seat} have been handed in, so they can no longer be changed."
    return ""


@transaction.atomic
def type_in(
    seat: Seat, answers: Mapping[int, Mapping[str, Any] | None], *, mark: str, by: str, hand_in: bool = False
) -> int:
    """Store all or none, and say how many changed. Answers go by position; None takes a typed one back."""
    require_state(seat.round, Round.State.OPEN)
    seat.refresh_from_db(
        fields=["token", "revoked_at", "handed_in_at"], from_queryset=Seat.objects.select_for_update()
    )
    if reason := obstacle(seat):
        raise InputError(reason)
    changed = sum(_store(seat, position, answer, mark, by) for position, answer in answers.items())
    if hand_in:
        try:
            answering.hand_in(seat)
        except Refused as refusal:
            raise InputError("Answers can be handed in only when every report has a call.") from refusal
    if changed or hand_in:
        details = {"round": seat.round.number, "expert": seat.expert.number, "answers": changed}
        record(seat.round.study, by, "answers typed in", **details, handed_in=hand_in)
    return changed


def _store(seat: Seat, position: int, answer: Mapping[str, Any] | None, mark: str, by: str) -> bool:
    report = seat.order[position - 1]
    if answer is None:
        return bool(seat.judgments.filter(report=report, final=True, browser=mark).update(final=False))
    judgment = Judgment(seat=seat, report=report, browser=mark, entered_by=by, **answer)
    try:
        answering.save_judgment(judgment)
    except Refused as refusal:
        raise InputError(f"Report {position}: {refusal}") from refusal
    return judgment.pk is not None
