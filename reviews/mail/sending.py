"""Emails that carry an expert's own link."""

import time
from collections.abc import Sequence
from dataclasses import dataclass, field

from django.conf import settings
from django.template.loader import render_to_string
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from analysis.errors import InputError
from analysis.features.studies.log import record
from analysis.web.mail import MaybeSent, NotSent, Outbox, ServerUnusable
from reviews.mail.recipients import Letter, is_awaited
from reviews.models import Lineup, Round
from reviews.panels.seats import AnySeat
from reviews.panels.states import Occasion, noun

# A proxy gives up on a page after about a minute, and then nobody would learn what had been sent.
MOST_SECONDS = 30
OUT_OF_TIME = "The mail server is slow. Send again to reach those who are left."


@dataclass
class Mailing:
    sent: list[AnySeat] = field(default_factory=list)
    unconfirmed: list[AnySeat] = field(default_factory=list)  # marked as sent, so that nobody gets two
    failures: dict[str, list[AnySeat]] = field(default_factory=dict)  # by cause

    def fail(self, cause: object, seats: Sequence[AnySeat]) -> None:
        self.failures.setdefault(str(cause), []).extend(seats)


def send_links(
    occasion: Occasion, seats: Sequence[AnySeat], letter: Letter, *, by: str, reply_to: str = ""
) -> Mailing:
    """One message for each expert. A seat is marked as soon as the mail server has taken its message."""
    if occasion.state != occasion.State.OPEN:
        raise InputError(f"{occasion} is not open, so no email was sent.")
    mailing, deadline = Mailing(), time.monotonic() + MOST_SECONDS
    with Outbox() as outbox:
        for index, seat in enumerate(seats):
            try:
                if time.monotonic() > deadline:
                    raise ServerUnusable(OUT_OF_TIME)
                _require_reachable(occasion, seat)
                with translation.override(settings.SIMVAL_LANGUAGE):
                    subject, body = _compose(occasion, seat, letter, by)
                outbox.send(seat.expert.email, subject, body, reply_to=reply_to)
            except ServerUnusable as cause:
                mailing.fail(cause, seats[index:])
                break
            except MaybeSent:
                _mark(seat, letter)
                mailing.unconfirmed.append(seat)
            except NotSent as cause:
                mailing.fail(cause, [seat])
            else:
                _mark(seat, letter)
                mailing.sent.append(seat)
    if marked := mailing.sent + mailing.unconfirmed:
        details = {noun(occasion): occasion.number, "experts": [seat.expert.number for seat in marked]}
        record(occasion.study, by, f"{letter} emailed", **details)
    return mailing


def _require_reachable(occasion: Occasion, seat: AnySeat) -> None:
    if seat.revoked_at:
        raise NotSent("Their link has been revoked.")
    if not is_awaited(occasion, seat):
        raise NotSent("They have already finished.")
    if not seat.expert.email:
        raise NotSent("They have no email address.")


def _compose(occasion: Occasion, seat: AnySeat, letter: Letter, sender: str) -> tuple[str, str]:
    """The subject and the body. Neither names the version, which is for the study's members to know."""
    study = " ".join(occasion.study.name.split())
    context: dict[str, object] = {"seat": seat, "study": study, "sender": sender}
    if isinstance(occasion, Round):
        subject = _("%(study)s: can you tell the real reports from the simulated ones?") % {"study": study}
        context["size"] = occasion.size
    elif isinstance(occasion, Lineup):
        subject = _("%(study)s: which chart is the real one?") % {"study": study}
    else:
        subject = _("%(study)s: does the model look right to you?") % {"study": study}
    if letter == Letter.REMINDER:
        subject = _("Reminder: %(subject)s") % {"subject": subject}
        context["reminder"] = True
    return subject, render_to_string(f"mail/{noun(occasion)}.txt", context)


def _mark(seat: AnySeat, letter: Letter) -> None:
    moment = "invited_at" if letter == Letter.INVITATION else "reminded_at"
    type(seat).objects.filter(pk=seat.pk).update(emailed_token=seat.token, **{moment: timezone.now()})
