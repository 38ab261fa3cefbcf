"""Each closed round: its design, its deck, its answers and its score."""

from collections import Counter

import msgspec
from msgspec.structs import replace

from analysis.jsonable import fingerprint
from analysis.stats.turing.decks import Deck
from analysis.stats.turing.judgments import ORIGINS, SOURCES
from analysis.stats.turing.score import RoundScore
from analysis.stats.turing.twin import Twin
from analysis.tables.run_keys import against
from reviews.records.round_design import Design, sealed_fingerprint
from reviews.reports.compose import compose_reports
from reviews.rounds.controls import Alterer
from reviews.rounds.dealing import Stock, deal
from reviews.rounds.export import FIRST_COLUMNS
from reviews.rounds.scoring import score_answers
from reviews.rounds.twin import twin_of
from simval_site.evidence.bundle import format
from simval_site.evidence.bundle.panel_records import RoundRecord
from simval_site.evidence.bundle.spreadsheets import judgments_csv, round_answers
from simval_site.evidence.bundle.verifying.comparing import csv_mismatches
from simval_site.evidence.bundle.verifying.examination import Examination
from simval_site.evidence.bundle.verifying.logged.datasets import verify_rests_on
from simval_site.evidence.bundle.verifying.panels import Occasion, closed_occasions, verify_panel


def verify_rounds(exam: Examination) -> None:
    for occasion in closed_occasions(exam, "round", format.ROUND, exam.bundle.manifest.withheld_rounds):
        with exam.attempting(occasion.where):
            round = exam.bundle.record(format.ROUND.format(occasion.number), RoundRecord)
            design = msgspec.convert(round.design, Design)
            verify_panel(exam, occasion, round)
            for step in _verify_design, _verify_answers, _verify_score, _verify_reports, _verify_draw:
                with exam.attempting(occasion.where):
                    step(exam, occasion, round, design)


def _verify_design(exam: Examination, occasion: Occasion, round: RoundRecord, design: Design) -> None:
    where, sealed = occasion.where, occasion.opened.details["fingerprint"]
    exam.hold_to(where, round, "the log", fingerprint=sealed, salt=occasion.closed.details["salt"])
    if sealed_fingerprint(round.salt, round.design) != sealed:
        exam.differ(where, "Its design is not the one whose fingerprint was logged when it opened.")
    frozen = {field: getattr(design, field) for field in ("alpha", "margin", "split_disclosed", "briefing")}
    dealt = Counter(card.source for card in design.deck)
    frozen |= {f"{source}_count": dealt[source] for source in ORIGINS}
    exam.hold_to(where, round, "its frozen design", practice_count=len(design.practice) // 2, **frozen)
    verify_rests_on(exam, where, [round.real], [round.design["datasets"]["real"]], occasion.opened)


def _verify_answers(exam: Examination, occasion: Occasion, round: RoundRecord, design: Design) -> None:
    where = occasion.where
    if fingerprint(round_answers(round, exam.experts)) != occasion.closed.details["answers"]:
        exam.differ(where, "Its judgments are not those whose fingerprint was logged when it closed.")
    recorded = exam.bundle.read(format.JUDGMENTS.format(occasion.number))
    for row, what in csv_mismatches(recorded, judgments_csv(round, exam.experts), FIRST_COLUMNS):
        exam.differ(where, f"{row.get('expert') or 'No expert'}, report {row.get('report')}: {what}.")


def _verify_score(exam: Examination, occasion: Occasion, round: RoundRecord, design: Design) -> None:
    where, score = occasion.where, score_answers(design, round_answers(round, exam.experts))
    exam.hold_to(where, round, "the log", verdict=occasion.closed.details["verdict"])
    exam.compare(where, round.verdict, score.verdict, "verdict")
    exam.compare(where, round.score, score, "score")
    recorded = msgspec.convert(round.score, RoundScore)  # nothing may be left out of it
    if score.controls and not recorded.controls:
        exam.differ(where, "Its score leaves out the controls.")
    exam.compare(where, round.twin, twin_of(design), "twin")
    msgspec.convert(round.twin, Twin)


def _verify_reports(exam: Examination, occasion: Occasion, round: RoundRecord, design: Design) -> None:
    cards, stored = (*design.deck, *design.practice), round.design["deck"] + round.design["practice"]
    reports = compose_reports(design.style, [card.shown for card in cards])
    for card, kept, report in zip(cards, stored, reports, strict=True):
        data = design.datasets[card.drawn_from]
        # Which part of a key is the run depends on the real side, and the draw is checked below.
        period = {name: value for name, value in kept["period"].items() if name not in ("run", "period")}
        exam.compare_period(occasion.where, period, data, f"Report {card.number}. ")
        exam.compare(occasion.where, kept["report"], report, f"Report {card.number}")


def _verify_draw(exam: Examination, occasion: Occasion, round: RoundRecord, design: Design) -> None:
    if design.wear is None:
        exam.not_checked.append(
            f"{occasion.where} was drawn while another was open, so its draw cannot be repeated."
        )
        return
    cards, sources = (*design.deck, *design.practice), Counter(card.source for card in design.deck)
    stock = _stock(exam, design)
    dealt = deal(
        stock,
        Deck(sources["real"], sources["simulated"], sources["control"]),
        practice=len(design.practice) // 2,
        wear=design.wear,
        seed=design.seed,
        alterer=Alterer(design.style, design.control_measures, stock.periods["real"]),
    )
    for card, due in zip(cards, dealt, strict=True):
        if (card.source, card.period.key) != (due.source, due.period.key):
            exam.differ(
                occasion.where,
                f"Report {card.number} is {card.source} period {card.period.key}, "
                f"but the seed draws {due.source} period {due.period.key}.",
            )
        elif card.alteration != due.alteration:
            exam.differ(occasion.where, f"Report {card.number} is not altered as the seed would alter it.")


def _stock(exam: Examination, design: Design) -> Stock:
    real, simulated = (list(exam.periods_of(design.datasets[source]).values()) for source in SOURCES)
    if design.by_period:
        return Stock(real, against(simulated, real), paired=design.paired)
    by_key = [replace(period, run="", period=period.key) for period in simulated]
    return Stock(real, by_key, paired=design.paired)
