from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from analysis.features.datasets.forms.about import AboutForm, DetailForm, HoldBackForm
from analysis.features.datasets.holding_back import describe_dataset, hold_back, uses_of
from analysis.features.datasets.pooling import keep_runs_apart
from analysis.features.datasets.storing import is_large, retire
from analysis.features.datasets.uploads import discard_draft, draft_again
from analysis.features.datasets.views.preview import start_reading
from analysis.features.jobs.running import run_task
from analysis.features.studies.measures import save_detail
from analysis.models import Study
from analysis.web.access import MemberRequest, for_members
from analysis.web.forms import posted, refusal_as_message, refusal_on


@for_members
@require_POST
def discard(request: MemberRequest, study: Study, dataset_id: int) -> HttpResponse:
    dataset = get_object_or_404(study.datasets, pk=dataset_id)
    discard_draft(dataset)
    if dataset.ready_at:
        return redirect(dataset)
    messages.success(request, f"The draft “{dataset}” was discarded.")
    return redirect("datasets", study.slug)


@for_members
def edit(request: MemberRequest, study: Study, dataset_id: int) -> HttpResponse:
    dataset = get_object_or_404(study.datasets.in_use(), pk=dataset_id)
    form = AboutForm(posted(request), dataset=dataset)
    if form.is_valid():
        with refusal_on(form):
            given = {"use": dataset.use, **form.cleaned_data}
            describe_dataset(dataset, **given, by=request.user.username)
            return redirect(dataset)
    page = {"title": f"About {dataset}", "form": form, "back": dataset.get_absolute_url()}
    return render(request, "form_page.html", page)


@for_members
@require_POST
def read_again(request: MemberRequest, study: Study, dataset_id: int) -> HttpResponse:
    draft = get_object_or_404(study.datasets.in_use(), pk=dataset_id)
    with refusal_as_message(request):
        draft = draft_again(draft, by=request.user.username)
        return redirect(start_reading(draft, draft.drafted().reading))
    return redirect(draft)


@for_members
@require_POST
def separate_runs(request: MemberRequest, study: Study, dataset_id: int) -> HttpResponse:
    dataset = get_object_or_404(study.datasets.in_use(), pk=dataset_id)
    with refusal_as_message(request):
        return redirect(
            run_task(
                study,
                keep_runs_apart,
                {"dataset_id": dataset.pk, "by": request.user.username},
                title=f"Making the periods of {dataset}",
                back_url=dataset.get_absolute_url(),
                long=is_large(dataset),
            )
        )
    return redirect(dataset)


@for_members
def split(request: MemberRequest, study: Study, dataset_id: int) -> HttpResponse:
    dataset = get_object_or_404(study.datasets.real(), pk=dataset_id)
    form = HoldBackForm(posted(request), initial={"number": max(dataset.period_count // 3, 1)})
    if form.is_valid():
        given = form.cleaned_data
        arguments = {
            "number": given["number"],
            "at_random": given["which"] == "random",
            "by": request.user.username,
        }
        with refusal_on(form):
            return redirect(
                run_task(
                    study,
                    hold_back,
                    {"dataset_id": dataset.pk, **arguments},
                    title=f"Splitting {dataset}",
                    back_url=request.path,
                    long=is_large(dataset),
                )
            )
    return render(
        request, "datasets/hold_back.html", {"dataset": dataset, "form": form, "uses": uses_of(dataset)}
    )


@for_members
def retire_dataset(request: MemberRequest, study: Study, dataset_id: int) -> HttpResponse:
    dataset = get_object_or_404(study.datasets.exclude(ready_at=None), pk=dataset_id)
    if request.method == "POST":
        retire(dataset, by=request.user.username)
    if dataset.retired_at:
        return redirect(dataset)
    page = {
        "title": f"Retire {dataset}?",
        "lead": "New checks and rounds cannot use it. Those that already have keep their results, "
        "and its files stay on record. This cannot be undone.",
        "button": "Retire it",
        "danger": True,
        "back": dataset.get_absolute_url(),
    }
    return render(request, "form_page.html", page)


@for_members
def edit_detail(request: MemberRequest, study: Study, detail_id: int) -> HttpResponse:
    detail = get_object_or_404(study.details, pk=detail_id)
    page = {"title": detail.label, "back": reverse("datasets", args=[study.slug])}
    form = DetailForm(posted(request), instance=detail)
    if form.is_valid():
        with refusal_on(form):
            save_detail(detail, by=request.user.username)
            messages.success(request, f"“{detail}” was saved.")
            return redirect(page["back"])
    return render(request, "form_page.html", {**page, "form": form})
