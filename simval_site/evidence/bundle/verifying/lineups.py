"""Each closed line-up: its design, its draw, its charts, its picks and its score."""

import msgspec

from analysis.jsonable import fingerprint
from analysis.stats.lineup import LineupScore
from analysis.stats.turing.judgments import SOURCES
from reviews.lineups.draw import draw_lineup, values_of
from reviews.lineups.export import COLUMNS
from reviews.lineups.scoring import score_picks
from reviews.records.histories import histories_of
from reviews.records.lineup_design import LineupDesign
from reviews.records.round_design import sealed_fingerprint
from simval_site.evidence.bundle import format
from simval_site.evidence.bundle.lineup_records import LineupRecord, lineup_picks, picks_csv
from simval_site.evidence.bundle.verifying.comparing import csv_mismatches
from simval_site.evidence.bundle.verifying.examination import Examination
from simval_site.evidence.bundle.verifying.logged.datasets import verify_rests_on
from simval_site.evidence.bundle.verifying.panels import Occasion, closed_occasions, verify_panel


def verify_lineups(exam: Examination) -> None:
    for occasion in closed_occasions(exam, "lineup", format.LINEUP, exam.bundle.manifest.withheld_lineups):
        with exam.attempting(occasion.where):
            lineup = exam.bundle.record(format.LINEUP.format(occasion.number), LineupRecord)
            design = msgspec.convert(lineup.design, LineupDesign)
            verify_panel(exam, occasion, lineup)
            for step in _verify_design, _verify_picks, _verify_charts:
                with exam.attempting(occasion.where):
                    step(exam, occasion, lineup, design)


def _verify_design(exam: Examination, occasion: Occasion, lineup: LineupRecord, design: LineupDesign) -> None:
    where, sealed = occasion.where, occasion.opened.details["fingerprint"]
    exam.hold_to(where, lineup, "the log", fingerprint=sealed, salt=occasion.closed.details["salt"])
    if sealed_fingerprint(lineup.salt, lineup.design) != sealed:
        exam.differ(where, "Its design is not the one whose fingerprint was logged when it opened.")
    frozen = {"alpha": design.alpha, "briefing": design.briefing, "measure_key": design.measure}
    exam.hold_to(where, lineup, "its frozen design", **frozen)
    verify_rests_on(exam, where, [lineup.real], [lineup.design["datasets"]["real"]], occasion.opened)
    for seat in lineup.seats:
        if sorted(seat.order) != list(range(1, len(design.runs) + 1)):
            exam.differ(where, f"The order of expert {seat.expert} does not hold each chart once.")


def _verify_picks(exam: Examination, occasion: Occasion, lineup: LineupRecord, design: LineupDesign) -> None:
    where, picks = occasion.where, lineup_picks(lineup, exam.experts)
    if fingerprint(picks) != occasion.closed.details["answers"]:
        exam.differ(where, "Its picks are not those whose fingerprint was logged when it closed.")
    recorded = exam.bundle.read(format.PICKS.format(occasion.number))
    for row, what in csv_mismatches(recorded, picks_csv(lineup, exam.experts), COLUMNS):
        exam.differ(where, f"{row.get('expert') or 'No expert'}, chart {row.get('chart')}: {what}.")
    score = score_picks(design, picks)
    exam.hold_to(where, lineup, "the log", verdict=occasion.closed.details["verdict"])
    exam.compare(where, lineup.verdict, score.verdict, "verdict")
    exam.compare(where, lineup.score, score, "score")
    msgspec.convert(lineup.score, LineupScore)  # nothing may be left out of it


def _verify_charts(exam: Examination, occasion: Occasion, lineup: LineupRecord, design: LineupDesign) -> None:
    """Made again from the raw files and the seed."""
    real, simulated = (list(exam.periods_of(design.datasets[source]).values()) for source in SOURCES)
    histories = histories_of(real, simulated, design.measure, design.charts.form)
    drawn = draw_lineup(histories.runs, design.seed)
    exam.compare(occasion.where, list(design.runs), drawn, "runs")
    exam.compare(occasion.where, list(design.periods), histories.periods, "periods")
    recorded = lineup.design["charts"]["histories"]
    exam.compare(occasion.where, recorded, values_of(histories, design.runs), "charts.histories")
