"""Dates and timestamps, with the month as a number or as a name in a western European language."""

import re
import unicodedata
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from analysis.tables.parsing.digit_patterns import Group, Span, whole_numbers
from analysis.tables.read_options import DateOrder

MONTHS = (
    "january januar janner janvier enero gennaio januari janeiro",
    "february februar feber fevrier febrero febbraio februari fevereiro",
    "march marz maerz mrz mars marzo maart mrt marco marts",
    "april avril abril aprile",
    "may mai mayo maggio mei maio maj",
    "june juni juin junio giugno junho",
    "july juli juillet julio luglio julho",
    "august aout agosto augustus augusti",
    "september septembre septiembre settembre setembro",
    "october oktober octobre octubre ottobre outubro",
    "november novembre noviembre novembro",
    "december dezember decembre diciembre dicembre dezembro",
)
ZONE_HOURS = {
    **{"WET": 0, "WEST": 1, "BST": 1, "CET": 1, "CEST": 2, "EET": 2, "EEST": 3},
    **{"EST": -5, "EDT": -4, "CST": -6, "CDT": -5, "MST": -7, "MDT": -6, "PST": -8, "PDT": -7},
}
WEEKDAY = r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? )?"
FIELD = r"(9999|99?|[^\W\d_]{3,10})(?:st|nd|rd|th)?"
GAP = r"(?:[-/]|[.,]{1,2} ?| de | )"
TIME = (
    r"(?:(?:T|,? +| at |_)(?P<hour>99?)[:.h](?P<minute>99)(?:[:.](?P<second>99)(?:[.,:](?P<fraction>9+))?)?"
    r"(?:\s?(?P<half>[ap])\.?m\.?)?"
    rf" ?(?P<zone>{'|'.join(ZONE_HOURS)}|(?:Z|UTC|GMT)?"
    r"(?:(?P<east>[-+])(?P<zone_hour>99):?(?P<zone_minute>99)?)?))?"
)
DATE = re.compile(WEEKDAY + GAP.join([FIELD] * 3) + TIME, re.IGNORECASE)
CENTURY_TURN = 69  # as in POSIX: 68 is 2068 and 69 is 1969


@dataclass(frozen=True)
class DateFields:
    found: re.Match[str]
    orders: tuple[DateOrder, ...]  # the likelier first
    month: int | None  # if it is named

    @property
    def fixed(self) -> bool:
        """The shape alone gives the order."""
        return len(self.orders) == 1


def date_fields(shape: str) -> DateFields | None:
    if not (found := DATE.fullmatch(shape)):
        return None
    kinds = "".join("y" if f == "9999" else "n" if f[0] == "9" else "M" for f in found.group(1, 2, 3))
    if kinds[0] != "y" and len(found[3]) == 1:
        return None  # 1.2.3 or 2,5,8
    if "M" in kinds:
        month = _month_named(found[kinds.index("M") + 1])
        named: dict[str, DateOrder] = {"nMy": "dmy", "nMn": "dmy", "Mny": "mdy", "Mnn": "mdy", "yMn": "ymd"}
        return DateFields(found, (named[kinds],), month) if month and kinds in named else None
    gap = shape[found.end(1)]
    if gap not in "-/." or gap != shape[found.end(2)]:
        return None
    orders: dict[str, tuple[DateOrder, ...]] = {
        "ynn": ("ymd",),
        "nny": ("dmy", "mdy"),
        "nnn": ("dmy", "mdy", "ymd"),
    }
    return DateFields(found, orders[kinds], None) if kinds in orders else None


def _month_named(word: str) -> int | None:
    plain = unicodedata.normalize("NFKD", word.casefold()).encode("ascii", "ignore").decode()
    months = [n for n, names in enumerate(MONTHS, start=1) if len(plain) > 2 and f" {plain}" in f" {names}"]
    return months[0] if len(months) == 1 else None


def read_dates(group: Group, fields: DateFields, order: DateOrder) -> NDArray[np.datetime64]:
    """As written, whatever the time zone. NaT marks what is not a date in that order."""
    characters, found = group.characters(), fields.found
    order = order if order in fields.orders else fields.orders[0]
    spans = {letter: found.span(index) for index, letter in enumerate(order, start=1)}
    year, day = whole_numbers(characters, spans["y"]), whole_numbers(characters, spans["d"])
    month = fields.month or whole_numbers(characters, spans["m"])
    if _length(spans["y"]) < 4:
        year += np.where(year < CENTURY_TURN, 2000, 1900)
    months = ((year - 1970) * 12 + month - 1).astype("M8[M]")
    days = months.astype("M8[D]") + (day - 1).astype("m8[D]")
    valid = (month >= 1) & (month <= 12) & (day >= 1) & (year >= 1) & (year + (month == 12) < 10_000)
    late = day > 28
    valid[late] &= days[late].astype("M8[M]") == months[late]
    microseconds, is_time = _time_of_day(characters, found)
    times = days.astype("M8[us]") + microseconds.astype("m8[us]")
    times[~(valid & is_time)] = np.datetime64("NaT", "us")
    return times


def _time_of_day(characters: NDArray[np.uint8], found: re.Match[str]) -> tuple[NDArray, NDArray]:
    hour, minute, second = (whole_numbers(characters, found.span(n)) for n in ("hour", "minute", "second"))
    valid = (minute < 60) & (second <= 60) & ((hour < 24) | ((hour == 24) & (minute + second == 0)))
    if found["half"]:
        valid &= hour <= 12
        hour = hour % 12 + 12 * (found["half"].lower() == "p")
    start, end = found.span("fraction")
    fraction = (start, min(end, start + 6))
    microseconds = whole_numbers(characters, fraction) * 10 ** (6 - _length(fraction))
    return ((hour * 60 + minute) * 60 + second) * 1_000_000 + microseconds, valid


def minutes_east(group: Group, fields: DateFields) -> NDArray[np.int64] | None:
    """Each cell's offset from UTC, if the cells state one."""
    if not fields.found["zone"]:
        return None
    if (name := fields.found["zone"].upper()) in ZONE_HOURS:
        return np.full(len(group.at), 60 * ZONE_HOURS[name])
    characters = group.characters()
    hours, minutes = (whole_numbers(characters, fields.found.span(n)) for n in ("zone_hour", "zone_minute"))
    return (hours * 60 + minutes) * (-1 if fields.found["east"] == "-" else 1)


def _length(span: Span) -> int:
    return span[1] - span[0]
