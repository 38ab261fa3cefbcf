"""Every line-up that was opened. Of an open one, nothing of its key or its picks."""

from collections.abc import Iterator

from msgspec.structs import replace

from analysis.templatetags.presenting import when
from reviews.lineups.facts import design_facts
from reviews.lineups.results import LineupResults
from reviews.models import Lineup
from reviews.panels.unimported_rounds import unimported_rounds
from simval_site.evidence.dossier.record import Record
from simval_site.evidence.dossier.writer import Writer, in_full

STILL_OPEN = (
    "Nobody sees its key or its picks until it closes, so it is not yet evidence. Keep this dossier from "
    "its experts until then: the comparison may show them the real history."
)
WITHHELD = (
    "This line-up’s charts, key, seed and comments could help the experts of an open round or line-up, so "
    "they are withheld until that closes."
)


def add_lineups(writer: Writer, record: Record) -> None:
    elsewhere = unimported_rounds(record.version, "lineup")
    if not record.lineups and not elsewhere:
        return
    writer.heading("Line-ups", 2)
    writer.introduction(
        "Whether experts can find the one real history among the model’s runs. A line-up can expose a "
        "model, and never passes one. Every line-up that was opened is listed, however it ended."
    )
    for note in elsewhere:
        writer.note(note, "Imported")
    for lineup in record.lineups:
        source = str(lineup).lower()
        writer.label(_title(record, lineup))
        if results := record.lineup_results.get(lineup):
            charts = () if lineup in record.withheld_lineups else results.explanation.charts[:1]
            writer.main_points(replace(results.explanation, charts=charts), source)
            writer.pointer(
                "Its charts, picks, design and panel, and any other cautions, are on", in_full(source)
            )
        else:
            writer.note(STILL_OPEN, "Open")
            writer.pointer("Its design is on", in_full(source))


def add_lineups_in_full(writer: Writer, record: Record) -> None:
    for lineup in record.lineups:
        writer.mark(in_full(str(lineup).lower()))
        writer.heading(_title(record, lineup), 2)
        if results := record.lineup_results.get(lineup):
            _add_closed(writer, record, results)
        else:
            writer.known(_design(lineup))


def _title(record: Record, lineup: Lineup) -> str:
    if lineup not in record.lineup_results:
        return f"{lineup} (still open)"
    return f"{lineup} (scripted)" if lineup.scripted else str(lineup)


def _add_closed(writer: Writer, record: Record, results: LineupResults) -> None:
    lineup = results.lineup
    writer.remainder(str(lineup).lower())
    if lineup in record.withheld_lineups:
        writer.note(WITHHELD, "Withheld")
        drawn = []
    else:
        _add_reasons(writer, results)
        writer.label("The charts, with their key and their picks")
        writer.small_charts(results.charts())
        drawn = [("Seed of the draw", results.design.seed), ("Fingerprint’s salt", lineup.seal.salt)]
    writer.label("Design, as frozen")
    writer.known([*_design(lineup), *drawn])
    _add_panel(writer, record, results)


def _add_reasons(writer: Writer, results: LineupResults) -> None:
    if reasons := results.reasons():
        writer.label("Why the experts picked as they did")
    for reason in reasons:
        picked = "the real history" if reason.is_real else "a run"
        writer.quotation(reason.text, f"{reason.expert}, who picked chart {reason.chart}: {picked}")


def _add_panel(writer: Writer, record: Record, results: LineupResults) -> None:
    picked = {pick.expert for pick in results.picks}
    rows = []
    for seat in results.seats:
        remark = f"Excluded: {seat.excluded_because}" if seat.excluded_because else ""
        has_picked = "Yes" if seat.expert.pseudonym in picked else "No"
        handed_in = "Yes" if seat.handed_in_at else "No"
        rows.append((record.name(seat.expert), seat.expert.role, has_picked, handed_in, remark))
    note = "" if any(seat.excluded_because for seat in results.seats) else "Nobody was excluded."
    writer.mark("panels")
    writer.rows("Panel", ("Expert", "Role", "Picked", "Handed in", "Remarks"), rows, note)


def _design(lineup: Lineup) -> Iterator[tuple[str, str]]:
    yield "Real data", lineup.seal.opened().datasets["real"].name
    yield from design_facts(lineup)
    yield "Briefing", lineup.briefing
    yield "Opened", when(lineup.opened_at)
    yield "Closed", when(lineup.closed_at)
    yield "Fingerprint", lineup.fingerprint
