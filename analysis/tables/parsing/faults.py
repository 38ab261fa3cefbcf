"""Why a column stays text. Neither stops the reading: each is kept, and raised if the column is used."""

from dataclasses import dataclass


@dataclass
class BadCell(Exception):
    position: int
    why: str


@dataclass
class Doubt(Exception):
    """A cell that can be read in more than one way."""

    position: int
    option: str
    choices: tuple[tuple[str, str], ...]
