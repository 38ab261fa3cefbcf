"""The size of a deck, and the periods and time that it takes. Light to import: the expert's pages use it."""

import math
from dataclasses import dataclass

SECONDS_A_REPORT = 25
USUAL_PANEL, USUAL_MINUTES = 5, 20
MOST_OF_A_SOURCE, MOST_CONTROLS = 200, 50


@dataclass(frozen=True)
class Deck:
    """How many reports of each kind."""

    real: int
    simulated: int
    controls: int = 0

    @property
    def size(self) -> int:
        return self.real + self.simulated + self.controls

    @property
    def minutes(self) -> int:
        return minutes_for(self.size)


@dataclass(frozen=True)
class Supply:
    """How many periods there are to deal. Where they are `matched`, both counts are of the same periods."""

    real: int
    simulated: int
    matched: bool = False

    @property
    def total(self) -> int:
        return min(self.real, self.simulated) if self.matched else self.real + self.simulated

    def can_deal(self, deck: Deck) -> bool:
        """A control takes a spare period of either source."""
        return deck.real <= self.real and deck.simulated <= self.simulated and deck.size <= self.total


def minutes_for(reports: int) -> int:
    """Up to the next five."""
    return 5 * math.ceil(reports * SECONDS_A_REPORT / 300)
