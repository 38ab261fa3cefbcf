"""The modellers' side of conversations. Each is with one expert, and hangs on something that they said."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass

from django.db import transaction

from analysis.errors import InputError
from analysis.features.studies.log import record
from analysis.models.fields import save_valid
from analysis.web.mail import can_send
from reviews.findings.decisions import locked
from reviews.models import Expert, Finding, FindingMessage, FindingSource
from reviews.panels.conversations import still_judging


@dataclass(frozen=True)
class Recipient:
    expert: Expert
    source: FindingSource
    held_by: str | None  # an open round or line-up that they have yet to hand in

    @property
    def link(self) -> str:
        """Empty if it has been revoked."""
        seat = self.source.expert_link
        return seat.link if seat and not seat.revoked_at else ""

    @property
    def obstacle(self) -> str:
        if self.expert.erased_at:
            return "Their details have been erased, so they cannot see replies."
        if not self.link:
            return "Their link is revoked, so they cannot see replies until it is replaced."
        if self.held_by:
            return (
                f"They have not handed in {self.held_by}. To keep it blind, replies are held back "
                "until they do or it closes."
            )
        return ""


def recipients(findings: Iterable[Finding]) -> list[Recipient]:
    """Each expert once, however much they said. A working link comes first, then a conversation under way."""
    sources = FindingSource.objects.filter(finding__in=list(findings))
    latest = dict(FindingMessage.objects.filter(source__in=sources).values_list("source", "pk"))
    said = defaultdict(list)
    for source in sources.in_context():
        if source.expert:
            said[source.expert].append(source)
    held = still_judging(expert.pk for expert in said)
    return [
        max(
            (Recipient(expert, source, held.get(expert.pk)) for source in said[expert]),
            key=lambda each: (bool(each.link), latest.get(each.source.pk, 0), each.source.pk),
        )
        for expert in sorted(said, key=lambda expert: expert.number)
    ]


@transaction.atomic
def reply(
    findings: Iterable[Finding], text: str, *, by: str, to: Collection[int] | None = None
) -> list[Recipient]:
    """To every expert behind the findings, or those numbered in `to`. Sending it twice changes nothing."""
    now = locked(findings)
    chosen = [each for each in recipients(now) if to is None or each.expert.number in to]
    if not chosen:
        raise InputError("There is no expert to reply to.")
    sent = []
    for each in chosen:
        last = each.source.messages.last()
        if last is None or (last.written_by, last.text) != (by, text):
            notice = FindingMessage.Notice.DUE if can_send() else ""
            save_valid(FindingMessage(source=each.source, written_by=by, text=text, notice=notice))
            sent.append(each.expert)
    FindingMessage.objects.filter(source__finding__in=now, source__expert__in=sent).update(unread=False)
    if sent:
        numbers = {"findings": [each.number for each in now], "experts": [each.number for each in sent]}
        record(now[0].study, by, "reply written", **numbers)
    return chosen


@transaction.atomic
def mark_read(finding: Finding, *, up_to: int, by: str) -> None:
    """`up_to` is the last message that the member's page showed: one that came since stays unread."""
    finding.study.lock()
    if FindingMessage.objects.filter(source__finding=finding, pk__lte=up_to, unread=True).update(
        unread=False
    ):
        record(finding.study, by, "answers read", findings=[finding.number])
