"""Signs in a table's structure that some rows are not data: a missing key, or a word out of place."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto

import numpy as np

from analysis.tables.parsing.summaries.survey import Mask, Positions, Surveyed
from analysis.tables.parsing.summaries.words import NAMES_RUNS, NAMES_STATISTICS, PLAIN, Meaning, meaning_of
from analysis.tables.parsing.trimming import UNNAMED

KEY_COLUMNS = 3  # keys stand at the left
MOST_LABELS = 20_000  # in a column of free text, or of identifiers, only the ends are looked at


class Sign(Enum):
    NAMED = auto()  # "Mean" where the other rows have a run's number or a date
    UNKEYED = auto()  # any other word there, or nothing; or a remark beside the table
    WORD = auto()  # "Total" among other labels
    UNLABELLED = auto()  # no label where the other rows have one
    LABEL = auto()  # a label like any other, which only arithmetic can show up


@dataclass(frozen=True, eq=False)
class Suspects:
    """Rows with the same sign in the same column, which stand or fall together."""

    sign: Sign
    rows: Positions
    meaning: Meaning | None = None
    lacks_number: bool = False  # in the column that numbers the runs or the rows


def find_suspects(columns: list[Surveyed]) -> list[Suspects]:
    found: list[Suspects] = []
    for index, column in enumerate(columns):
        if _holds_values(column):
            found += _among_values(column, index)
        elif _is_margin(column):
            found += _in_margin(column, columns)
        elif not NAMES_STATISTICS.fullmatch(column.name):
            found += _among_labels(column, index)
    return [suspects for suspects in found if len(suspects.rows)]


def rows_with_own_key(columns: list[Surveyed]) -> Mask:
    """Rows that have their own date or serial number, as no summary should."""
    keys = [column.counts_on for column in columns[:KEY_COLUMNS] if column.counts_on.any()]
    first = columns[0]
    dates = first.cells[first.is_date]
    if len(dates) > 1 and len(set(dates)) == len(dates):
        keys.append(first.is_date)
    return np.all(keys, axis=0) if keys else np.zeros(len(first.cells), bool)


def _holds_values(column: Surveyed) -> bool:
    values, labels = np.flatnonzero(column.is_value), np.flatnonzero(column.is_label)
    if not len(values):
        return False
    if len(values) >= len(labels) or (len(values) > 1 and labels[0] > values[-1]):
        return True
    return len(column.labels) < 20 and all(map(meaning_of, column.labels))


def _among_values(column: Surveyed, index: int) -> Iterator[Suspects]:
    is_numbering = bool(NAMES_RUNS.fullmatch(column.name)) and _are_whole(column)
    is_key = is_numbering or (index < KEY_COLUMNS and bool(column.counts_on.any()))
    is_first = index == 0
    is_dating = index < KEY_COLUMNS and bool(column.is_date.any())
    last_value = np.flatnonzero(column.is_value)[-1]
    for label, rows in _labels_worth_a_look(column):
        if _continues_the_count(column, label, rows[0]):
            continue
        meaning = meaning_of(label)
        closes_once = len(rows) == 1 and rows[0] > last_value and (is_key or is_first)
        if meaning in PLAIN or (meaning and closes_once):
            yield Suspects(Sign.NAMED, rows, meaning)
        elif is_key or is_first or is_dating:
            yield Suspects(Sign.UNKEYED, rows, meaning, lacks_number=is_key)
        elif meaning:
            yield Suspects(Sign.WORD, rows, meaning)
    if is_key:
        yield Suspects(Sign.UNKEYED, np.flatnonzero(column.is_blank), lacks_number=True)
    elif is_dating or (is_first and _are_whole(column)):
        yield Suspects(Sign.UNLABELLED, np.flatnonzero(column.is_blank))


def _continues_the_count(column: Surveyed, label: str, row: int) -> bool:
    """As "5+" does after 4, and "2023 (provisional)" after 2022."""
    number = re.fullmatch(r"\W{0,2}(\d{1,9})\D*", label)
    return bool(number and row and int(number[1]) == column.numbers[row - 1] + 1 and not meaning_of(label))


def _are_whole(column: Surveyed) -> bool:
    numbers = column.numbers[np.isfinite(column.numbers)]
    return bool(2 * np.count_nonzero(numbers == numbers.round()) > len(numbers))


def _is_margin(column: Surveyed) -> bool:
    """An unnamed column that is empty beside the first rows, where someone has labelled their sums."""
    return bool(UNNAMED.fullmatch(column.name) and column.is_blank[:2].all())


def _in_margin(column: Surveyed, columns: list[Surveyed]) -> Iterator[Suspects]:
    keyed = rows_with_own_key(columns)
    for label, rows in _labels_worth_a_look(column):
        meaning = meaning_of(label)
        is_plain = meaning in PLAIN and not keyed[rows].any()
        yield Suspects(Sign.WORD if is_plain else Sign.UNLABELLED, rows, meaning)


def _among_labels(column: Surveyed, index: int) -> Iterator[Suspects]:
    for label, rows in _labels_worth_a_look(column):
        if meaning := meaning_of(label):
            yield Suspects(Sign.WORD, rows, meaning)
    if index < KEY_COLUMNS and column.is_label.sum() >= max(2, column.is_blank.sum() / 2):
        yield Suspects(Sign.UNLABELLED, np.flatnonzero(column.is_blank))


def _labels_worth_a_look(column: Surveyed) -> list[tuple[str, Positions]]:
    labels = list(column.labels.items())
    return labels if len(labels) <= MOST_LABELS else labels[:100] + labels[-100:]


def recurring_labels(columns: list[Surveyed], most: int = 30) -> list[Suspects]:
    """Labels that come back as a subtotal's would, whatever their language."""
    found = []
    for column in columns[: KEY_COLUMNS + 1]:
        if NAMES_STATISTICS.fullmatch(column.name):
            continue
        for rows in column.labels.values():
            if len(rows) > 1 and np.diff(rows).min() > 2:
                found.append(Suspects(Sign.LABEL, rows))
    return found if len(found) <= most else found[: most // 2] + found[-most // 2 :]
