from tempfile import TemporaryFile
from typing import Any

from django.contrib import messages
from django.core.exceptions import RequestDataTooBig, TooManyFilesSent
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.csrf import csrf_exempt, csrf_protect

from analysis.features.datasets.forms.upload import (
    FILE_LIMITS,
    MAX_UPLOAD_BYTES,
    PASTE_LIMIT,
    PASTED_NAME,
    UploadForm,
)
from analysis.features.datasets.uploads import discard_draft, start_draft
from analysis.features.datasets.views.preview import start_reading
from analysis.features.datasets.views.upload_handler import OneSpoolHandler
from analysis.models import Dataset, Study
from analysis.tables.limits import MEGABYTE
from analysis.tables.read_options import Reading
from analysis.web.access import MemberRequest, for_members
from analysis.web.forms import posted, refusal_on

TITLES = {
    "real": "Upload real data",
    "simulated": "Upload model output",
    "supporting": "Upload a supporting table",
}


@csrf_exempt  # checking the token reads the whole body, so `_receive` does it once the size is known
@for_members
def upload(request: MemberRequest, study: Study) -> HttpResponse:
    kind = request.GET.get("kind") or ("simulated" if request.GET.get("version") else "real")
    if kind not in TITLES:
        raise Http404
    with TemporaryFile() as spool:
        request.upload_handlers = [OneSpoolHandler(spool)]
        if not (refusal := _past_the_limits(request)):
            return _receive(request, study, kind)
    messages.error(request, f"That was too much, and nothing was stored. {refusal}")
    return _page(request, UploadForm(study=study, kind=kind, initial=_initial(request, None)), status=413)


def _past_the_limits(request: MemberRequest) -> str:
    length = request.META.get("CONTENT_LENGTH", "")
    if length.isdecimal() and int(length) > MAX_UPLOAD_BYTES + MEGABYTE:
        return FILE_LIMITS
    try:
        posted(request)
    except TooManyFilesSent:
        return FILE_LIMITS
    except RequestDataTooBig:
        return PASTE_LIMIT
    return ""


@csrf_protect
def _receive(request: MemberRequest, study: Study, kind: str) -> HttpResponse:
    instead = request.GET.get("instead", "")
    drafts = study.datasets.filter(ready_at=None, kind=kind)
    earlier = drafts.filter(pk=int(instead[:18])).first() if instead.isdecimal() else None
    form = UploadForm(
        posted(request), request.FILES or None, study=study, kind=kind, initial=_initial(request, earlier)
    )
    if form.is_valid():
        with refusal_on(form):
            dataset = form.dataset()
            start_draft(dataset, form.contents(), form.new_version(), by=request.user.username)
            if earlier:
                discard_draft(earlier)
            return redirect(start_reading(dataset, Reading()))
    return _page(request, form)


def _initial(request: MemberRequest, earlier: Dataset | None) -> dict[str, Any]:
    """What was typed for a draft that this upload is to take the place of."""
    if not earlier:
        return {"version": request.GET.get("version")}
    initial = {field: getattr(earlier, field) for field in ("name", "origin", "use", "version")}
    if version := earlier.drafted().version:
        initial |= {"version_name": version.name, "changes": version.changes, "paired": version.paired}
    if pasted := earlier.files.filter(name=PASTED_NAME, size__lte=2 * MEGABYTE).first():
        initial["pasted"] = pasted.content.read().decode(errors="replace")
    return initial


def _page(request: MemberRequest, form: UploadForm, status: int = 200) -> HttpResponse:
    return render(request, "datasets/upload.html", {"form": form, "title": TITLES[form.kind]}, status=status)
