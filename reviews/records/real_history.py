"""One real history, as a line-up or a review showed it. Whoever has seen it cannot be asked to find it."""

from typing import Self

from msgspec import Struct

from analysis.provenance import Provenance


class RealHistory(Struct, frozen=True):
    files: tuple[str, ...]  # the SHA-256 of each file that it was read from
    periods: tuple[str, ...]
    values: tuple[float, ...]  # rounded, as shown

    @classmethod
    def read_from(cls, data: Provenance, periods: tuple[str, ...], values: tuple[float, ...]) -> Self:
        return cls(tuple(file.sha256 for file in data.files), periods, values)

    def overlaps(self, other: "RealHistory") -> bool:
        """Whether they tell of the same events, even by another measure or another upload of the data."""
        mine = dict(zip(self.periods, self.values, strict=True))
        theirs = dict(zip(other.periods, other.values, strict=True))
        shared = mine.keys() & theirs.keys()
        if not shared:
            return False
        if set(self.files) & set(other.files):
            return True
        agreeing = sum(mine[period] == theirs[period] for period in shared)
        return 2 * agreeing >= len(shared)
