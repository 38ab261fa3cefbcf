from typing import Literal

from msgspec import Struct

from reviews.records.layout import Kind

Side = Literal["real", "simulated"]
SIDES: tuple[Side, Side] = ("real", "simulated")


class Subject(Struct, frozen=True):
    """The thing on the report that a flag is about."""

    kind: Kind
    key: str
    label: str


class Remedy(Struct, frozen=True, kw_only=True):
    text: str  # an instruction, fit for a button

    @property
    def name(self) -> str:
        """Tells it from the flag's other remedies."""
        return type(self).__name__.lower()


class Rounding(Remedy, frozen=True):
    decimals: int
    step: float | None


class Conversion(Remedy, frozen=True):
    side: Side
    unit: str  # what that side's values seem to be in
    target: str

    @property
    def name(self) -> str:
        return f"conversion-{self.side}"


class Merging(Remedy, frozen=True):
    pass


class CommonLabels(Remedy, frozen=True):
    pass


class Removal(Remedy, frozen=True):
    pass


class Fault(Struct, frozen=True):
    """What one check found."""

    name: str
    text: str
    remedies: tuple[Remedy, ...] = ()


class Flag(Struct, frozen=True):
    code: str  # changes with the fault and with the values at fault, so that no acceptance outlives either
    text: str
    subject: Subject | None = None
    remedies: tuple[Remedy, ...] = ()


def removal(subject: Subject) -> Removal:
    return Removal(text=f"Take {subject.label} off the report")
