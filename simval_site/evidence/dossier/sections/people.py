"""Face-validity reviews, and the register of assumptions."""

from collections.abc import Iterable

from analysis.explain.wording import count, listed
from analysis.templatetags.presenting import when
from reviews.assumptions.register import Entry
from reviews.face_validity.results import ReviewResults
from reviews.models import Review
from simval_site.evidence.dossier.record import Record
from simval_site.evidence.dossier.writer import Writer, in_full, lines

WITHHELD = (
    "This review’s comments could give away an open round’s deck, so they are withheld "
    "until that round closes."
)


def add_reviews(writer: Writer, record: Record) -> None:
    writer.heading("Face validity", 2)
    writer.introduction(
        "Whether the output looks reasonable to people who know the system. A review is not blind: "
        "it can find faults, but cannot show that there are none."
    )
    if not record.reviews:
        writer.paragraph("No review has been held on this version.")
    for review in record.reviews:
        source = f"review {review.number}"
        writer.label(_title(record, review))
        if results := record.review_results.get(review):
            writer.main_points(results.explanation, source)
            writer.pointer("Its answers, comments and panel, and any other cautions, are on", in_full(source))
        else:
            writer.note("Nobody sees its answers until it closes, so it is not yet evidence.", "Open")
            writer.pointer("Its design is on", in_full(source))


def add_reviews_in_full(writer: Writer, record: Record) -> None:
    for review in record.reviews:
        source = f"review {review.number}"
        writer.mark(in_full(source))
        writer.heading(_title(record, review), 2)
        if results := record.review_results.get(review):
            writer.remainder(source)
            if review in record.withheld_reviews:
                writer.note(WITHHELD, "Withheld")
            else:
                _add_comments(writer, results)
            _add_panel(writer, record, results)
            writer.label("Design, as frozen")
        writer.known(_design(review))


def _title(record: Record, review: Review) -> str:
    if review not in record.review_results:
        return f"{review} (still open)"
    return f"{review} (scripted)" if review.scripted else str(review)


def add_assumptions(writer: Writer, record: Record) -> None:
    if record.assumptions:
        writer.mark("assumptions")
    writer.heading("Assumptions", 2)
    if not record.assumptions:
        writer.paragraph("No assumption is on record.")
        return
    writer.introduction("What the model takes for granted. Each status is the modellers’ own judgment.")
    for entry in record.assumptions:
        assumption = entry.assumption
        writer.label(f"{assumption} ({assumption.kind}): {assumption.get_status_display().lower()}")
        writer.known(
            [
                ("Statement", assumption.statement),
                ("Source", assumption.source),
                ("Evidence", lines(assumption.evidence, _test_of(entry))),
                ("In reviews", _voices(entry)),
            ]
        )
        if entry.conflict:
            writer.caution(entry.conflict)


def _design(review: Review) -> Iterable[tuple[str, str]]:
    showing = review.shown()
    reports = f"{len(showing.reports)}, drawn at random and labelled as simulated"
    yield "Reports", reports if showing.reports else "None"
    yield "Real history", f"{showing.real.name}, over the range of the runs" if showing.real else ""
    yield (
        "Asked about",
        listed(
            [
                count(len(showing.measures), "measure"),
                count(len(showing.questions), "sensitivity question"),
                count(len(showing.assumptions), "assumption"),
            ]
        ),
    )
    yield "Briefing", review.briefing
    yield "Opened", when(review.opened_at)
    yield "Closed", when(review.closed_at)
    yield "Output’s fingerprint", showing.output.fingerprint


def _add_comments(writer: Writer, results: ReviewResults) -> None:
    said: dict[tuple[str, str, str], list[str]] = {}
    for who, remark in results.comments:
        said.setdefault((remark.text, remark.about, remark.severity), []).append(who)
    if said:
        writer.label("Comments and disputes")
    for (text, about, severity), people in said.items():
        graded = f" ({severity})" if severity else ""
        writer.quotation(text or "No reason was given.", f"{listed(people, len(people))}{graded} · {about}")


def _add_panel(writer: Writer, record: Record, results: ReviewResults) -> None:
    writer.mark("panels")
    writer.rows(
        "Panel",
        ("Expert", "Role", "Handed in", "Excluded because", "Joined while judging a round because"),
        (
            (
                record.name(seat.expert),
                seat.expert.role,
                "Yes" if seat.handed_in_at else "No",
                seat.excluded_because,
                seat.unblinded_because,
            )
            for seat in results.seats
        ),
    )


def _test_of(entry: Entry) -> str:
    if (check := entry.assumption.tested_by) is None:
        return ""
    return f"Check {check.number}{', since run again' if entry.check_rerun else ''}. {check.headline}."


def _voices(entry: Entry) -> str:
    if not entry.voices:
        return ""
    tally = f"{entry.confirmed} confirmed and {entry.disputed} disputed it"
    quoted: dict[str, list[str]] = {}
    for voice in entry.voices:
        if voice.text:
            quoted.setdefault(voice.text, []).append(f"{voice.who} in review {voice.review.number}")
    earlier = dict.fromkeys(voice.wording for voice in entry.voices if voice.wording)
    return lines(
        f"{tally} (scripted answers)." if entry.scripted else f"{tally}.",
        *(f"Some saw an earlier wording: “{wording}”" for wording in earlier),
        *(f"“{text}” — {listed(people, len(people))}" for text, people in quoted.items()),
    )
