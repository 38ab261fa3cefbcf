"""The one door to a study. To anyone who is not a member, the study does not exist."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.contrib.auth.decorators import login_required
from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404
from django.views.decorators.cache import cache_control

from analysis.models import Member

View = Callable[..., HttpResponseBase]


class MemberRequest(HttpRequest):
    user: User
    member: Member


def for_members(view: View) -> View:
    """Calls `view(request, study, ...)` in place of the address's `slug`."""

    @login_required
    @cache_control(private=True, no_cache=True)
    @wraps(view)
    def guarded(request: Any, slug: str, **arguments: Any) -> HttpResponseBase:
        members = Member.objects.select_related("study")
        request.member = get_object_or_404(members, study__slug=slug, user=request.user)
        return view(request, request.member.study, **arguments)

    return guarded


def for_admins(view: View) -> View:
    @for_members
    @wraps(view)
    def guarded(request: MemberRequest, *given: Any, **arguments: Any) -> HttpResponseBase:
        if not request.member.is_admin:
            raise PermissionDenied
        return view(request, *given, **arguments)

    return guarded
