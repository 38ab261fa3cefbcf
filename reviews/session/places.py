"""The SQL that every answer runs, written out: the ORM takes far longer to build it than it takes to run."""

import json
from typing import NamedTuple

from django.db import DEFAULT_DB_ALIAS, connection

from reviews.models import Judgment, Seat

_PLACE = """SELECT
    seat.id, seat.round_id, seat."order", seat.handed_in_at IS NOT NULL, round.state, round.fingerprint,
    (SELECT {join}(CAST(report AS text), ',') FROM reviews_judgment WHERE seat_id = seat.id AND final)
FROM reviews_seat seat JOIN reviews_round round ON round.id = seat.round_id
WHERE seat.token = %s AND seat.revoked_at IS NULL"""
_PLACE_FOR = {"sqlite": _PLACE.format(join="group_concat"), "postgresql": _PLACE.format(join="string_agg")}

_FIELDS = [field for field in Judgment._meta.concrete_fields if not field.primary_key]
_COLUMNS = ", ".join(f'"{field.column}"' for field in _FIELDS)
_BLANKS = ", ".join("%s" for _ in _FIELDS)
_INSERT = f"INSERT INTO reviews_judgment ({_COLUMNS}) VALUES ({_BLANKS}) RETURNING id"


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


def insert_judgment(judgment: Judgment) -> None:
    with connection.cursor() as cursor:
        values = [field.get_db_prep_save(getattr(judgment, field.attname), cursor.db) for field in _FIELDS]
        cursor.execute(_INSERT, values)
        (judgment.pk,) = cursor.fetchone()
    judgment._state.adding, judgment._state.db = False, cursor.db.alias
