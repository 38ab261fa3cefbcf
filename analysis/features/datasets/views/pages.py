from django.http import HttpResponse, StreamingHttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.http import content_disposition_header

from analysis.features.datasets.forms.read_options import reading_facts
from analysis.features.datasets.holding_back import uses_of
from analysis.features.datasets.matching import FIRST_PERIODS, items_for, items_of
from analysis.features.datasets.views.periods import heading, shaping_context
from analysis.features.datasets.views.preview import columns_context
from analysis.models import Dataset, Study
from analysis.models.dataset_draft import Matching
from analysis.notes import NoteKind
from analysis.tables.run_keys import are_consecutive
from analysis.web.access import MemberRequest, for_members
from analysis.web.downloads import csv_download

NOT_IN_FILE_NAMES = '<>:"/\\|?*'


@for_members
def datasets(request: MemberRequest, study: Study) -> HttpResponse:
    every = list(study.datasets.select_related("version").defer("draft"))
    in_use = [each for each in every if each.ready_at and not each.retired_at]
    outputs = {each.version_id: each for each in in_use if each.kind == Dataset.Kind.SIMULATED}
    context = {
        "real": [each for each in in_use if each.kind == Dataset.Kind.REAL],
        "versions": [(version, outputs.get(version.pk)) for version in study.versions.all()],
        "supporting": [each for each in in_use if each.kind == Dataset.Kind.SUPPORTING],
        "drafts": [each for each in every if not each.ready_at],
        "retired": [each for each in every if each.retired_at],
    }
    return render(request, "datasets/list.html", context)


@for_members
def dataset(request: MemberRequest, study: Study, dataset_id: int) -> HttpResponse:
    dataset = get_object_or_404(study.datasets, pk=dataset_id)
    if not dataset.ready_at:
        return redirect(
            "dataset_match" if dataset.drafted().matching else "dataset_preview", study.slug, dataset.pk
        )
    files = [(file, reading_facts(file.record().reading).values()) for file in dataset.files.defer("outline")]
    context: dict[str, object] = {
        "dataset": dataset,
        "files": files,
        "read_by_first_rules": any(file.record().reading.rules is None for file, _ in files),
        "uses": uses_of(dataset),
        "successors": dataset.successors.exclude(ready_at=None),
        "has_output": study.datasets.in_use().filter(kind=Dataset.Kind.SIMULATED).exists(),
        "has_real": study.datasets.real().exists(),
    }
    if dataset.kind == Dataset.Kind.SUPPORTING:
        context |= columns_context(request, dataset.outlined())
    else:
        recipe = dataset.shape()
        items = items_for(dataset, Matching(recipe))
        first, notes = dataset.first_periods(FIRST_PERIODS), dataset.noted()
        if dataset.kind == Dataset.Kind.SIMULATED and not dataset.retired_at:  # pooling has its own notice
            notes = tuple(note for note in notes if note.kind != NoteKind.POOLED or not dataset.note_kinds)
        context |= shaping_context(recipe, items, first, notes)
        if dataset.kind == Dataset.Kind.REAL:
            context["order"] = are_consecutive(recipe.period, [period.key for period in first])
        context["details"] = study.details.filter(key__in=[*recipe.breakdowns, *recipe.context])
    return render(request, "datasets/dataset.html", context)


@for_members
def periods_csv(request: MemberRequest, study: Study, dataset_id: int) -> HttpResponse:
    """Unrounded, as the checks use them. Runs come last, so that the other columns keep their places."""
    dataset = get_object_or_404(study.datasets.exclude(period_data=None), pk=dataset_id)
    periods, names = dataset.periods(), {(item.kind, item.key): heading(item) for item in items_of(study)}
    first = periods[0]
    has_runs = bool(first.run)
    columns = [
        "Period",
        *(names.get(("measure", key), key) for key in first.values),
        *(names.get(("context", key), key) for key in first.context),
        *(
            f"{names.get(('breakdown', key), key)}: {label}"
            for key, row in first.series.items()
            for label in row
        ),
        *(["Run", "Period of the run"] if has_runs else []),
    ]
    rows = (
        [
            p.key,
            *p.values.values(),
            *p.context.values(),
            *(v for row in p.series.values() for v in row.values()),
            *([p.run, p.period] if has_runs else []),
        ]
        for p in periods
    )
    return csv_download(f"{dataset.name} periods", columns, rows)


@for_members
def original_file(
    request: MemberRequest, study: Study, dataset_id: int, file_id: int
) -> StreamingHttpResponse:
    file = get_object_or_404(
        get_object_or_404(study.datasets, pk=dataset_id).files.defer("outline"), pk=file_id
    )
    name = "".join(
        each if each.isprintable() and each not in NOT_IN_FILE_NAMES else "_" for each in file.name
    )
    headers = {
        "Content-Disposition": content_disposition_header(True, name) or "attachment",
        "Content-Length": str(file.size),
    }
    return StreamingHttpResponse(
        file.content.pieces(), content_type="application/octet-stream", headers=headers
    )
