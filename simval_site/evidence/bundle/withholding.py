"""What is closed, and yet must stay out of a bundle while some round is open."""

from dataclasses import dataclass

from analysis.explain.wording import listed
from analysis.models import Study
from simval_site.evidence.dossier.withholding import withheld_lineups, withheld_reviews, withheld_rounds


@dataclass(frozen=True)
class Withheld:
    rounds: list[int]
    reviews: list[int]
    lineups: list[int]

    def __bool__(self) -> bool:
        return bool(self.rounds or self.reviews or self.lineups)


def withheld_from_bundle(study: Study) -> Withheld:
    """A design is sealed whole, so its round goes in whole or not at all."""
    return Withheld(
        [each.number for each in withheld_rounds(study)],
        [each.number for each in withheld_reviews(study)],
        [each.number for each in withheld_lineups(study)],
    )


def withheld_note(rounds: list[int], reviews: list[int], lineups: list[int]) -> str:
    names = [f"round {number}" for number in rounds]
    names += [f"line-up {number}" for number in lineups]
    names += [f"review {number}" for number in reviews]
    if not names:
        return ""
    return (
        f"The bundle leaves out {listed(names, len(names))}, which could give away an open round or line-up. "
        "It can be verified, but not imported. For a whole bundle, close that first."
    )
