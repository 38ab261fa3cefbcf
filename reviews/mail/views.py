from collections.abc import Sequence

from django.contrib import messages
from django.core.exceptions import BadRequest
from django.http import Http404, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST

from analysis.models import Study
from analysis.web.access import MemberRequest, for_members
from analysis.web.forms import refusal_as_message
from analysis.web.mail import NO_RECEIPT
from reviews.mail.recipients import Letter, due
from reviews.mail.sending import send_links
from reviews.panels.seat_views import occasion_or_404
from reviews.panels.seats import AnySeat, progress

MOST_NAMES = 12


@for_members
@require_POST
def email(request: MemberRequest, study: Study, kind: str, number: int) -> HttpResponse:
    """To the one `seat` that was posted, or else to everyone who is due the letter."""
    occasion = occasion_or_404(study, kind, number)
    if request.POST.get("letter") not in list(Letter):
        raise BadRequest
    letter = Letter(request.POST["letter"])
    panel = progress(occasion)
    if "seat" not in request.POST:
        seats = due(occasion, panel, letter)
    elif not (seats := [seat for seat in panel if str(seat.pk) == request.POST["seat"]]):
        raise Http404
    with refusal_as_message(request):
        mailing = send_links(occasion, seats, letter, by=request.user.username, reply_to=request.user.email)
        if not seats:
            messages.info(request, f"Nobody is due the {letter} just now, so no email was sent.")
        if mailing.sent:
            messages.success(request, f"Emailed the {letter} to {_names(mailing.sent)}.")
        if mailing.unconfirmed:
            whom = _names(mailing.unconfirmed)
            messages.warning(
                request, f"Ask {whom} whether the {letter} came, before you send it again. {NO_RECEIPT}"
            )
        for cause, missed in mailing.failures.items():
            messages.error(request, f"Not sent to {_names(missed)}. {cause}")
    return redirect(occasion)


def _names(seats: Sequence[AnySeat]) -> str:
    names = [seat.expert.name for seat in seats]
    if len(names) > MOST_NAMES:
        names[MOST_NAMES - 1 :] = [f"{len(names) - MOST_NAMES + 1} others"]
    *most, last = names
    return f"{', '.join(most)} and {last}" if most else last
