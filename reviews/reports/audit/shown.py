"""A measure or a breakdown as reports would show it: for each side, an array with a row for each period."""

import hashlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from analysis.tables.recipe import PeriodData
from reviews.records.style import Format
from reviews.reports.audit.flags import SIDES, Side, Subject
from reviews.reports.labels import shared_labels

Floats = NDArray[np.float64]
BothSides = tuple[Sequence[PeriodData], Sequence[PeriodData]]  # real, simulated

# Lifts a computed 2.67499999999999982 over the half, as Format does by keeping fifteen figures.
_NUDGE = 1 + 1e-15


@dataclass(frozen=True, eq=False)
class Shown:
    subject: Subject
    form: Format
    exact: dict[Side, Floats]  # NaN is a blank
    labels: tuple[str, ...] = ()  # of the columns
    own_labels: tuple[tuple[str, ...], ...] = ()  # those in each side's data

    @cached_property
    def ticks(self) -> dict[Side, Floats]:
        """Rounded, and counted in the last decimal place: 12.3 is 123."""
        return {side: _ticks(values, self.form) for side, values in self.exact.items()}

    def text(self, ticks: float) -> str:
        return self.form.text(ticks / 10**self.form.decimals)

    @cached_property
    def digest(self) -> str:
        digest = hashlib.sha256(repr((self.labels, self.form.decimals, self.form.step)).encode())
        for values in self.exact.values():
            digest.update(repr(values.shape).encode() + comparable(values).tobytes())
        return digest.hexdigest()


def each_way() -> Iterator[tuple[Side, Side]]:
    yield SIDES
    yield SIDES[1], SIDES[0]


def comparable(values: Floats) -> Floats:
    """Equal bytes for equal values, blanks and zeros included."""
    return np.where(np.isnan(values), np.inf, values + 0.0)


def shown_measure(key: str, form: Format, sources: BothSides) -> Shown:
    exact = {
        side: np.array([period.values.get(key) for period in periods], dtype=float).reshape(-1, 1)
        for side, periods in zip(SIDES, sources, strict=True)
    }
    return Shown(Subject("measure", key, form.label), form, exact)


def shown_breakdown(key: str, form: Format, sources: BothSides) -> Shown:
    cells = [[form.cells(period.series.get(key, {})) for period in periods] for periods in sources]
    own_labels = tuple(map(shared_labels, cells))
    labels = shared_labels(own_labels)
    absent = [form.absent(label) for label in labels]
    exact = {
        side: np.array([list(map(row.get, labels, absent)) for row in rows], dtype=float)
        for side, rows in zip(SIDES, cells, strict=True)
    }
    return Shown(Subject("breakdown", key, form.label), form, exact, labels, own_labels)


def _ticks(values: Floats, form: Format) -> Floats:
    with np.errstate(over="ignore"):
        size = np.abs(values)
        if form.step:
            size = _half_up(size / form.step) * form.step
        return np.sign(values) * _half_up(size * 10.0**form.decimals) + 0.0


def _half_up(sizes: Floats) -> Floats:
    return np.floor(sizes * _NUDGE + 0.5)
