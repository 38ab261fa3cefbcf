"""A layout while it is being edited. It lives in the page's fields until it is saved."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import msgspec
from django import forms
from django.http import QueryDict

from analysis.models import Study
from reviews.records.layout import MOST_BLOCKS, TITLE_LENGTH, Layout
from reviews.reports.block_forms import BLOCK_FORMS, BlockForm, Offer, ticks

Typed = dict[str, Any]


class ReportForm(forms.Form):
    use_required_attribute = False
    title = forms.CharField(
        label="Title", max_length=TITLE_LENGTH, error_messages={"required": "Give the report a title."}
    )
    merged_labels = ticks(
        "Treat spellings of a label as one in",
        help_text="Such as “Ward A” and “ward_a”, or “Mon” and “Monday”.",
    )
    common_labels = ticks("Show only the labels that both sources have in")

    def __init__(self, *arguments: Any, offer: Offer, **options: Any) -> None:
        super().__init__(*arguments, **options)
        choices = {
            "merged_labels": {**offer["breakdown"], **offer["context"]},
            "common_labels": offer["breakdown"],
        }
        for name, labels in choices.items():
            field = self.fields[name]
            assert isinstance(field, forms.ChoiceField)
            field.choices = list(labels.items())


def offer_of(study: Study, layout: Layout) -> Offer:
    """A measure known only as a target has no real periods, so it is offered only to be taken off."""
    details = list(study.details.all())
    return {
        "measure": {
            m.key: m.label for m in study.measures.all() if m.target is None or m.key in layout.measures()
        },
        "breakdown": {each.key: each.label for each in details if each.kind == "breakdown"},
        "context": {each.key: each.label for each in details if each.kind == "context"},
    }


@dataclass
class Editor:
    offer: Offer
    report: Typed
    blocks: list[Typed]
    focus: int | None = None  # the block where the modeller was working

    @classmethod
    def of_layout(cls, offer: Offer, layout: Layout) -> "Editor":
        report = msgspec.to_builtins(layout)
        return cls(offer, report, list(report.pop("blocks")))

    @classmethod
    def of_post(cls, offer: Offer, post: QueryDict) -> "Editor":
        blocks = [
            {"type": type_, **_typed(BLOCK_FORMS[type_], post, f"block{n}-")}
            for n, type_ in enumerate(post.getlist("block")[:MOST_BLOCKS])
            if type_ in BLOCK_FORMS
        ]
        return cls(offer, _typed(ReportForm, post, ""), blocks)

    def addable(self) -> dict[str, str]:
        """The types of block that have something to show, with their names."""
        return {
            type_: form.name
            for type_, form in BLOCK_FORMS.items()
            if len(self.blocks) < MOST_BLOCKS and (form.picks is None or self.offer[form.picks[1]])
        }

    def rearrange(self, action: str) -> None:
        """As a button asks: "add:chart", "up:2", "down:2" or "remove:2"."""
        verb, _, target = action.partition(":")
        places = {str(n): n for n in range(len(self.blocks))}
        if verb == "add" and target in self.addable():
            self.focus = len(self.blocks)
            self.blocks.append(self._new(target))
        elif verb == "remove" and target in places:
            del self.blocks[places[target]]
            self.focus = max(places[target] - 1, 0)
        elif verb in ("up", "down") and target in places:
            self.focus = min(max(places[target] + (1 if verb == "down" else -1), 0), len(places) - 1)
            self.blocks.insert(self.focus, self.blocks.pop(places[target]))

    def page_forms(self, *, bound: bool) -> tuple[ReportForm, list[BlockForm]]:
        """Unbound, they hold what was typed without complaining of it."""
        report = ReportForm(self.report if bound else None, initial=self.report, offer=self.offer)
        blocks = []
        for n, block in enumerate(self.blocks):
            data = {f"block{n}-{name}": value for name, value in block.items()} if bound else None
            blocks.append(
                BLOCK_FORMS[block["type"]](data, initial=block, prefix=f"block{n}", offer=self.offer)
            )
        return report, blocks

    @cached_property
    def checked(self) -> tuple[ReportForm, list[BlockForm]]:
        report, blocks = self.page_forms(bound=True)
        placed: dict[tuple[str, str], int] = {}
        for number, form in enumerate(blocks, start=1):
            if form.is_valid() and form.picks and form.picks[1] != "breakdown":
                name, kind = form.picks
                for key in form.cleaned_data[name]:
                    if (first := placed.setdefault((kind, key), number)) != number:
                        form.add_error(name, f"{self.offer[kind][key]} is already in block {first}.")
        return report, blocks

    def problems(self) -> list[tuple[str, str]]:
        """Each with the id of the place to mend it."""
        report, blocks = self.checked
        problems = [("id_title", str(error)) for errors in report.errors.values() for error in errors]
        for number, form in enumerate(blocks, start=1):
            errors = (error for errors in form.errors.values() for error in errors)
            problems += [(str(form.prefix), f"Block {number}: {error}") for error in errors]
        return problems

    def layout(self) -> Layout:
        """Without whatever has a problem."""
        report, blocks = self.checked
        report.is_valid()
        sound = [{"type": form.initial["type"], **form.cleaned_data} for form in blocks if form.is_valid()]
        return msgspec.convert({"title": "", **report.cleaned_data, "blocks": sound}, Layout)

    def _new(self, type_: str) -> Typed:
        """Starts with what is not on the report yet, so that the preview has something to show."""
        if (picks := BLOCK_FORMS[type_].picks) is None:
            return {"type": type_}
        name, kind = picks
        keys = list(self.offer[kind])
        if type_ == "table":
            return {"type": type_, name: keys[:1]}
        if type_ == "chart":
            charted = {block.get(name) for block in self.blocks}
            return {"type": type_, name: min(keys, key=charted.__contains__), "kind": "bar"}
        placed = {key for block in self.blocks for key in block.get(name, ())}
        return {"type": type_, name: [key for key in keys if key not in placed]}


def _typed(form: type[forms.Form], post: QueryDict, prefix: str) -> Typed:
    return {
        name: list(dict.fromkeys(post.getlist(prefix + name)))
        if isinstance(field, forms.MultipleChoiceField)
        else post.get(prefix + name, "")
        for name, field in form.base_fields.items()
    }
