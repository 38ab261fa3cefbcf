"""Naming the places where a recorded value and a recomputed one part."""

import csv
import io
import json
import math
from collections.abc import Collection, Iterator
from itertools import zip_longest
from typing import Any

# Machines and releases of numpy differ in the last digits.
RELATIVE, ABSOLUTE = 1e-6, 1e-9
LABELS = ("key", "name")
MOST_CHARACTERS = 80


def mismatches(
    recorded: Any, again: Any, path: str = "", *, prose: bool = True
) -> Iterator[tuple[str, str, str]]:
    """Each dotted path, with both values in words. Keys that only a later release has are passed over."""
    if isinstance(recorded, dict) and isinstance(again, dict):
        for key, value in recorded.items():
            if key in again:
                yield from mismatches(value, again[key], _inside(path, key), prose=prose)
            else:
                yield _inside(path, key), shown(value), "nothing"
    elif isinstance(recorded, list) and isinstance(again, list):
        if len(recorded) != len(again):
            yield path, f"a list of {len(recorded)}", f"a list of {len(again)}"
            return
        for place, (one, other) in enumerate(zip(recorded, again, strict=True)):
            label = (
                next((one[key] for key in LABELS if key in one), place) if isinstance(one, dict) else place
            )
            yield from mismatches(one, other, _inside(path, label), prose=prose)
    elif not _alike(recorded, again, prose):
        yield path, shown(recorded), shown(again)


def csv_mismatches(
    recorded: bytes, again: bytes, required: Collection[str]
) -> Iterator[tuple[dict[str, str], str]]:
    """Each row that differs, as it should be, with what is wrong in words.

    An earlier release wrote only the `required` columns, so others are compared only if they are there.
    """
    if recorded == again:
        return
    theirs, ours = (
        csv.DictReader(io.StringIO(each.decode("utf-8-sig", "replace"), newline=""))
        for each in (recorded, again)
    )
    for found, due in zip_longest(theirs, ours):
        if found is None or due is None:
            yield found or due, f"the row is only in the {'JSON' if due else 'CSV'}"
            continue
        for column, cell in due.items():
            if (column in found or column in required) and found.get(column) != cell:
                yield due, f"{column} is {shown(cell)} in the JSON and {shown(found.get(column))} in the CSV"


def shown(value: object) -> str:
    text = json.dumps(value, ensure_ascii=False)
    return text if len(text) <= MOST_CHARACTERS else f"{text[: MOST_CHARACTERS - 1]}…"


def _inside(path: str, step: object) -> str:
    return f"{path}.{step}" if path else str(step)


def _alike(one: object, other: object, prose: bool) -> bool:
    if isinstance(one, bool) or isinstance(other, bool):
        return one is other
    if isinstance(one, float | int) and isinstance(other, float | int):
        return math.isclose(one, other, rel_tol=RELATIVE, abs_tol=ABSOLUTE)
    if not prose and isinstance(one, str) and isinstance(other, str) and " " in one and " " in other:
        return True
    return one == other
