"""One kind of evidence on a version, summed up. It never reads better than its weakest part."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from analysis.explain.caution_ranking import split_cautions
from analysis.explain.wording import listed

WORST_FIRST = ("bad", "open", "plain", "good")


@dataclass(frozen=True)
class Action:
    label: str
    url: str
    why: str = ""
    posted: dict[str, object] | None = None  # where it is a button, what it sends


@dataclass(frozen=True)
class Evidence:
    label: str
    url: str
    verdict: str = ""  # a few words; empty where there is no such evidence
    outlook: str = "plain"
    details: tuple[str, ...] = ()  # what was done
    gaps: tuple[str, ...] = ()  # what was not
    cautions: tuple[str, ...] = ()
    action: Action | None = None
    fault: str = ""  # what failed, where the verdict only counts

    @property
    def line(self) -> str:
        """For a list with a line for each kind of evidence. A pass keeps the cautions that could undo it."""
        if self.fault:
            return self.fault
        told = list(self.details[:2] or self.gaps[:1])
        if len(self.details) > 2:
            told.append(f"And {len(self.details) - 2} more.")
        if self.outlook in ("good", "plain"):
            told += split_cautions(self.cautions, "good")[0]
        return " ".join(told)


def worst(outlooks: Iterable[str]) -> str:
    return min(outlooks, key=WORST_FIRST.index, default="plain")


def tallied(words: Iterable[str]) -> str:
    """As "2 supported and 1 untested"."""
    return listed([f"{times} {word.lower()}" for word, times in Counter(words).items()])


def one_verdict(verdicts: Iterable[str]) -> str:
    distinct = list(dict.fromkeys(verdicts))
    return distinct[0] if len(distinct) == 1 else f"Mixed: {listed([each.lower() for each in distinct])}"
