"""What verifying a bundle found. `simval verify --json` prints this."""

from msgspec import Struct

from analysis.explain.wording import count, listed

LIMITS = (
    "Agreement shows that the results follow from these files, and that the files agree with the log and "
    "the head. It cannot show that the data are true, or who really answered. Someone could also have "
    "changed the bundle and made a new head for it: to rule that out, compare the head with a copy that "
    "reached you separately."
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
    head: str  # worked out from the files themselves. In format 1 it is the log's
    events: int
    checked: dict[str, int]
    differences: list[Difference]
    not_checked: list[str]
    open_rounds: list[int]
    open_lineups: list[int]
    open_reviews: list[int]
    log_head: str  # worked out from the events themselves
    unvouched: list[str]  # those of `not_checked` that are owed to an older format

    @property
    def verdict(self) -> str:
        if not self.agrees:
            return f"{count(len(self.differences), 'difference')} found"
        return "Everything agrees"

    @property
    def extent(self) -> str:
        counts = [count(number, noun.removesuffix("s")) for noun, number in self.checked.items()]
        gaps = " Some of it cannot be vouched for: see “Not checked”." if self.unvouched else ""
        return f"Examined {listed(counts, len(counts))}.{gaps}"
