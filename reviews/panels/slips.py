"""A panel's links as QR codes: on slips to cut up and hand round, or one at a time on the screen."""

import segno
from django.conf import settings
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.utils.safestring import SafeString, mark_safe

from analysis.models import Study
from analysis.web.access import MemberRequest, for_members
from reviews.panels.seat_views import occasion_or_404
from reviews.panels.seats import AnySeat


def qr_code(link: str) -> SafeString:
    """As SVG with no style or id, black on its own white margin, which a camera needs."""
    code = segno.make_qr(link, error="m")
    return mark_safe(code.svg_inline(omitsize=True, light="#fff", svgclass=None, lineclass=None))


@for_members
def slips(
    request: MemberRequest, study: Study, kind: str, number: int, seat_id: int | None = None
) -> HttpResponse:
    """Every link that works, or one seat's alone, so that nobody scans a neighbour's."""
    occasion = occasion_or_404(study, kind, number)
    if occasion.state == "draft":
        return redirect(occasion)
    seats: list[AnySeat] = list(occasion.seats.filter(revoked_at=None).select_related("expert"))
    if seat_id is not None:
        seats = [seat for seat in seats if seat.pk == seat_id]
        if not seats:
            raise Http404
    context = {
        "occasion": occasion,
        "kind": kind,
        "alone": seat_id is not None,
        "slips": [(seat, qr_code(seat.link)) for seat in seats],
        "language": settings.SIMVAL_LANGUAGE,
    }
    return render(request, "panels/slips.html", context)
