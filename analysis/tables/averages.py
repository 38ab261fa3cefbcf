"""Telling from its name that a column holds averages, and which column could weight them. No pandas."""

from collections.abc import Iterable

from analysis.tables.run_keys import name_words

_AVERAGE_WORDS = {"avg", "average", "ave", "mean", "median", "rate", "pct", "percent", "percentage", "share"}
# Likeliest first.
_COUNT_WORDS = (
    *("weight", "total", "passengers", "patients", "customers", "calls", "cases", "jobs", "orders"),
    *("vehicles", "visits", "people", "served", "seen", "arrivals", "attendances", "volume", "count", "n"),
)


def is_average_name(name: str) -> bool:
    return "%" in name or not _AVERAGE_WORDS.isdisjoint(name_words(name))


def likely_weights(column: str, names: Iterable[str]) -> list[str]:
    """The names that sound like counts, best first. "all_total" suits "all_avg_wait" by their shared word."""
    ours, ranked = set(name_words(column)), []
    for name in names:
        words = set(name_words(name))
        ranks = [rank for rank, word in enumerate(_COUNT_WORDS) if word in words]
        is_the_same_quantity = bool(ours - _AVERAGE_WORDS) and ours - _AVERAGE_WORDS <= words
        if ranks and not is_the_same_quantity and not is_average_name(name):
            ranked.append((ranks[0], -len(ours & words), name))
    return [name for *_, name in sorted(ranked)]


def weight_question(column: str, weights: list[str]) -> str:
    guess = f', perhaps "{weights[0]}"' if weights else ""
    return (
        f'"{column}" seems to hold averages, and a plain mean counts a quiet row as much as a busy one. '
        f"Does a column say how many cases each row stands for{guess}?"
    )
