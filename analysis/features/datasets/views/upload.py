from typing import Any

from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.csrf import csrf_exempt

from analysis.features.datasets.forms.upload import (
    PASTED_NAME,
    UploadForm,
)
from analysis.features.datasets.uploads import discard_draft, start_draft
from analysis.features.datasets.views.preview import start_reading
from analysis.features.datasets.views.receiving import receive_upload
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


@csrf_exempt  # `receive_upload` checks the token
@for_members
def upload(request: MemberRequest, study: Study) -> HttpResponse:
    kind = request.GET.get("kind") or ("simulated" if request.GET.get("version") else "real")
    if kind not in TITLES:
        raise Http404
    return receive_upload(
        request,
        lambda: _receive(request, study, kind),
        lambda: _page(request, UploadForm(study=study, kind=kind, initial=_initial(request, None))),
    )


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


def _page(request: MemberRequest, form: UploadForm) -> HttpResponse:
    return render(request, "datasets/upload.html", {"form": form, "title": TITLES[form.kind]})
