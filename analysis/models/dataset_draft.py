"""What has been said about a dataset and does not count yet. The study gains none of it until confirmed."""

from typing import Literal

from msgspec import Struct

from analysis.tables.read_options import Question, Reading
from analysis.tables.recipe import Breakdown, Context, Definition, PeriodData, Recipe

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


class Trial(Struct, frozen=True):
    """The periods that a matching would make. Confirming names the token, so only what was seen can count."""

    token: str
    count: int
    first: tuple[PeriodData, ...]
    notes: tuple[str, ...]


class Draft(Struct, frozen=True, omit_defaults=True):
    version: NewVersion | None = None
    reading: Reading = Reading()  # only what a person chose
    is_read: bool = False
    problem: str = ""
    questions: tuple[Question, ...] = ()
    matching: Matching | None = None
    trial: Trial | None = None
