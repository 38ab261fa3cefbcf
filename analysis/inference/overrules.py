"""What a person has said of the periods, runs and hours. None leaves a thing to be inferred."""

from typing import Literal

from msgspec import Struct

# "value": each value of the period's column is a period, even if it is a time of day.
Length = Literal["value", "day", "week"]


class SideOverrules(Struct, frozen=True):
    """Each names a column, or is "" to say that there is none."""

    period: str | None = None
    hour: str | None = None


class Overrules(Struct, frozen=True):
    simulated: SideOverrules = SideOverrules()
    real: SideOverrules = SideOverrules()
    runs: Literal["one", "files"] | None = None  # where no column names them
    length: Length | None = None
    clock_unit: str = ""  # the model's rows are put into days by a clock that counts in this
    clock_start: str = ""  # the time of day when the model's clock reads zero


NOTHING_SAID = Overrules()
