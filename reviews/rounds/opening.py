from django.db import transaction

from analysis.errors import InputError
from analysis.jsonable import jsonable
from analysis.models.fields import new_token
from analysis.stats.turing.judgments import SOURCES
from reviews.models import DeckReport, Round, Seal
from reviews.panels.seats import give_orders
from reviews.panels.states import mark_open, require_state
from reviews.records.round_design import AcceptedFlag, Card, Design, sealed_fingerprint
from reviews.reports.compose import compose_reports
from reviews.rounds.dealing import deal
from reviews.rounds.pool import Pool
from reviews.rounds.readiness import Readiness, readiness


@transaction.atomic
def open_round(round: Round, *, by: str) -> None:
    require_state(round, Round.State.DRAFT)
    round.refresh_from_db()
    state = readiness(round)
    if state.pool is None or state.obstacles:
        raise InputError(f"The round cannot open yet. {' '.join(state.obstacles)}")
    design = _freeze(round, state, state.pool)
    seal = Seal.objects.create(round=round, salt=new_token(), design=jsonable(design))
    DeckReport.objects.bulk_create(
        [DeckReport(round=round, number=card.number, content=card.report) for card in design.deck]
        + [
            DeckReport(round=round, number=card.number, content=card.report, practice_source=card.source)
            for card in design.practice
        ]
    )
    give_orders(round, round.size)
    round.fingerprint = sealed_fingerprint(seal.salt, seal.design)
    mark_open(round, round.fingerprint, by=by)


def _freeze(round: Round, state: Readiness, pool: Pool) -> Design:
    seed = new_token()
    dealt = deal(
        pool.stock,
        round.deck,
        practice=round.practice_count,
        wear=pool.wear,
        seed=seed,
        alterer=pool.alterer,
        never_labelled=pool.in_open_decks,
    )
    reports = compose_reports(pool.style, [each.shown for each in dealt])
    cards = tuple(
        Card(number, each.source, each.period, report, each.alteration)
        for number, (each, report) in enumerate(zip(dealt, reports, strict=True), start=1)
    )
    return Design(
        version=round.version.name,
        alpha=round.alpha,
        margin=round.margin,
        split_disclosed=round.split_disclosed,
        briefing=round.briefing,
        paired=round.version.paired,
        seed=seed,
        style=pool.style,
        datasets={source: pool.datasets[source].provenance() for source in SOURCES},
        wear=None if round.study.rounds.filter(state=Round.State.OPEN).exists() else pool.wear,
        flags=tuple(AcceptedFlag(flag.text, reason) for flag, reason in state.accepted_flags),
        deck=cards[: round.size],
        practice=cards[round.size :],
        by_period=True,
        control_measures=pool.primary_measures if round.control_count else (),
    )
