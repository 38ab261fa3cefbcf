"""A version's dossier as a PDF. The same evidence gives the same bytes."""

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass

from django.conf import settings

from analysis.explain.wording import listed
from analysis.models import Version
from reviews.models import Expert
from simval_site.database.snapshot import snapshot
from simval_site.evidence.dossier.record import Record
from simval_site.evidence.dossier.sections import (
    appendices,
    checks,
    comparison,
    data,
    history,
    lineups,
    model,
    people,
    sign_off,
    standards,
    turing,
)
from simval_site.evidence.dossier.sections.summary import add_summary, fitting_room
from simval_site.evidence.dossier.writer import Writer
from simval_site.models import Dossier
from simval_site.models.dossiers import USUAL_STANDARD

MOST_CHARACTERS_NAMED = 30


@dataclass(frozen=True)
class Rendered:
    content: bytes
    covers: int  # the number of the last event that changed the evidence
    pages: int
    warnings: tuple[str, ...]  # about characters that do not print as they should
    named_experts: list[Expert]


def render_dossier(
    version: Version,
    *,
    named: bool = False,
    paper: str = "A4",
    standard: str = USUAL_STANDARD,
    issued: Dossier | None = None,
) -> Rendered:
    """A draft, unless `issued` gives the decision. Others may write to the database meanwhile."""
    with snapshot():
        record = Record(Version.objects.select_related("study").get(pk=version.pk), named=named)
        room = fitting_room(lambda: _blank(record, paper, issued), record, issued)
        writer = _blank(record, paper, issued)
        add_summary(writer, record, issued, room)
        writer.contents()
        datasets = data.datasets_of(record)
        _add_body(writer, record, issued, datasets)
        _add_appendices(writer, record, standard, datasets)
        covers, experts = record.event.number, record.named_experts()
    warnings = _warnings(writer)
    for warning in warnings:
        writer.note(warning, "Printing")
    return Rendered(writer.render(), covers, writer.page_count, warnings, experts)


def _blank(record: Record, paper: str, issued: Dossier | None) -> Writer:
    title = f"{issued or 'Draft dossier'} · {record.version} · {record.study}"
    return Writer(
        title,
        "Validation evidence for a simulation model",
        paper=paper,
        draft=issued is None,
        footer=title,
        author=issued.issued_by if issued else "",
        fonts=settings.SIMVAL_PDF_FONTS,
    )


def _add_body(writer: Writer, record: Record, issued: Dossier | None, datasets: list[data.Entry]) -> None:
    """In the order of a reader's questions: is it right, what is in doubt, and what was tested?"""
    comparison.add_comparison(writer, record)
    writer.heading("What the experts found")
    turing.add_rounds(writer, record)
    lineups.add_lineups(writer, record)
    people.add_reviews(writer, record)
    history.add_limitations(writer, record)
    model.add_model(writer, record)
    data.add_data(writer, datasets)
    writer.heading("Other evidence")
    checks.add_group(writer, record, "adequacy")
    checks.add_verification(writer, record)
    people.add_assumptions(writer, record)
    checks.add_group(writer, record, "inputs")
    history.add_history(writer, record)
    sign_off.add_sign_off(writer, record, issued)


def _add_appendices(writer: Writer, record: Record, standard: str, datasets: list[data.Entry]) -> None:
    writer.page_break()
    standards.add_standard(writer, standard)
    checks.add_checks_in_full(writer, record)
    if record.rounds or record.lineups or record.reviews:
        writer.appendix("The experts’ tests in full")
        turing.add_rounds_in_full(writer, record)
        lineups.add_lineups_in_full(writer, record)
        people.add_reviews_in_full(writer, record)
    history.add_history_in_full(writer, record)
    data.add_files(writer, record, datasets)
    appendices.add_methods(writer)
    appendices.add_software(writer, record)
    appendices.add_decks(writer, record)


def _warnings(writer: Writer) -> tuple[str, ...]:
    warnings = []
    if writer.undrawable:
        warnings.append(f"These characters print as a replacement sign: {_named(writer.undrawable)}.")
    if writer.unshaped:
        warnings.append(f"These letters print unjoined and from left to right: {_named(writer.unshaped)}.")
    return tuple(warnings)


def _named(characters: Sequence[str]) -> str:
    def named(character: str) -> str:
        code = f"U+{ord(character):04X}"
        return code if unicodedata.category(character).startswith("C") else f"{character} ({code})"

    return listed([named(character) for character in characters], MOST_CHARACTERS_NAMED)
