"""What a Turing test collects. Light to import: the expert's pages use it."""

from dataclasses import dataclass
from typing import Literal

Source = Literal["real", "simulated"]
SOURCES: tuple[Source, Source] = ("real", "simulated")
# What a deck's key can say of a report. A control has a figure altered, to show whether the panel looked.
Origin = Literal["real", "simulated", "control"]
ORIGINS: tuple[Origin, ...] = (*SOURCES, "control")

# With fewer experts, the interval for accuracy speaks for those experts only.
FEWEST_TO_GENERALISE = 5


def right_call(origin: Origin) -> Source:
    """Experts are told that a control counts as simulated."""
    return "real" if origin == "real" else "simulated"


@dataclass(frozen=True)
class Judgment:
    """One expert's final call on one report.

    Args:
        expert: Who made the call.
        report: The report's name.
        source: What it was: "real", "simulated" or "control".
        call: What the expert said: "real" or "simulated".
        confidence: How sure they were, on any scale where more is surer.
        position: Where the report came in their order.
        cues: What they say gave it away.

    Example:
        >>> simval.Judgment("A", "7", source="simulated", call="real").correct
        False
    """

    expert: str
    report: str
    source: Origin
    call: Source
    confidence: int | None = None  # 1 guessing, 2 fairly sure, 3 certain; or any scale where more is surer
    position: int | None = None  # where the report came in this expert's order
    cues: tuple[str, ...] = ()

    @property
    def correct(self) -> bool:
        return self.call == right_call(self.source)
