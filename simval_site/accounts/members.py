from datetime import timedelta

from django.contrib.auth.models import User
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.http import require_POST

from analysis.features.studies.saving import remove_member, set_role
from analysis.models import Member, Study
from analysis.web.access import MemberRequest, for_admins, for_members
from analysis.web.forms import posted, refusal_as_message
from simval_site.accounts.first_admin import sign_in
from simval_site.accounts.forms import AccountForm, InvitationForm
from simval_site.models import Invitation

INVITATION_LIFE = timedelta(days=7)


@for_members
def members(request: MemberRequest, study: Study) -> HttpResponse:
    return _members_page(request, study, InvitationForm())


@for_admins
@require_POST
def invite(request: MemberRequest, study: Study) -> HttpResponse:
    expiry = timezone.now() + INVITATION_LIFE
    invitation = Invitation(study=study, created_by=request.user.username, expires_at=expiry)
    form = InvitationForm(request.POST, instance=invitation)
    if not form.is_valid():
        return _members_page(request, study, form)
    form.save()
    return redirect("members", study.slug)


@for_admins
@require_POST
def withdraw(request: MemberRequest, study: Study, invitation_id: int) -> HttpResponse:
    study.invitations.filter(pk=invitation_id).delete()
    return redirect("members", study.slug)


@for_admins
@require_POST
def change_member(request: MemberRequest, study: Study, member_id: int) -> HttpResponse:
    member = get_object_or_404(study.members, pk=member_id)
    with refusal_as_message(request):
        if "remove" in request.POST:
            remove_member(member, by=request.user.username)
            if member.user == request.user:
                return redirect("home")
        elif (role := request.POST.get("role", "")) in Member.Role.values:
            set_role(study, member.user, role, by=request.user.username)
    return redirect("members", study.slug)


def join(request: HttpRequest, token: str) -> HttpResponse:
    invitation = get_object_or_404(Invitation, token=token, expires_at__gt=timezone.now())
    user = request.user if isinstance(request.user, User) else None
    if user and invitation.study.members.filter(user=user).exists():
        return redirect(invitation.study)  # an admin trying the link out must not use it up
    form = AccountForm(posted(request))
    if user and request.method == "POST":
        _accept(invitation, user)
        return redirect(invitation.study)
    if not user and form.is_valid():
        user = form.save(commit=False)
        _accept(invitation, user)
        sign_in(request, user)
        return redirect(invitation.study)
    page = {
        "title": f"Join {invitation.study.name}",
        "lead": f"{invitation.created_by} has invited you as {invitation.role}.",
        "form": "" if user else form,
        "button": f"Join as {user.username}" if user else "Create an account and join",
    }
    return render(request, "accounts/join.html", page)


@transaction.atomic
def _accept(invitation: Invitation, user: User) -> None:
    invitation.study.lock()
    deleted, _ = Invitation.objects.filter(pk=invitation.pk).delete()
    if not deleted:
        raise Http404
    user.save()
    set_role(invitation.study, user, invitation.role, by=invitation.created_by)


def _members_page(request: MemberRequest, study: Study, form: InvitationForm) -> HttpResponse:
    context = {
        "members": study.members.select_related("user"),
        "invitations": study.invitations.filter(expires_at__gt=timezone.now()),
        "form": form,
    }
    return render(request, "studies/members.html", context)
