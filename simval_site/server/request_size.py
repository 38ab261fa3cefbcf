"""Django limits a form's text but not its files, and stores those on disk before any view can object."""

from contextlib import suppress
from typing import Any

from django.conf import settings
from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponse, UnreadablePostError
from django.utils.deprecation import MiddlewareMixin

from analysis.models import Member
from analysis.tables.limits import MEGABYTE
from simval_site.server.error_views import too_large

# A dataset's view has a lower limit of its own, and better words for it.
UPLOAD_ROUTES = {
    "dataset_upload",
    "bundle_upload",
    "study_new",
    "quick_start_files",
    "version_drop",
    "version_description",
}
MOST_UPLOADED = 2048 * MEGABYTE
MOST_HEARD_OUT = 20 * MEGABYTE  # a refused body up to this size is read and thrown away


class RequestSizeMiddleware(MiddlewareMixin):
    """It must come before the CSRF middleware, which reads the body."""

    def process_view(
        self, request: HttpRequest, view: object, positional: object, named: dict[str, Any]
    ) -> HttpResponse | None:
        if (size := _declared_size(request)) <= settings.DATA_UPLOAD_MAX_MEMORY_SIZE:
            return None
        refusal = _refusal(request, size, named.get("slug"))
        # A sender that is cut off reports a broken connection, and never shows the page.
        with suppress(UnreadablePostError):
            while refusal and size <= MOST_HEARD_OUT and request.read(MEGABYTE):
                pass
        return refusal


def _refusal(request: HttpRequest, size: int, slug: str | None) -> HttpResponse | None:
    if not request.resolver_match or request.resolver_match.url_name not in UPLOAD_ROUTES:
        return too_large(settings.DATA_UPLOAD_MAX_MEMORY_SIZE)
    if not request.user.is_authenticated:
        return redirect_to_login(request.get_full_path())
    if slug and not Member.objects.filter(user=request.user, study__slug=slug).exists():
        return too_large(settings.DATA_UPLOAD_MAX_MEMORY_SIZE)
    return None if size <= MOST_UPLOADED else too_large(MOST_UPLOADED)


def _declared_size(request: HttpRequest) -> int:
    """As Django takes it. It never reads further."""
    try:
        return int(request.META.get("CONTENT_LENGTH", ""))
    except ValueError:
        return 0
