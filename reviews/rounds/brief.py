"""A closed round's verdict in a few words, for lists and summaries. It is never cleaner than the full one."""

from dataclasses import dataclass

import msgspec

from analysis.explain.turing_reservations import Reservation, reservations
from analysis.stats.turing.score import RoundScore
from analysis.stats.turing.twin import Twin
from reviews.models import Round
from reviews.rounds.twin import twin_of

REMEMBERED = 256
_twins: dict[str, Twin] = {}  # by the fingerprint of the design, which never changes


@dataclass(frozen=True)
class Brief:
    verdict: str
    outlook: str
    reservations: list[Reservation]
    qualifiers: list[str]  # the reservations that a pass must not be shown without
    unchecked: bool  # a pass without controls

    @property
    def words(self) -> str:
        return f"{self.verdict} ({'; '.join(self.qualifiers)})" if self.qualifiers else self.verdict

    @property
    def remarks(self) -> str:
        """Sentences to go under the words."""
        clauses = [each.brief for each in self.reservations if each.brief not in self.qualifiers]
        if self.unchecked:
            clauses.append("with no controls, nothing shows that the panel looked")
        return " ".join(f"{clause[0].upper()}{clause[1:]}." for clause in clauses)


def brief_of(round: Round) -> Brief:
    score = msgspec.convert(round.score, RoundScore)
    found = reservations(score, twin_of_round(round))
    passed = round.outlook == "good"
    qualifiers = [each.brief for each in found if each.weighty and passed]
    return Brief(
        verdict=round.verdict.capitalize(),
        outlook="plain" if qualifiers else round.outlook,
        reservations=found,
        qualifiers=qualifiers,
        unchecked=passed and score.controls is None,
    )


def twin_of_round(round: Round) -> Twin:
    if (twin := _twins.get(round.fingerprint)) is None:
        if len(_twins) >= REMEMBERED:
            _twins.clear()
        twin = _twins[round.fingerprint] = twin_of(round.seal.opened())
    return twin
