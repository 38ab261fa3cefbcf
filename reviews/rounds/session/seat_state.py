"""Where the holder of a link stands in a round. Every page of a session starts from this one query."""

from typing import Any, NamedTuple

from django.db import DEFAULT_DB_ALIAS, connection
from django.db.models import Func, TextField

from reviews.models import Seat


class JudgedReports(Func):
    """The numbers of a seat's judged reports as "1,2,3", so that they come back in the seat's own row.

    Django would take far longer to compile a join and an aggregate than the database takes to run them.
    """

    template = "(SELECT %(listed)s FROM reviews_judgment AS j WHERE j.seat_id = %(expressions)s AND j.final)"
    output_field = TextField()

    def as_sqlite(self, compiler: Any, connection: Any, **context: Any) -> Any:
        return self.as_sql(compiler, connection, listed="GROUP_CONCAT(j.report)", **context)

    def as_postgresql(self, compiler: Any, connection: Any, **context: Any) -> Any:
        return self.as_sql(compiler, connection, listed="STRING_AGG(CAST(j.report AS text), ',')", **context)


class SeatState(NamedTuple):
    """A seat and its round, as of one moment."""

    token: str
    seat_id: int
    round_id: int
    order: list[int]
    handed_in: bool
    round_state: str
    fingerprint: str
    judged: set[int]  # numbers in the deck

    def seat(self) -> Seat:
        """Its other fields load if they are asked for."""
        known = {"id": self.seat_id, "token": self.token, "round_id": self.round_id, "order": self.order}
        return Seat.from_db(DEFAULT_DB_ALIAS, list(known), list(known.values()))


# Built once: Django takes longer to build this query than the database takes to run it.
_STATES = (
    Seat.objects.filter(revoked_at=None)
    .annotate(judged=JudgedReports("pk"))
    .values_list("pk", "round", "order", "handed_in_at", "round__state", "round__fingerprint", "judged")
    .order_by()
)


def find_seat_state(token: str) -> SeatState | None:
    """None if the link is unknown or revoked."""
    rows = list(_STATES.filter(token=token))
    if not rows:
        return None
    seat_id, round_id, order, handed_in_at, round_state, fingerprint, judged = rows[0]
    numbers = {int(number) for number in judged.split(",")} if judged else set()
    handed_in = handed_in_at is not None
    return SeatState(token, seat_id, round_id, order, handed_in, round_state, fingerprint, numbers)


def lock_seat_state(token: str) -> SeatState | None:
    """In a transaction. It is read after the seat's lock is won, in case closing held that."""
    if connection.features.has_select_for_update:  # on SQLite, the transaction has locked everything
        list(Seat.objects.select_for_update().filter(token=token).values_list("pk"))
    return find_seat_state(token)
