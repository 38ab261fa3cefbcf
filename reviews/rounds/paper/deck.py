"""One expert's deck for printing. It is made from the experts' copies of the reports, which hold no key."""

from collections.abc import Iterable

from django.conf import settings
from django.utils.translation import gettext as _

from analysis.pdf.document import Document
from analysis.pdf.questions import Question
from reviews.models import Judgment, Seat
from reviews.reports.pdf import add_report
from reviews.rounds.overlap import practice_for


def deck_pdf(seat: Seat) -> bytes:
    round = seat.round
    copies = {copy.number: copy for copy in round.reports.all()}
    deck = [copies[number].report() for number in seat.order]
    examples = practice_for(seat)
    title = _("%(study)s: Round %(number)s") % {"study": round.study.name, "number": round.number}
    document = Document(
        title,
        footer=f"{seat.expert.name} · {title}",
        folio=_("Page %(number)s of %(pages)s"),
        fonts=settings.SIMVAL_PDF_FONTS,
    )
    _add_briefing(document, seat, has_examples=bool(examples))
    for example in examples:
        document.page_break()
        is_real = example.practice_source == Judgment.Call.REAL
        document.heading(_("Example: real") if is_real else _("Example: simulated"), 2, listed=False)
        add_report(document, example.report())
    for position, report in enumerate(deck, start=1):
        document.page_break()
        heading = _("Report %(position)s of %(size)s") % {"position": position, "size": len(deck)}
        document.heading(heading, 2, listed=False)
        add_report(document, report)
    _add_answer_sheet(document, seat, deck[0].cues().values())
    return document.render()


def _add_briefing(document: Document, seat: Seat, *, has_examples: bool) -> None:
    round = seat.round
    document.masthead(
        _("Can you tell the real reports from the simulated ones?"),
        _("For %(name)s") % {"name": seat.expert.name},
        label=round.study.name,
    )
    document.paragraph(
        _(
            "There are %(size)s reports here. Some come from the real system, and some from a computer "
            "model of it. They are all laid out alike. Mark your answers on the answer sheet at the back."
        )
        % {"size": round.size}
    )
    if round.control_count:
        document.paragraph(_("A few reports have had a figure altered on purpose. They count as simulated."))
    if round.told_split:
        split = dict(zip(("real", "simulated"), round.told_split, strict=True))
        document.paragraph(_("%(real)s are real and %(simulated)s are simulated.") % split)
    if has_examples:
        document.paragraph(_("Labelled examples come first. They are not among the reports that you judge."))
    if round.briefing:
        document.note(round.briefing)
    document.bullets(
        [
            _("It is the model that is being tested, not you. If you cannot tell, go with your hunch."),
            _("On the answer sheet, tick anything that looks wrong, and say why. That is what helps most."),
            _("Work alone, and do not look the figures up."),
            _("Use only your own copy: everyone has the reports in a different order."),
            _("Give all the pages back. A member of the study will read your answers to type them in."),
        ]
    )


def _add_answer_sheet(document: Document, seat: Seat, cues: Iterable[str]) -> None:
    document.page_break()
    document.heading(_("Answer sheet for %(name)s") % {"name": seat.expert.name}, listed=False)
    document.paragraph(_("Tick real or simulated for every report. The rest is optional, but it helps."))
    questions = [
        Question(_("Your call"), tuple(map(str, Judgment.Call.labels))),
        Question(_("How sure"), tuple(map(str, Judgment.Confidence.labels))),
        Question(_("What swayed you"), tuple(cues)),
        Question(_("Why")),
    ]
    for position in range(1, len(seat.order) + 1):
        document.questions(_("Report %(position)s") % {"position": position}, questions)
