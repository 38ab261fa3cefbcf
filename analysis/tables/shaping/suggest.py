"""Guessing which columns a person means. No suggestion is better than a wrong one."""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache

from analysis.tables.limits import MAX_COLUMNS
from analysis.tables.table import Column, Table

_SYNONYMS = {
    "mean": "avg average ave av",
    "max": "maximum longest highest peak",
    "min": "minimum shortest lowest",
    "count": "n no num number",
    "total": "sum tot",
    "percent": "pct percentage share",
    "sd": "std stdev stddev",
    "utilisation": "utilization util",
    "wait": "waiting",
    "length": "len",
}
_STANDARD = {other: word for word, others in _SYNONYMS.items() for other in others.split()}
_FILLER = {"of", "the", "in", "a", "for", "per", "time", "minute", "mins", "sec", "second"}
_KEY_WORDS = ("date", "period", "day", "week", "shift", "replication", "rep", "run", "iteration", "seed")


def suggest_columns(wanted: Mapping[str, Sequence[str]], table: Table) -> dict[str, str]:
    """The best numeric column for each measure, given the names it is known by. Ties get no suggestion."""
    numeric = [column.name for column in table.columns if column.kind == "number"]
    scores = {
        (key, column): score
        for key, names in wanted.items()
        for column in numeric
        if (score := max((_likeness(name, column) for name in names), default=0))
    }
    chosen: dict[str, str] = {}
    while scores:
        best = max(scores.values())
        pairs = [pair for pair, score in scores.items() if score == best]
        keys, columns = [key for key, _ in pairs], [column for _, column in pairs]
        chosen |= {key: column for key, column in pairs if keys.count(key) == columns.count(column) == 1}
        scores = {
            pair: score for pair, score in scores.items() if pair[0] not in keys and pair[1] not in columns
        }
    return {key: chosen[key] for key in wanted if key in chosen}


def suggest_key(table: Table) -> str:
    """The column that names the periods of a table with one row for each, or "" if none does."""
    ranked = [(rank, i) for i, column in enumerate(table.columns) if (rank := _key_rank(column)) is not None]
    for _, position in sorted(ranked):
        column = table.columns[position]
        cells = table.frame[column.name]
        whole = column.kind != "number" or bool((cells.round() == cells).all())
        if whole and cells.notna().all() and cells.is_unique:
            return column.name
    return ""


def _key_rank(column: Column) -> int | None:
    if column.question:
        return None
    words = _words(column.name) - {"count", "id", "index", "name"}
    if "time" not in column.name.lower() and len(words) == 1 and (word := min(words)) in _KEY_WORDS:
        return _KEY_WORDS.index(word)
    return len(_KEY_WORDS) if column.kind == "datetime" else None


def _likeness(name: str, column: str) -> int:
    """0 for no match. Any other differing word, such as "max" or a number, makes it another measure."""
    if name == column:
        return 4
    if _squashed(name) and _squashed(name) == _squashed(column):
        return 3
    ours, theirs = _words(name), _words(column)
    if ours and ours == theirs:
        return 2
    return int(bool(ours & theirs) and ours ^ theirs in ({"mean"}, {"count"}))


# Each of a wide file's names is compared with every measure's.
@lru_cache(maxsize=2 * MAX_COLUMNS)
def _squashed(name: str) -> str:
    return re.sub(r"[\W_]", "", name.casefold().replace("%", "percent"))


@lru_cache(maxsize=2 * MAX_COLUMNS)
def _words(name: str) -> frozenset[str]:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name).casefold().replace("%", " percent ")
    words = re.findall(r"[^\W\d_]+|\d+", spaced)
    if len(words) > 2 and words[-1] == "min" and _STANDARD.get(words[0], words[0]) in _SYNONYMS:
        words.pop()  # minutes, since the name already has its statistic
    elif spaced.rstrip().endswith(("(min)", "[min]")):
        words.pop()
    singular = (word.removesuffix("s") if len(word) > 3 and word != "mins" else word for word in words)
    return frozenset(_STANDARD.get(word, word) for word in singular) - _FILLER
