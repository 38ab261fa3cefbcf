"""The email buttons on the page of an open round or review."""

from collections.abc import Sequence

from django import template
from django.urls import reverse

from analysis.web.mail import can_send
from reviews.mail.recipients import Letter, due, is_awaited
from reviews.panels.seats import AnySeat
from reviews.panels.states import Occasion, noun

register = template.Library()


@register.inclusion_tag("mail/everyone.html")
def email_everyone(occasion: Occasion, seats: Sequence[AnySeat]) -> dict[str, object]:
    uninvited, unfinished = (len(due(occasion, seats, letter)) for letter in Letter)
    return {
        **_common(occasion),
        "uninvited": uninvited,
        # Before anyone has had a link, the one next step is to invite them.
        "unfinished": unfinished if any(seat.has_link_by_email or seat.answered for seat in seats) else 0,
    }


@register.inclusion_tag("mail/one.html")
def email_one(occasion: Occasion, seat: AnySeat) -> dict[str, object]:
    return {**_common(occasion), "seat": seat, "awaited": is_awaited(occasion, seat)}


def _common(occasion: Occasion) -> dict[str, object]:
    slug = occasion.study.slug
    action = reverse(f"{noun(occasion)}_email", args=[slug, occasion.number])
    return {"can_send": can_send(), "action": action, "slug": slug}
