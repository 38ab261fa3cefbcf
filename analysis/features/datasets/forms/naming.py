"""A new measure's key, label and unit, from the column that holds it."""

import re
from collections.abc import Iterable

from django.utils.text import slugify

from analysis.models.dataset_draft import Item
from analysis.models.fields import NAME_LENGTH
from analysis.tables.outline import ColumnOutline
from analysis.tables.shaping.units import UNITS, standard_unit

_IN_BRACKETS = re.compile(r"(.+?)\s*[(\[]([^\d()\[\]\"][^()\[\]]{0,11})[)\]]")
_STATISTICS = {"mean", "avg", "average", "median", "max", "longest", "total", "sum", "sd"}
_IDENTIFIER = re.compile(
    r"(.* )?(id|index|seed)|column \d+|"
    r"(run|rep|replication|iteration|scenario|step|period|day|week|month|year|shift|row)( (no|number))?"
)


def label_and_unit(column: ColumnOutline) -> tuple[str, str]:
    name, unit = column.name, ""
    if (bracketed := _IN_BRACKETS.fullmatch(name)) and bracketed[2].lower() not in _STATISTICS:
        name, unit = bracketed[1], bracketed[2]
        unit = standard_unit(unit) if standard_unit(unit) in UNITS else unit
    words = _words(re.sub(r"^0\d[a-z]?_", "", name))  # some tools number their results
    if not unit and len(words) > 1 and (last := standard_unit(words[-1])) in ("ms", "s", "min", "h", "%"):
        # "queue_min" may be a minimum, and "patients_per_hour" is not in hours.
        is_minimum = words[-1].lower() == "min" and words[0].lower() not in _STATISTICS
        if not is_minimum and words[-2].lower() != "per" and words[-1].lower() != "hour":
            words, unit = words[:-1], last
    label = " ".join(words) or column.name
    return (label[0].upper() + label[1:])[:NAME_LENGTH], (column.unit or unit)[:30]


def is_identifier(column: ColumnOutline) -> bool:
    return column.counts_rows or bool(
        _IDENTIFIER.fullmatch(" ".join(_words(column.name)).lower().strip("[]"))
    )


def unused_key(label: str, items: Iterable[Item]) -> str:
    stem = slugify(label)[:60].replace("-", "_") or "measure"
    taken = {item.key for item in items}
    candidates = (stem if n == 1 else f"{stem}_{n}" for n in range(1, len(taken) + 2))
    return next(key for key in candidates if key not in taken)


def _words(name: str) -> list[str]:
    spaced = re.sub(r"(?<=[a-z])[A-Z](?=[a-z])", lambda capital: f" {capital[0].lower()}", name)
    return re.sub(r"_|(?<=[^\W\d])\.(?=\w)", " ", spaced).split()
