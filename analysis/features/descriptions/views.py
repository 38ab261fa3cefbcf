from pathlib import PurePath

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from analysis.features.descriptions.forms import DescriptionForm
from analysis.features.descriptions.saving import FIELDS, attachments_of, description_for, save_description
from analysis.models import Attachment, Study
from analysis.web.access import MemberRequest, for_members
from analysis.web.downloads import download
from analysis.web.forms import posted, refusal_on


@for_members
def describe(request: MemberRequest, study: Study, version_id: int) -> HttpResponse:
    version = get_object_or_404(study.versions, pk=version_id)
    last = description_for(version)
    form = DescriptionForm(
        posted(request),
        request.FILES or None,
        initial={name: getattr(last, name, "") for name in FIELDS},
        attachments=attachments_of(last),
    )
    if form.is_valid():
        with refusal_on(form, "uploads"):
            answers, by = form.cleaned_data, request.user.username
            save_description(version, answers, kept=form.kept(), files=answers["uploads"], by=by)
            messages.success(request, f"The description of {version} is saved.")
            return redirect(version)
    copied_from = last.version if last and last.version != version else None
    context = {"version": version, "form": form, "copied_from": copied_from}
    return render(request, "description/form.html", context)


@for_members
def attachment(request: MemberRequest, study: Study, attachment_id: int) -> HttpResponse:
    """Always as a download, of the type that its content showed, so that a browser never runs it."""
    file = get_object_or_404(Attachment, pk=attachment_id, version__study=study)
    return download(file.content.read(), PurePath(file.name).stem, file.kind, file.content_type)
