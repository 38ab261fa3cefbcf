from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from analysis.features.datasets.forms.read_options import ReadingForm, reading_facts
from analysis.features.datasets.matching import confirm_table
from analysis.features.datasets.storing import is_large
from analysis.features.datasets.uploads import read_draft
from analysis.features.jobs.running import run_task
from analysis.jsonable import jsonable
from analysis.models import Dataset, Study
from analysis.notes import NoteKind, of_kind
from analysis.tables.outline import Outline
from analysis.tables.read_options import Reading
from analysis.web.access import MemberRequest, for_members
from analysis.web.forms import posted, refusal_as_message, refusal_on

COLUMNS_ON_A_PAGE = 40


def start_reading(dataset: Dataset, reading: Reading) -> str:
    return run_task(
        dataset.study,
        read_draft,
        {"dataset_id": dataset.pk, "reading": jsonable(reading)},
        title=f"Reading {dataset.name}",
        back_url=reverse("dataset_preview", args=[dataset.study.slug, dataset.pk]),
        long=is_large(dataset),
    )


def columns_context(request: MemberRequest, outline: Outline) -> dict[str, object]:
    """For datasets/columns.html."""
    page = Paginator(outline.columns, COLUMNS_ON_A_PAGE).get_page(request.GET.get("page"))
    rows = zip(outline.first_rows, zip(*(column.first for column in page), strict=True), strict=True)
    return {"outline": outline, "columns": page, "rows": list(rows)}


@for_members
def preview(request: MemberRequest, study: Study, dataset_id: int) -> HttpResponse:
    dataset = get_object_or_404(study.datasets, pk=dataset_id)
    if dataset.ready_at:
        return redirect(dataset)
    draft, files = dataset.drafted(), list(dataset.files.defer("outline"))
    file = next((each for each in files if str(each.pk) == request.GET.get("file")), files[0])
    outline, settled = file.outlined(), file.record().reading if draft.is_read else Reading()
    form = ReadingForm(posted(request), draft=draft, settled=settled, outline=outline)
    if form.is_valid():
        with refusal_on(form):
            return redirect(start_reading(dataset, form.reading()))
    context = {"dataset": dataset, "draft": draft, "files": files, "file": file, "form": form}
    context |= {"facts": reading_facts(settled).values(), **columns_context(request, outline)}
    doubts = of_kind(file.noted(), NoteKind.ROW_DOUBT)
    context |= {"doubts": doubts, "notes": [note for note in file.notes if note not in doubts]}
    return render(request, "datasets/preview.html", context)


@for_members
@require_POST
def keep_table(request: MemberRequest, study: Study, dataset_id: int) -> HttpResponse:
    dataset = get_object_or_404(study.datasets, pk=dataset_id, kind=Dataset.Kind.SUPPORTING)
    if not dataset.ready_at:
        with refusal_as_message(request):
            confirm_table(dataset, by=request.user.username)
    return redirect(dataset)
