"""What keys and column names say about runs and time. Pages use this, so it needs no numpy or pandas."""

import re
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from msgspec.structs import replace

from analysis.explain.wording import count
from analysis.notes import Note, NoteKind
from analysis.tables.recipe import Grouping, PeriodData

T = TypeVar("T")

JOINT = " / "
ONLY_PERIOD = "1"  # the period of a run that has just one
DATE = re.compile(r"\d{4}-\d\d(-\d\d( \d\d:\d\d(:\d\d(\.\d+)?)?)?)?")

# Likeliest first: a batch that has both "RunId" and "iteration" repeats the iterations for each setting.
RUN_WORDS = (
    *("run", "replication", "rep", "replicate", "replica", "repl", "repetition", "realisation"),
    *("realization", "trial", "seed", "iteration", "iter", "simulation", "sim"),
)
_TIME_WORDS = {
    *("date", "datetime", "timestamp", "time", "t", "clock", "period", "step", "timestep", "tick"),
    *("second", "minute", "hour", "shift", "day", "doy", "night", "week", "wk", "epiweek", "month"),
    *("quarter", "year", "yr", "season", "cycle", "generation", "simtime"),
}
_FILLER = {"id", "no", "nr", "num", "number", "n", "index", "idx", "name", "random", "rng", "model", "mc"}


@dataclass(frozen=True)
class Taken(Generic[T]):
    """What simval took to be so, with the sentence that tells the modeller. No sentence means no news."""

    value: T
    sentence: str = ""


def taken(value: T, sentence: str) -> Taken[T]:
    return Taken(value, Note(sentence, NoteKind.INFERRED))


def name_words(name: str) -> list[str]:
    """The words of a column's name: "RunId" and "run_id" both give run, id."""
    return re.findall(r"[^\W\d_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name).casefold())


def run_name_rank(name: str) -> int | None:
    """How plainly the name means a run (0 is plainest), or None. "Run time" does not."""
    words = [re.sub(r"(id|no|nr|num|number)$", "", word) for word in name_words(name) if word not in _FILLER]
    if len(words) == 2 and words[0] in ("sim", "simulation"):
        words = words[1:]
    return RUN_WORDS.index(words[0]) if len(words) == 1 and words[0] in RUN_WORDS else None


def is_run_name(name: str) -> bool:
    return run_name_rank(name) is not None


def is_time_name(name: str) -> bool:
    words = [re.sub(r"(s|id|no|num|number)$", "", word) for word in name_words(name)]
    return not _TIME_WORDS.isdisjoint(words)


def is_hour_name(name: str) -> bool:
    return not {"hour", "hr"}.isdisjoint(name_words(name))


def joined_key(run: str, period: str) -> str:
    return f"{run}{JOINT}{period}" if run and period else run or period


def grouping_for(kind: str, grouping: Grouping) -> Grouping:
    """Real data is one run, so all its key columns name the period."""
    return replace(grouping, one_run=True) if kind == "real" else grouping


def parts_naming_the_run(grouping: Grouping) -> int:
    """How many of a key's parts, from the left, name the run."""
    if grouping.one_run:
        return 0
    if grouping.run:
        return grouping.each_file + 1
    if grouping.within:
        return (grouping.each_file or grouping.by == "file") + len(grouping.within)
    return int(grouping.each_file)


def numbers_its_rows(grouping: Grouping) -> bool:
    return grouping.by == "row" and not grouping.column


def names_its_periods(grouping: Grouping) -> bool:
    """Whether the keys could mean the same periods in another dataset. Row and run numbers could not."""
    if grouping.by == "file":
        return not grouping.each_file
    return bool(grouping.column) and grouping.column != grouping.run


def with_runs(periods: Sequence[PeriodData], grouping: Grouping) -> list[PeriodData]:
    """The periods with the run and period that their keys hold, where `within` or `each_file` gives runs."""
    outer = parts_naming_the_run(grouping)
    if not outer or grouping.run:
        return list(periods)
    rows_so_far: Counter[str] = Counter()
    result = []
    for each in periods:
        parts = each.key.split(JOINT, outer)
        run, period = JOINT.join(parts[:outer]), "".join(parts[outer:]) or ONLY_PERIOD
        if numbers_its_rows(grouping):  # the key counts rows across all the runs
            rows_so_far[run] += 1
            period = str(rows_so_far[run])
        result.append(replace(each, run=run, period=period))
    return result


def against(simulated: Sequence[PeriodData], real: Sequence[PeriodData]) -> list[PeriodData]:
    """The simulated periods, ready to match by `period`.

    Where both sides are kept apart by something else, such as a site, whole keys match and there is one run.
    """
    real_keys = {each.key for each in real}
    by_key = sum(JOINT in each.key and each.key in real_keys for each in simulated)
    if by_key > len(real_keys & {each.period for each in simulated}):
        return [replace(each, run="", period=each.key) for each in simulated]
    return list(simulated)


def size_in_words(periods: int, runs: int) -> str:
    """`periods` counts those of every run."""
    if runs < 2:
        return count(periods, "period")
    return f"{runs:,} runs" if runs == periods else f"{runs:,} runs, with {periods:,} periods in all"


def pooling_caution(run_column: str) -> Note:
    """For runs that are named by that column or, without one, by their files."""
    runs = f'the runs in "{run_column}"' if run_column else "the files, which hold the same periods"
    return Note(
        f"Each period adds together {runs}. Counts, totals and extremes are then too large, and means vary "
        "too little, so a verdict on them may be wrong. Keep the runs apart.",
        NoteKind.POOLED,
    )


def are_matched(simulated: Collection[str], real: Collection[str]) -> Taken[bool]:
    """Whether the two sides hold the same periods, given the periods' keys."""
    found, periods = len(set(real) & set(simulated)), count(len(real), "real period")
    if not found:
        return taken(False, "The two sides share no period, so they are compared as a whole.")
    if found == len(real):
        return taken(True, "The model covers every real period, so the two are matched period by period.")
    if 2 * found > len(real):
        return taken(True, f"The model covers {found:,} of the {periods}, so the two are matched on those.")
    return taken(
        False,
        f"The model covers only {found:,} of the {periods}, so the two are compared as a whole. "
        "If it was run on those periods, say that it is paired.",
    )


def are_consecutive(grouping: Grouping, keys: Sequence[str]) -> Taken[bool]:
    """Whether periods follow each other in time, so that one may carry into the next."""
    if grouping.consecutive is not None:
        follow = "follow" if grouping.consecutive else "do not follow"
        return taken(grouping.consecutive, f"The modeller says that the periods {follow} each other in time.")
    if grouping.by in ("day", "week", "shift"):
        return taken(True, f"The periods are {grouping.by}s, so they are taken as consecutive.")
    if keys and all(DATE.fullmatch(key.rpartition(JOINT)[2]) for key in keys):
        return taken(True, "The periods are dates, so they are taken as consecutive.")
    if grouping.by != "file" and is_time_name(grouping.column):
        return taken(True, f'"{grouping.column}" counts time, so the periods are taken as consecutive.')
    return taken(False, "Nothing puts the periods in time order, so they are taken as unrelated.")
