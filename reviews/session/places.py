"""The SQL that every answer runs, written out: the ORM takes far longer to build it than it takes to run."""

import json
from typing import NamedTuple

from django.db import DEFAULT_DB_ALIAS, connection
from django.utils import timezone

from reviews.models import Seat

_PLACE = """SELECT
    seat.id, seat.round_id, seat."order", seat.handed_in_at IS NOT NULL, round.state, round.fingerprint,
    (SELECT {join}(CAST(report AS text), ',') FROM reviews_judgment WHERE seat_id = seat.id AND final)
FROM reviews_seat seat JOIN reviews_round round ON round.id = seat.round_id
WHERE seat.token = %s AND seat.revoked_at IS NULL"""
_PLACE_FOR = {"sqlite": _PLACE.format(join="group_concat"), "postgresql": _PLACE.format(join="string_agg")}

_INSERT = """INSERT INTO reviews_judgment
    (seat_id, report, browser, cues, seconds, "call", confidence, comment, created_at, entered_by, final)
VALUES (%s, %s, %s, %s, %s, %s, %s, %s, %s, '', TRUE)"""


class Place(NamedTuple):
    """Where the holder of a link stands, as of one moment."""

    token: str
    seat_id: int
    round_id: int
    order: list[int]
    handed_in: bool
    state: str
    fingerprint: str
    judged: set[int]  # numbers in the deck

    def seat(self) -> Seat:
        """Its other fields load if they are asked for."""
        known = {"id": self.seat_id, "token": self.token, "round_id": self.round_id, "order": self.order}
        return Seat.from_db(DEFAULT_DB_ALIAS, list(known), list(known.values()))


def find_place(token: str) -> Place | None:
    with connection.cursor() as cursor:
        cursor.execute(_PLACE_FOR[cursor.db.vendor], [token])
        row = cursor.fetchone()
    if row is None:
        return None
    seat_id, round_id, order, handed_in, state, fingerprint, judged = row
    numbers = set(json.loads(f"[{judged or ''}]"))
    return Place(token, seat_id, round_id, json.loads(order), bool(handed_in), state, fingerprint, numbers)


def lock_place(token: str) -> Place | None:
    """In a transaction. It is read after the seat's lock is won, in case closing held that."""
    if connection.features.has_select_for_update:  # on SQLite, the transaction has locked everything
        with connection.cursor() as cursor:
            cursor.execute("SELECT 1 FROM reviews_seat WHERE token = %s FOR UPDATE", [token])
    return find_place(token)


def insert_judgment(
    seat_id: int,
    report: int,
    browser: str,
    cues: list[str],
    seconds: float | None,
    *,
    call: str,
    confidence: int | None,
    comment: str,
) -> None:
    with connection.cursor() as cursor:
        now = cursor.db.ops.adapt_datetimefield_value(timezone.now())
        cursor.execute(
            _INSERT, [seat_id, report, browser, json.dumps(cues), seconds, call, confidence, comment, now]
        )
