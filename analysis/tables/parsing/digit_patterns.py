"""Cells grouped by shape: the text with every digit made 9.

A million cells have only a few shapes, so a pattern is matched once a shape and digits are read in bulk.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray

NINES = bytes.maketrans(b"012345678", b"9" * 9)
BLOCK = 50_000  # cells whose working arrays fit in the processor's cache
Span = tuple[int, int]


def shape_of(text: str) -> str:
    return text.encode().translate(NINES).decode()


@dataclass(frozen=True)
class Group:
    shape: str
    at: NDArray[np.intp]  # positions in the column, rising
    texts: NDArray[np.object_]

    def pieces(self, span: Span) -> list[str]:
        piece = slice(*span)
        return [text[piece] for text in self.texts]

    def characters(self) -> NDArray[np.uint8]:
        """A row of character codes for each cell."""
        codes = "".join(self.texts.tolist()).encode("ascii", "replace")
        return np.frombuffer(codes, np.uint8).reshape(len(self.texts), -1)


def whole_numbers(characters: NDArray[np.uint8], span: Span) -> NDArray[np.int64]:
    """The digits in that span of each row. The span of an unmatched group gives zeros."""
    values = np.zeros(len(characters), np.int64)
    for position in range(*span):
        values = values * 10 + (characters[:, position] - ord("0"))
    return values


def by_shape(texts: NDArray[np.object_], at: NDArray[np.intp]) -> Iterator[Group]:
    """In order of first appearance. A long column is taken in blocks, so a shape may come again."""
    for start in range(0, len(texts), BLOCK):
        yield from _groups(texts[start : start + BLOCK], at[start : start + BLOCK])


def _groups(texts: NDArray[np.object_], at: NDArray[np.intp]) -> Iterator[Group]:
    joined, first = shape_of("\0".join(texts.tolist())), shape_of(texts[0])
    if len(joined) == (len(first) + 1) * len(texts) - 1 and joined == "\0".join([first] * len(texts)):
        yield Group(first, at, texts)
        return
    codes, shapes = pd.factorize(np.array(joined.split("\0"), dtype=object))
    order = np.argsort(codes, kind="stable")
    ends = np.cumsum(np.bincount(codes))
    for shape, start, end in zip(shapes, [0, *ends[:-1]], ends, strict=True):
        members = order[start:end]
        yield Group(shape, at[members], texts[members])
