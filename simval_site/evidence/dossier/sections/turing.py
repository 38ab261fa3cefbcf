"""Every round that was opened. Of an open one, only what its experts could safely read."""

from collections.abc import Iterator

from django.db.models import Count, Q
from msgspec.structs import replace

from analysis.explain.wording import count, listed
from analysis.models import Dataset
from analysis.templatetags.presenting import when
from reviews.findings.giveaway_ranking import giveaway_ranking
from reviews.models import Round
from reviews.panels.unimported_rounds import unimported_rounds
from reviews.rounds.facts import design_facts
from reviews.rounds.results import RoundResults
from simval_site.evidence.dossier.record import Record
from simval_site.evidence.dossier.sections.comments import add_comments, add_commonest_comments
from simval_site.evidence.dossier.writer import Writer, in_full, lines

WITHHELD = (
    "This round’s reports, key, seed and comments could give away an open round’s deck, so they "
    "are withheld until that round closes."
)


def add_rounds(writer: Writer, record: Record) -> None:
    writer.heading("Turing tests", 2)
    writer.introduction(
        "Whether experts can tell the model’s reports from real ones. Each sees a shuffled deck in one "
        "format, and calls every report real or simulated. Every round opened on this version is listed, "
        "however it ended."
    )
    for note in (elsewhere := unimported_rounds(record.version, "round")):
        writer.note(note, "Imported")
    if not record.rounds and not elsewhere:
        writer.paragraph("No round has been opened on this version.")
    for round in record.rounds:
        source = f"round {round.number}"
        writer.label(_title(record, round))
        if results := record.round_results.get(round):
            writer.main_points(results.explanation, source)
            if round not in record.withheld:
                add_commonest_comments(writer, results)
            writer.pointer(
                "Its tests, design, panel and comments, and any other cautions, are on", in_full(source)
            )
        else:
            writer.note(
                "Nobody sees its key or its calls until it closes, so it is not yet evidence.", "Open"
            )
            writer.pointer("Its design is on", in_full(source))


def add_rounds_in_full(writer: Writer, record: Record) -> None:
    for round in record.rounds:
        writer.mark(in_full(f"round {round.number}"))
        writer.heading(_title(record, round), 2)
        if results := record.round_results.get(round):
            _add_closed(writer, record, results)
        else:
            writer.known(_design(round))
    # For one round, its own tables of cues and numbers say the same.
    if len(record.round_results) > 1 and (ranking := giveaway_ranking(record.version)):
        writer.explanation(ranking)


def _title(record: Record, round: Round) -> str:
    if (results := record.round_results.get(round)) is None:
        return f"{round} (still open)"
    if not results.score.panel.answered:
        return f"{round} (closed with no answers)"
    return f"{round} (scripted)" if round.scripted else str(round)


def _add_closed(writer: Writer, record: Record, results: RoundResults) -> None:
    round = results.round
    writer.remainder(f"round {round.number}")
    writer.label("Design, as frozen")
    writer.known(_design(round))
    _add_audit(writer, record, results)
    _add_panel(writer, record, results)
    twin = results.twin_explanation
    writer.label(twin.title)
    if not results.score.panel.answered:
        twin = replace(twin, charts=(), tables=(), assumptions=())
    writer.result(twin, f"round {round.number}")
    if round in record.withheld:
        writer.note(WITHHELD, "Withheld")
    else:
        add_comments(writer, results)


def _design(round: Round) -> Iterator[tuple[str, str]]:
    real = round.seal.opened().datasets["real"]
    facts = dict(design_facts(round))
    if round.state == Round.State.OPEN and not round.split_disclosed:
        facts["Deck"] = count(round.size, "report")
    yield "Real data", f"{real.name} ({Dataset.Use(real.use).label.lower()})" if real.use else real.name
    yield from facts.items()
    yield "Briefing", round.briefing
    yield "Opened", when(round.opened_at)
    yield "Closed", when(round.closed_at)
    yield "Fingerprint", round.fingerprint


def _add_audit(writer: Writer, record: Record, results: RoundResults) -> None:
    """A remedy can take a measure off the report, and so out of the test."""
    round, design = results.round, results.design
    writer.label("Giveaway audit")
    if not design.flags:
        writer.paragraph("No flag stood when the round opened.")
    writer.rows("", ("Flag", "Accepted because"), ((flag.text, flag.reason) for flag in design.flags))
    mends = record.study.events.filter(action="flag mended", at__lte=round.opened_at)
    mended = dict.fromkeys((each["flag"], each["remedy"]) for each in mends.values_list("details", flat=True))
    writer.rows("", ("Flag mended before it opened", "Remedy"), mended)
    if unseen := [
        each.label for each in record.study.measures.all() if each.key not in design.style.measures
    ]:
        writer.paragraph(f"Not on the reports, so not tested by this round: {listed(unseen, len(unseen))}.")


def _add_panel(writer: Writer, record: Record, results: RoundResults) -> None:
    final = Q(judgments__final=True)
    tallies = results.round.seats.annotate(
        given=Count("judgments", filter=final),
        typed=Count("judgments", filter=final & Q(judgments__entered_by__gt="")),
    )
    counts = {pk: (given, typed) for pk, given, typed in tallies.values_list("pk", "given", "typed")}
    writer.mark("panels")
    writer.rows(
        "Panel",
        ("Expert", "Role", "Answered", "Typed in from paper", "Handed in", "Remarks"),
        (
            (
                record.name(seat.expert),
                seat.expert.role,
                f"{counts[seat.pk][0]} of {results.round.size}",
                str(counts[seat.pk][1] or ""),
                "Yes" if seat.handed_in_at else "No",
                lines(
                    seat.excluded_because and f"Excluded: {seat.excluded_because}",
                    seat.seen_because and f"Had met some of the reports before: {seat.seen_because}",
                ),
            )
            for seat in results.seats
        ),
        "" if any(seat.excluded_because for seat in results.seats) else "Nobody was excluded.",
    )
