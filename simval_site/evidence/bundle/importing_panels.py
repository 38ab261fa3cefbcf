"""A bundle's rounds, line-ups, reviews and findings. Every seat gets a new link, which is revoked."""

from collections.abc import Mapping, Sequence
from typing import Any, TypeVar

from django.utils import timezone

from analysis.errors import InputError
from analysis.models import Study
from reviews import models
from simval_site.evidence.bundle import format
from simval_site.evidence.bundle.lineup_records import LineupRecord
from simval_site.evidence.bundle.panel_records import FindingsRecord, PlaceRecord, ReviewRecord, RoundRecord
from simval_site.evidence.bundle.reading import Bundle
from simval_site.evidence.bundle.references import Builder

S = TypeVar("S", models.Seat, models.LineupSeat, models.ReviewSeat)


def store_panels(bundle: Bundle, builder: Builder, study: Study) -> None:
    rounds = {
        number: _store_round(builder, study, bundle.record(format.ROUND.format(number), RoundRecord))
        for number in bundle.numbers(format.ROUND)
    }
    lineups = {
        number: _store_lineup(builder, study, bundle.record(format.LINEUP.format(number), LineupRecord))
        for number in bundle.numbers(format.LINEUP)
    }
    reviews = {
        number: _store_review(builder, study, bundle.record(format.REVIEW.format(number), ReviewRecord))
        for number in bundle.numbers(format.REVIEW)
    }
    found = bundle.record(format.FINDINGS, FindingsRecord)
    builder.store(models.Finding, found.findings, study=study)
    places = [
        {
            "study": study,
            "seat": _seat(rounds.get(each.round, {}), each.expert) if each.round else None,
            "lineup_seat": _seat(lineups.get(each.lineup, {}), each.expert) if each.lineup else None,
            "review_seat": _seat(reviews.get(each.review, {}), each.expert) if each.review else None,
        }
        for each in found.sources
    ]
    builder.store_each(models.FindingSource, list(zip(found.sources, places, strict=True)))
    builder.store(models.FindingMessage, found.messages)


def _store_round(builder: Builder, study: Study, record: RoundRecord) -> dict[int, models.Seat]:
    [round] = builder.store(models.Round, [record], study=study, state=models.Round.State.CLOSED)
    design = models.Seal.objects.create(round=round, salt=record.salt, design=record.design).opened()
    models.DeckReport.objects.bulk_create(
        models.DeckReport(
            round=round, number=card.number, content=card.report, practice_source=card.source if shown else ""
        )
        for cards, shown in ((design.deck, False), (design.practice, True))
        for card in cards
    )
    seats = _store_seats(builder, models.Seat, record.seats, round=round)
    builder.store_each(models.Judgment, _seated(record.judgments, seats))
    builder.store_each(models.Debrief, _seated(record.debriefs, seats))
    return seats


def _store_lineup(builder: Builder, study: Study, record: LineupRecord) -> dict[int, models.LineupSeat]:
    closed = {"state": models.Lineup.State.CLOSED, "showing": record.design["charts"]}
    [lineup] = builder.store(models.Lineup, [record], study=study, **closed)
    models.LineupSeal.objects.create(lineup=lineup, salt=record.salt, design=record.design)
    seats = _store_seats(builder, models.LineupSeat, record.seats, lineup=lineup)
    builder.store_each(models.Pick, _seated(record.picks, seats))
    return seats


def _store_review(builder: Builder, study: Study, record: ReviewRecord) -> dict[int, models.ReviewSeat]:
    [review] = builder.store(models.Review, [record], study=study, state=models.Review.State.CLOSED)
    builder.store(models.SensitivityQuestion, record.questions, review=review)
    seats = _store_seats(builder, models.ReviewSeat, record.seats, review=review)
    builder.store_each(models.AnswerSheet, _seated(record.sheets, seats))
    return seats


def _store_seats(
    builder: Builder, model: type[S], places: Sequence[PlaceRecord], **of: object
) -> dict[int, S]:
    now = timezone.now()
    seats = builder.store_each(
        model, [(each, of | {"revoked_at": each.revoked_at or now}) for each in places]
    )
    return {place.expert: seat for place, seat in zip(places, seats, strict=True)}


def _seated(records: Sequence[Any], seats: Mapping[int, object]) -> list[tuple[Any, dict[str, Any]]]:
    return [(each, {"seat": _seat(seats, each.expert)}) for each in records]


def _seat(seats: Mapping[int, object], expert: int | None) -> object:
    if expert is None or expert not in seats:
        raise InputError(f"It quotes expert {expert} from a panel that they were not on.")
    return seats[expert]
