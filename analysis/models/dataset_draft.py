"""What has been said about a dataset and does not count yet. The study gains none of it until confirmed."""

from typing import Literal

from msgspec import Struct

from analysis.tables.read_options import Question, Reading
from analysis.tables.recipe import Breakdown, Context, Definition, Grouping, PeriodData, Recipe

ItemKind = Literal["measure", "breakdown", "context"]
Way = Definition | Breakdown | Context
RECIPE_FIELDS: dict[ItemKind, str] = {"measure": "measures", "breakdown": "breakdowns", "context": "context"}


class NewVersion(Struct, frozen=True):
    name: str
    changes: str
    paired: bool


class Item(Struct, frozen=True):
    """A measure, breakdown or piece of context."""

    kind: ItemKind
    key: str
    label: str
    unit: str = ""
    decimals: int = 0
    axis_label: str = ""

    def way_in(self, recipe: Recipe) -> Way | None:
        return getattr(recipe, RECIPE_FIELDS[self.kind]).get(self.key)


class Matching(Struct, frozen=True):
    recipe: Recipe
    new_items: tuple[Item, ...] = ()


class Pairing(Struct, frozen=True):
    """Whether a version's periods should be matched to the real ones, as simval suggests it."""

    version: str
    paired: bool
    sentence: str


class Trial(Struct, frozen=True):
    """The periods that a matching would make. Confirming names the token, so only what was seen can count."""

    token: str
    count: int
    first: tuple[PeriodData, ...]
    notes: tuple[str, ...]
    note_kinds: tuple[str, ...] = ()
    runs: int = 0
    pairings: tuple[Pairing, ...] = ()


class Draft(Struct, frozen=True, omit_defaults=True):
    version: NewVersion | None = None
    reading: Reading = Reading()  # only what a person chose
    is_read: bool = False
    problem: str = ""
    questions: tuple[Question, ...] = ()
    suggested: Grouping | None = None  # the likeliest runs and periods, found when the files were read
    suggested_why: str = ""
    matching: Matching | None = None
    trial: Trial | None = None
