"""Erasing an expert. It is on this floor because dossiers, which may name them, are too."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse

from analysis.features.studies.deleting import NOT_PURGED, purge_old_bytes
from analysis.models import Study
from analysis.web.access import MemberRequest, for_admins
from analysis.web.forms import posted, refusal_as_message
from reviews.panels.experts import erase_expert
from reviews.panels.forms import ErasureForm
from simval_site.evidence.bundle.tasks import discard_named_bundles


@for_admins
def erase(request: MemberRequest, study: Study, number: int) -> HttpResponse:
    """Afterwards the same page says what may still name them."""
    expert = get_object_or_404(study.experts, number=number)
    form = ErasureForm(posted(request))
    if form.is_valid():
        with refusal_as_message(request):
            erase_expert(expert, by=request.user.username, **form.cleaned_data)
            discard_named_bundles(study)
            if not purge_old_bytes():
                messages.warning(request, NOT_PURGED)
        return redirect("expert_erase", study.slug, number)
    context = {"expert": expert, "form": form, "back": reverse("experts", args=[study.slug])}
    return render(request, "evidence/erasing/erase.html", context)
