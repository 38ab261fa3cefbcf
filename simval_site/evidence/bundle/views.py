import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.files.uploadedfile import UploadedFile
from django.http import FileResponse, Http404, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render

from analysis.features.jobs.running import run_task
from analysis.models import Study
from analysis.web.access import MemberRequest, for_admins
from analysis.web.forms import posted, refusal_on
from reviews.models import Round
from simval_site.evidence.bundle import tasks
from simval_site.evidence.bundle.forms import ExportForm, UploadForm
from simval_site.evidence.bundle.reading import open_bundle
from simval_site.evidence.bundle.verify_subprocess import verify_in_subprocess
from simval_site.evidence.bundle.verifying.outcome import LIMITS
from simval_site.evidence.bundle.withholding import withheld_from_bundle, withheld_note
from simval_site.evidence.dossier.staleness import current_dossier


@for_admins
def export(request: MemberRequest, study: Study, version_id: int) -> HttpResponseBase:
    version, form = get_object_or_404(study.versions, pk=version_id), ExportForm(posted(request))
    if form.is_valid():
        # The page asks for the head, which a download cannot show. A script gets a small bundle at once.
        if "with_head" in request.POST or tasks.is_large(version):
            arguments, title = {"version_id": version.pk, **form.cleaned_data}, "Making the evidence bundle"
            job = run_task(study, tasks.export_task, arguments, title=title, back_url=request.path, long=True)
            return redirect(job)
        from simval_site.evidence.bundle.exporting import export_bundle

        with refusal_on(form):
            return _download(study, lambda spool: export_bundle(version, spool, **form.cleaned_data))
    withheld, ticket = withheld_from_bundle(study), request.GET.get("ready", "")
    context = {
        "version": version,
        "form": form,
        "current": current_dossier(version),
        "round_is_open": study.rounds.filter(state=Round.State.OPEN).exists(),
        "withheld": withheld_note(withheld.rounds, withheld.reviews, withheld.lineups),
        "ticket": ticket,
        "waiting": ticket and tasks.waiting_bundle(study, ticket),
    }
    return render(request, "evidence/bundle/export.html", context)


@for_admins
def finished(request: MemberRequest, study: Study, ticket: str) -> HttpResponseBase:
    if (waiting := tasks.waiting_bundle(study, ticket)) is None:
        raise Http404
    return _download(study, lambda spool: spool.writelines(waiting.blob.pieces()))


@login_required
def upload(request: MemberRequest) -> HttpResponse:
    form, found = UploadForm(posted(request), request.FILES or None), None
    if form.is_valid():
        file = form.cleaned_data["file"]
        with refusal_on(form, "file"), _on_disk(file) as path, open_bundle(path, file.name) as bundle:
            found = verify_in_subprocess(path)
            if found.agrees and "import" in request.POST:
                from simval_site.evidence.bundle.importing import import_bundle

                imported = import_bundle(bundle, found, by=request.user.username, admin=request.user)
                messages.success(request, "The bundle verified and was imported. You are this study’s admin.")
                for note in imported.notes:
                    messages.warning(request, note)
                return redirect(imported.study)
    context = {"form": form, "found": found, "limits": LIMITS, "importing": "import" in request.POST}
    return render(request, "evidence/bundle/upload.html", context)


def _download(study: Study, fill: Callable[[IO[bytes]], object]) -> FileResponse:
    spool = tempfile.TemporaryFile()  # noqa: SIM115 (the response closes it)
    try:
        fill(spool)
    except BaseException:
        spool.close()
        raise
    spool.seek(0)
    name = f"evidence-{study.slug}.zip"
    return FileResponse(spool, as_attachment=True, filename=name, content_type="application/zip")


@contextmanager
def _on_disk(file: UploadedFile) -> Iterator[Path]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "bundle.zip")
        with path.open("wb") as copy:
            copy.writelines(file.chunks())
        yield path
