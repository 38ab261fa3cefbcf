"""What verifying a bundle found. `simval verify --json` prints this."""

from msgspec import Struct

from analysis.explain.wording import count, listed

LIMITS = (
    "Agreement shows that the results follow from these files, and that nothing sealed in the log was "
    "changed afterwards. It cannot show that the data are true, or who really answered. Someone could "
    "also have rewritten the whole bundle, log and all: to rule that out, compare the head of the log "
    "with a copy that reached you separately."
)


class Difference(Struct, frozen=True):
    where: str
    what: str

    def __str__(self) -> str:
        return f"{self.where}: {self.what}"


class Verification(Struct, frozen=True):
    agrees: bool
    study: str
    format: int
    simval: str  # the release that made the bundle
    head: str  # worked out from the events themselves
    events: int
    checked: dict[str, int]
    differences: list[Difference]
    not_checked: list[str]
    open_rounds: list[int]
    open_reviews: list[int]

    @property
    def verdict(self) -> str:
        return "Everything agrees" if self.agrees else f"{count(len(self.differences), 'difference')} found"

    @property
    def extent(self) -> str:
        counts = [count(number, noun.removesuffix("s")) for noun, number in self.checked.items()]
        return f"Examined {listed(counts, len(counts))}."
