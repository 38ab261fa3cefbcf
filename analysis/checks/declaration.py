"""How a kind of check is declared. Pages, findings, the overview, the dossier and `verify` follow it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from analysis.checks.results import Outcome
from analysis.checks.settings import Settings
from analysis.editions import FIRST_EDITION

if TYPE_CHECKING:
    from analysis.checks.data import DataByRole

GROUPS = {
    "comparison": "Comparison with the real system",
    "adequacy": "Adequacy against a reference",
    "verification": "Verification",
    "inputs": "Input data",
}


@dataclass(frozen=True)
class Inputs:
    """What a check is run on, besides its settings."""

    data: "DataByRole"
    seed: int = 0
    progress: Callable[[float], None] | None = None  # takes the share done
    brief: bool = False  # the explanation may leave out its charts, tables, assumptions and formulas


@dataclass(frozen=True, kw_only=True)
class Kind:
    name: str  # stored, and part of an address, so it never changes
    group: str  # the step of validation that it belongs to: a key of GROUPS
    position: int  # in lists of kinds
    label: str
    question: str
    settings: type[Settings]
    run: Callable[[Any, Inputs], Outcome]
    form: str  # the class, within analysis.features.checks.forms; named, since this folder has no Django
    setting_labels: Mapping[str, str] = field(default_factory=dict)  # where a field's name is not enough
    can_pass: bool = False  # a good result counts as a pass of the model
    by_measure: bool = False  # its result is a ComparisonResult, with a row for each measure
    every_measure: bool = False  # and it gives the version's verdict over all of them
    shapes_the_model: bool = False  # its result goes into the model, which uses up held-back data
    slow: bool = False  # always run as a job
    revised_in: int = FIRST_EDITION  # the last edition of the methods that can change its result

    @property
    def of_a_version(self) -> bool:
        """Checks on input data belong to the study as a whole."""
        return self.group != "inputs"
