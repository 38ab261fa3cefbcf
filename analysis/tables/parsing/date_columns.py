"""A column of dates: the order of day and month, and time zones."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from analysis.tables.parsing.dates import DateFields, minutes_east, read_dates
from analysis.tables.parsing.digit_patterns import Group
from analysis.tables.parsing.faults import BadCell, Doubt
from analysis.tables.read_options import DateOrder

ORDER_NAMES: dict[DateOrder, str] = {
    "dmy": "day, month, year",
    "mdy": "month, day, year",
    "ymd": "year, month, day",
}


@dataclass
class DateColumn:
    length: int
    dates: list[tuple[Group, DateFields]]

    @cached_property
    def _readings(self) -> dict[DateOrder, NDArray[np.datetime64]]:
        """The cells whose order is open, read in each order that makes most of them dates."""
        loose = [(group, fields) for group, fields in self.dates if not fields.fixed]
        orders = [order for order in ORDER_NAMES if loose and all(order in f.orders for _, f in loose)]
        readings = {order: np.concatenate([read_dates(g, f, order) for g, f in loose]) for order in orders}
        failures = {order: np.isnat(times).sum() for order, times in readings.items()}
        best = [order for order in orders if failures[order] == min(failures.values())]
        if len(best) > 1 and "ymd" in best and "-" not in loose[0][0].shape[:3]:
            best.remove("ymd")  # a two-digit year comes first only with hyphens
        return {order: readings[order] for order in best}

    def orders_shown(self) -> set[DateOrder]:
        return set(self._readings) if len(self._readings) == 1 else set()

    def order(self, chosen: DateOrder | None, shown_in_file: set[DateOrder]) -> DateOrder | None:
        """None if it makes no difference."""
        readings = self._readings
        if not readings:
            return None
        if chosen or len(readings) == 1:
            return chosen or next(iter(readings))
        if len(shown_in_file) == 1 and shown_in_file <= set(readings):
            return next(iter(shown_in_file))
        loose = [group for group, fields in self.dates if not fields.fixed]
        if "dmy" in readings and all("." in group.shape[:3] for group in loose):
            return "dmy"  # nobody writes the month first with dots
        times = np.array(list(readings.values()))
        differ = (times != times[0]).any(axis=0) & ~np.isnat(times).any(axis=0)
        if not differ.any():
            return None
        first = differ.argmax()
        text = np.concatenate([group.texts for group in loose])[first]
        days = {order: each[first].item() for order, each in readings.items()}
        choices = tuple((order, f"{text} is {day.day} {day:%B %Y}") for order, day in days.items())
        raise Doubt(np.concatenate([group.at for group in loose])[first], "date_order", choices)

    def read(self, order: DateOrder | None) -> NDArray[np.datetime64]:
        """As written, whatever the time zone."""
        times = np.full(self.length, np.datetime64("NaT", "us"))
        for group, fields in self.dates:
            if order and not fields.fixed and order not in fields.orders:
                raise BadCell(group.at[0], f"is not a date in the order {ORDER_NAMES[order]}")
            part = read_dates(group, fields, order or "dmy")
            if (wrong := np.isnat(part)).any():
                how = f" in the order {ORDER_NAMES[order]}" if order and not fields.fixed else ""
                raise BadCell(group.at[wrong.argmax()], f"is not a date{how}")
            times[group.at] = part
        return times

    def offsets(self) -> NDArray[np.float32] | None:
        """Each cell's minutes east of UTC, or NaN. None if no cell states any."""
        if not any(fields.found["zone"] for _, fields in self.dates):
            return None
        offsets = np.full(self.length, np.nan, np.float32)
        for group, fields in self.dates:
            if (east := minutes_east(group, fields)) is not None:
                offsets[group.at] = east
        return offsets
