"""The one page between the files and the comparison. Drawing it reads no table."""

from django.http import HttpResponse
from django.shortcuts import redirect, render

from analysis.models import Study
from analysis.web.access import MemberRequest, for_members
from analysis.web.forms import posted, refusal_as_message
from simval_site.models import QuickStart
from simval_site.quick_start import drafts
from simval_site.quick_start.answers import SIDE_NAMES, SIDES
from simval_site.quick_start.forms.whole import WholeForm
from simval_site.quick_start.tasks import start_work


@for_members
def is_this_right(request: MemberRequest, study: Study) -> HttpResponse:
    if (start := drafts.waiting_start(study)) is None:
        return redirect(study) if study.versions.exists() else redirect("quick_start_files", study.slug)
    form, action = WholeForm(posted(request), start), request.POST.get("do")
    if not form.is_valid(to_compare=action == "compare"):
        return render(request, "quick_start/is_this_right.html", _context(request, start, form))
    drafts.keep(start, form.answers())
    if action == "files":
        return redirect("quick_start_files", study.slug)
    with refusal_as_message(request):
        if action == "swap":
            drafts.swap_sides(study)
            return redirect(start_work(study, by=request.user.username))
        seen = request.POST.get("seen", "").split() if action == "compare" else None
        readings = form.questions.readings()
        return redirect(start_work(study, by=request.user.username, readings=readings, seen=seen))
    return redirect("quick_start", study.slug)


def _context(request: MemberRequest, start: QuickStart, form: WholeForm) -> dict[str, object]:
    held, sides = drafts.drafts_of(start), []
    for side in SIDES:
        draft = held.get(side)
        names = list(draft.files.values_list("name", flat=True)) if draft else []
        problem = draft.drafted().problem if draft else ""
        sides.append({"name": SIDE_NAMES[side], "draft": draft, "files": names, "problem": problem})
    return {
        "form": form,
        "shown": form.shown,
        "sides": sides,
        "has_both": len(held) == len(SIDES),
        # After a job that was cut short, or another reading on the Data pages.
        "is_out_of_date": len(held) == len(SIDES) and form.shown.tables != drafts.tables_mark(start),
        "seen": " ".join(sorted(form.shown.marks())),
        "look_again": request.GET.get("look") == "again" and request.method == "GET",
    }
