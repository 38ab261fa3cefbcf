"""The one list of labels that every report of a deck shows, whichever source each label came from."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

from analysis.tables.shaping.order import WEEKDAYS, natural

Cells = Mapping[str, float | None]

_DAYS = {day.lower()[:length]: day.lower() for day in WEEKDAYS for length in (3, 4, 5)}
_SPACING = re.compile(r"(?<![0-9\s_])[\s_]+|[\s_]+(?![0-9\s_])|(?<=[^\W\d])-(?=[^\W\d])")
_LEADING_ZEROS = re.compile(r"(?<![0-9.,:])0+(?=[0-9])")


def shared_labels(lists: Iterable[Iterable[str]]) -> tuple[str, ...]:
    """The data's own order (Mon, Tue) where all agree with it, otherwise natural order."""
    orders = {tuple(labels) for labels in lists}
    longest = max(sorted(orders), key=len, default=())
    if all(_runs_through(order, longest) for order in orders):
        return longest
    return tuple(sorted({label for order in orders for label in order}, key=natural))


def plain_spelling(label: str) -> str:
    """The same for labels that differ only in case, spacing, leading zeros or a weekday's short form."""
    plain = _LEADING_ZEROS.sub("", _SPACING.sub("", label.strip().casefold()))
    return _DAYS.get(plain, plain)


def one_spelling(labels: Iterable[str]) -> dict[str, str]:
    """Each label with the first spelling of it."""
    first: dict[str, str] = {}
    return {label: first.setdefault(plain_spelling(label), label) for label in dict.fromkeys(labels)}


def mergeable(sources: Sequence[Iterable[str]]) -> dict[str, str]:
    """As `one_spelling`, but two rows of one source stay apart: joining them would alter its values."""
    lists = [list(labels) for labels in sources]
    twice = {plain for labels in lists for plain, n in Counter(map(plain_spelling, labels)).items() if n > 1}
    spellings = one_spelling(label for labels in lists for label in labels)
    return {label: label if plain_spelling(label) in twice else shown for label, shown in spellings.items()}


def labels_to_show(sources: Sequence[Sequence[Cells]], *, merged: bool, common: bool) -> dict[str, str]:
    """The labels to show, each with its spelling, given every period's cells in each source."""
    lists = [shared_labels(source) for source in sources]
    shown = mergeable(lists) if merged else {label: label for labels in lists for label in labels}
    if not common:
        return shown
    filled = [
        {shown[label] for cells in source for label, value in cells.items() if value is not None}
        for source in sources
    ]
    return {label: text for label, text in shown.items() if all(text in labels for labels in filled)}


def _runs_through(order: Sequence[str], longest: Sequence[str]) -> bool:
    remaining = iter(longest)
    return all(label in remaining for label in order)
