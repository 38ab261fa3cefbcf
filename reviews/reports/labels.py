"""The one list of labels that every report of a deck shows, whichever source each label came from."""

import re
from collections.abc import Iterable, Sequence


def shared_labels(lists: Iterable[Iterable[str]]) -> tuple[str, ...]:
    """The data's own order (Mon, Tue) where all agree with it, otherwise natural order."""
    orders = {tuple(labels) for labels in lists}
    longest = max(sorted(orders), key=len, default=())
    if all(_runs_through(order, longest) for order in orders):
        return longest
    return tuple(sorted({label for order in orders for label in order}, key=_natural))


def _runs_through(order: Sequence[str], longest: Sequence[str]) -> bool:
    remaining = iter(longest)
    return all(label in remaining for label in order)


def _natural(label: str) -> tuple[list[str | int], str]:
    pieces = re.split(r"([0-9]{1,18})", label.casefold())
    return [int(piece) if index % 2 else piece for index, piece in enumerate(pieces)], label
