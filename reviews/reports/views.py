"""The Report page: the layout's editor, beside an example of what it draws."""

from django.contrib import messages
from django.http import HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from analysis.errors import InputError
from analysis.explain.wording import listed
from analysis.models import Study
from analysis.web.access import MemberRequest, for_members
from reviews.records.layout import MOST_BLOCKS, Layout
from reviews.reports.editor import Editor, offer_of
from reviews.reports.examples import example_datasets, example_of
from reviews.reports.study_layout import layout_of, save_layout

STEPS = {"previous": -1, "next": 1}


@for_members
def edit(request: MemberRequest, study: Study) -> HttpResponse:
    saved = layout_of(study)
    editor = _editor(request, study, saved)
    saving = request.POST.get("do") == "save"
    problems = editor.problems() if saving else []
    if saving and not problems:
        try:
            save_layout(study, editor.layout(), by=request.user.username)
        except InputError as error:
            problems = [("id_title", str(error))]
        else:
            messages.success(request, "The layout is saved. Rounds already opened keep the one they had.")
            return redirect("layout", study.slug)
    form, blocks = editor.checked if saving else editor.page_forms(bound=False)
    context = {"editor": editor, "form": form, "blocks": blocks, "refusals": problems, "most": MOST_BLOCKS}
    return render(request, "reports/layout.html", context | _preview(study, editor, saved, request.POST))


@for_members
@require_POST
def preview(request: MemberRequest, study: Study) -> HttpResponse:
    """The example alone, for the page to swap in as the modeller types. It stores nothing."""
    saved = layout_of(study)
    context = _preview(study, _editor(request, study, saved), saved, request.POST)
    return render(request, "reports/preview.html", context)


def _editor(request: MemberRequest, study: Study, saved: Layout) -> Editor:
    offer = offer_of(study, saved)
    if request.method != "POST":
        return Editor.of_layout(offer, saved)
    editor = Editor.of_post(offer, request.POST)
    editor.rearrange(request.POST.get("do", ""))
    return editor


def _preview(study: Study, editor: Editor, saved: Layout, post: QueryDict) -> dict[str, object]:
    layout, datasets, problems = editor.layout(), example_datasets(study), editor.problems()
    left_off = [label for key, label in editor.offer["measure"].items() if key not in layout.measures()]
    context: dict[str, object] = {
        "datasets": datasets,
        "problems": problems,
        "left_off": listed(left_off),
        "unsaved": bool(post) and (layout != saved or bool(problems)),
    }
    if datasets:
        chosen = next((each for each in datasets if str(each.pk) == post.get("source")), datasets[0])
        typed = post.get("period", "")
        number = int(typed) if typed.isdecimal() and len(typed) < 10 else 1
        context["example"] = example_of(
            study, layout, datasets, chosen, number + STEPS.get(post.get("do", ""), 0)
        )
    return context
