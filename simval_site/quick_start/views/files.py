"""The pages with drop zones. `receive_upload` checks their tokens, once it knows the size."""

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.csrf import csrf_exempt

from analysis.errors import InputError
from analysis.features.datasets.views.receiving import receive_upload
from analysis.features.studies.saving import save_study, set_role
from analysis.models import Dataset, Member, Study
from analysis.web.access import MemberRequest, for_members
from analysis.web.forms import posted, refusal_as_message, refusal_on
from simval_site.quick_start import drafts
from simval_site.quick_start.answers import SIDE_NAMES, SIDES, Answers, Shown
from simval_site.quick_start.forms.files import FilesForm, StudyWithFilesForm, VersionForm
from simval_site.quick_start.new_version import add_version, last_output, start_comparing, step_by_step_url
from simval_site.quick_start.tasks import start_work


@csrf_exempt
@login_required
def new_study(request: MemberRequest) -> HttpResponse:
    def page(form: StudyWithFilesForm) -> HttpResponse:
        return render(request, "quick_start/new_study.html", {"form": form})

    def accept() -> HttpResponse:
        form = StudyWithFilesForm(posted(request), request.FILES or None)
        if form.is_valid():
            with refusal_on(form):
                return _create(request, form)
        return page(form)

    return receive_upload(request, accept, lambda: page(StudyWithFilesForm()))


def _create(request: MemberRequest, form: StudyWithFilesForm) -> HttpResponse:
    with transaction.atomic():
        study = save_study(form.instance, by=request.user.username)
        set_role(study, request.user, Member.Role.ADMIN, by=request.user.username)
        if not any(form.cleaned_data[side] for side in SIDES):
            return redirect(study)
        drafts.keep(drafts.begin(study), Answers(noun=form.cleaned_data["period_noun"]))
    return _store_and_read(request, study, form)


@csrf_exempt
@for_members
def files(request: MemberRequest, study: Study) -> HttpResponse:
    """The first files of a study that has none, or others in place of those that are waiting."""
    start = drafts.waiting_start(study)
    if start is None and study.datasets.in_use().exclude(kind=Dataset.Kind.SUPPORTING).exists():
        return redirect("datasets", study.slug)

    def page(form: FilesForm) -> HttpResponse:
        held = drafts.drafts_of(start) if start else {}
        return render(request, "quick_start/files.html", {"form": form, "held": held})

    def accept() -> HttpResponse:
        form = FilesForm(posted(request), request.FILES or None)
        return _store_and_read(request, study, form) if form.is_valid() else page(form)

    return receive_upload(request, accept, lambda: page(FilesForm()))


def _store_and_read(
    request: MemberRequest, study: Study, form: FilesForm | StudyWithFilesForm
) -> HttpResponse:
    """A fault in one side's files loses neither the study nor the other side."""
    by, refusals = request.user.username, []
    for side in SIDES:
        try:
            if uploads := form.cleaned_data[side]:
                drafts.add_files(study, side, uploads, by=by)
        except InputError as error:
            refusals.append(f"{SIDE_NAMES[side]}: {error}")
    if refusals:
        start = drafts.begin(study)
        drafts.keep(start, drafts.answers_of(start), Shown(problem=" ".join(refusals)))
    else:
        with refusal_as_message(request):
            return redirect(start_work(study, by=by))
    return redirect("quick_start", study.slug)


@csrf_exempt
@for_members
def new_version(request: MemberRequest, study: Study) -> HttpResponse:
    if (earlier := last_output(study)) is None:
        return redirect(f"{reverse('dataset_upload', args=[study.slug])}?kind=simulated")

    def page(form: VersionForm) -> HttpResponse:
        return render(request, "quick_start/new_version.html", {"form": form, "earlier": earlier})

    def accept() -> HttpResponse:
        form = VersionForm(posted(request), request.FILES or None, study=study)
        if form.is_valid():
            with refusal_on(form, "simulated"):
                return _add_version(request, earlier, form)
        return page(form)

    return receive_upload(request, accept, lambda: page(VersionForm(study=study)))


def _add_version(request: MemberRequest, earlier: Dataset, form: VersionForm) -> HttpResponse:
    given, by = form.cleaned_data, request.user.username
    draft = add_version(earlier, given["simulated"], given["name"], given["changes"], by=by)
    try:
        return redirect(start_comparing(draft, earlier, by=by))
    except InputError as error:
        messages.warning(request, str(error))
        return redirect(step_by_step_url(draft))
