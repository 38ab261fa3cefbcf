"""What a Turing test collects. Light to import: the expert's pages use it."""

from dataclasses import dataclass
from typing import Literal

Source = Literal["real", "simulated"]
SOURCES: tuple[Source, Source] = ("real", "simulated")

# With fewer experts, the interval for accuracy speaks for those experts only.
FEWEST_TO_GENERALISE = 5


@dataclass(frozen=True)
class Judgment:
    """One expert's final call on one report."""

    expert: str
    report: str
    source: Source
    call: Source
    confidence: int | None = None  # 1 guessing, 2 fairly sure, 3 certain; or any scale where more is surer
    position: int | None = None  # where the report came in this expert's order
    cues: tuple[str, ...] = ()

    @property
    def correct(self) -> bool:
        return self.call == self.source
