"""What an expert gives for a report, as plain values. This is the one list of a judgment's columns."""

from typing import Any

from msgspec import Struct

from analysis.stats.turing.judgments import Source


class Given(Struct, frozen=True, kw_only=True, omit_defaults=True):
    """The fields of a `Judgment` row that are sealed at closing, exported, and put in a bundle.

    Give a new field a default. It is left out of the fingerprint while it has that value, so rounds that were
    closed without it still verify.
    """

    call: Source
    confidence: int | None
    cues: tuple[str, ...]
    comment: str
    seconds: float | None
    entered_by: str


class Answer(Given, frozen=True, kw_only=True):
    """A final judgment. The log holds the fingerprint of a round's answers in exactly this form."""

    expert: str  # the pseudonym
    report: int
    position: int
    excluded: bool


def given_in(judgment: Any) -> dict[str, Any]:
    """Those fields of a judgment, whether it is a row, a bundle's record or an `Answer`."""
    values = {name: getattr(judgment, name) for name in Given.__struct_fields__}
    return values | {"cues": tuple(judgment.cues)}


def answer_of(judgment: Any, seat: Any, pseudonym: str) -> Answer:
    """The judgment and its seat may be rows, or a bundle's records of them."""
    return Answer(
        expert=pseudonym,
        report=judgment.report,
        position=seat.order.index(judgment.report) + 1,
        excluded=bool(seat.excluded_because),
        **given_in(judgment),
    )
