import secrets

from django.db import transaction

from analysis.errors import InputError
from analysis.jsonable import jsonable
from analysis.models.fields import new_token
from analysis.stats.turing.judgments import SOURCES
from reviews.models import DeckReport, Round, Seal
from reviews.panels.states import mark_open, require_state
from reviews.records.round_design import AcceptedFlag, Card, Design, sealed_fingerprint
from reviews.reports.compose import compose_reports
from reviews.rounds.draw import draw_deck
from reviews.rounds.readiness import Pool, Readiness, readiness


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
    seats = list(round.seats.all())
    for seat in seats:
        seat.order = random_order(round)
    round.seats.bulk_update(seats, ["order"])
    round.fingerprint = sealed_fingerprint(seal.salt, seal.design)
    mark_open(round, round.fingerprint, by=by)


def random_order(round: Round) -> list[int]:
    return secrets.SystemRandom().sample(range(1, round.size + 1), round.size)


def _freeze(round: Round, state: Readiness, pool: Pool) -> Design:
    seed = new_token()
    deck, practice = draw_deck(
        pool.keys(),
        {"real": round.real_count, "simulated": round.simulated_count},
        practice=round.practice_count,
        paired=round.version.paired,
        wear=pool.wear,
        seed=seed,
        never_labelled=pool.in_open_decks,
    )
    periods = [pool.periods[source][key] for source, key in deck + practice]
    reports = compose_reports(pool.style, periods)
    cards = tuple(
        Card(index + 1, source, periods[index], reports[index])
        for index, (source, _) in enumerate(deck + practice)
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
    )
