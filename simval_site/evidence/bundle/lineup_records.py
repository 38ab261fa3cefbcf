"""What a bundle says of a closed line-up, and the CSV that is made from it. See `records`."""

import msgspec
from msgspec import Struct

from analysis.spreadsheet import csv_bytes
from reviews.lineups.export import COLUMNS, pick_rows
from reviews.records.lineup_design import FinalPick, LineupDesign, final_pick
from simval_site.evidence.bundle.panel_records import PlaceRecord
from simval_site.evidence.bundle.records import Document, Time
from simval_site.evidence.bundle.spreadsheets import Experts


class LineupSeatRecord(PlaceRecord):
    order: list[int]


class PickRecord(Struct):
    expert: int
    chart: int
    comment: str
    final: bool
    created_at: Time


class LineupRecord(Struct):
    number: int
    version: str
    real: int | None
    measure_key: str
    verdict: str
    scripted: bool
    alpha: float
    briefing: str
    created_at: Time
    opened_at: Time
    closed_at: Time
    fingerprint: str
    salt: str
    seats: list[LineupSeatRecord]
    picks: list[PickRecord]
    score: Document
    design: Document


def lineup_picks(lineup: LineupRecord, experts: Experts) -> list[FinalPick]:
    """As they were fingerprinted at closing."""
    seats = {seat.expert: seat for seat in lineup.seats}
    final = sorted((pick for pick in lineup.picks if pick.final), key=lambda pick: pick.expert)
    return [final_pick(pick, seats[pick.expert], experts[pick.expert].pseudonym) for pick in final]


def picks_csv(lineup: LineupRecord, experts: Experts) -> bytes:
    design = msgspec.convert(lineup.design, LineupDesign)
    names = {expert.pseudonym: expert.name for expert in experts.values()}
    scripted = {expert.pseudonym for expert in experts.values() if expert.scripted}
    return csv_bytes(COLUMNS, pick_rows(design, lineup_picks(lineup, experts), names, scripted))
