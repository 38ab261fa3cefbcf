"""Telling an expert by email that a reply is waiting. The email holds their link, and none of the reply."""

import logging
import threading
from collections import defaultdict
from typing import Any

from django.conf import settings
from django.db import connection, transaction
from django.template.loader import render_to_string
from django.utils import translation
from django.utils.translation import gettext as _

from analysis.models import Event, Study
from analysis.web.mail import MaybeSent, NotSent, Outbox, can_send
from reviews.models import Expert, FindingMessage
from reviews.panels.conversations import still_judging
from reviews.panels.seats import AnySeat

Notice = FindingMessage.Notice

# After any of these, an expert may be able to read a reply that they could not read before.
RELEASING = (
    "reply written",
    "round closed",
    "lineup closed",
    "expert excluded",
    "expert changed",
    "link replaced",
)


def after_event(event: Event, **_: Any) -> None:
    if event.action in RELEASING and can_send():
        _send_soon(event.study)


def after_handing_in(seat: AnySeat, **_: Any) -> None:
    if can_send():
        _send_soon(seat.expert.study)


def send_reply_notices(study: Study) -> None:
    """One email for each expert who can now read a new reply. One that fails stays due, for the next time."""
    due = FindingMessage.objects.filter(source__study=study, notice=Notice.DUE)
    waiting: defaultdict[Expert, dict[int, str]] = defaultdict(dict)  # each message's id, with its link
    for message in due:
        expert, seat = message.source.expert, message.source.expert_link
        if expert and expert.email and seat and not seat.revoked_at:
            waiting[expert][message.pk] = seat.link
    held = still_judging(expert.pk for expert in waiting)
    with Outbox() as outbox:
        for expert, links in waiting.items():
            # Marking comes first, so that two processes never both send.
            if expert.pk in held or not due.filter(pk__in=links).update(notice=Notice.SENT):
                continue
            try:
                outbox.send(expert.email, *_compose(study, expert, list(dict.fromkeys(links.values()))))
            except MaybeSent:
                continue  # it has probably gone, and nobody should get two
            except NotSent:
                FindingMessage.objects.filter(pk__in=links).update(notice=Notice.DUE)
                logging.getLogger(__name__).warning("%s could not be told of a reply.", expert.pseudonym)


def _send_soon(study: Study) -> None:
    """Once the change is committed, and on a thread of its own: no page waits for a mail server."""

    def send() -> None:
        try:
            send_reply_notices(study)
        finally:
            connection.close()

    if FindingMessage.objects.filter(source__study=study, notice=Notice.DUE).exists():
        transaction.on_commit(threading.Thread(target=send, name="reply notices").start)


def _compose(study: Study, expert: Expert, links: list[str]) -> tuple[str, str]:
    name = " ".join(study.name.split())
    with translation.override(settings.SIMVAL_LANGUAGE):
        subject = _("%(study)s: the modellers have replied") % {"study": name}
        body = render_to_string("mail/reply.txt", {"name": expert.name, "study": name, "links": links})
    return subject, body
