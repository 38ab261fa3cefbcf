"""Numbers as people write them: either decimal mark, thousands marks, and units."""

import re
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from analysis.tables.parsing.digit_patterns import Group, Span
from analysis.tables.parsing.faults import BadCell
from analysis.tables.parsing.units import CURRENCIES, unit_named
from analysis.tables.read_options import Decimal

MARKS: tuple[Decimal, ...] = (".", ",")
OTHER_MARK: dict[Decimal, Decimal] = {".": ",", ",": "."}
GAPS = " \u00a0\u202f\u2009'’"
MINUS = "-−–"
NUMBER = re.compile(
    rf"(?P<sign>[+{re.escape(MINUS)}]?)(?:(?P<currency>{'|'.join(map(re.escape, CURRENCIES))})\s?)?"
    rf"(?P<late_sign>[{MINUS}]?)"
    rf"(?P<digits>(?P<plain>[.,]?9(?:[9.,]|[{GAPS}](?=999))*)(?:[eE][-+−]?9+)?|(?i:inf|infinity)|∞)"
    r"(?P<last_sign>-?)\s*(?P<unit>.*)"
)


def _written_with(mark: Decimal) -> re.Pattern[str]:
    gap = f"[{OTHER_MARK[mark]}{GAPS}]"
    lakhs = "|99?(,99)+,999" if mark == "." else ""
    return re.compile(rf"(9*|9{{1,3}}({gap}999)+{lakhs})([{mark}]9*)?")


WRITTEN_WITH = {mark: _written_with(mark) for mark in MARKS}


@dataclass(frozen=True)
class NumberForm:
    digits: Span
    plain: str  # the shape of the digits, without an exponent
    negative: bool
    unit: str
    marks: frozenset[Decimal]  # the decimal marks under which it is a number

    @property
    def marked(self) -> bool:
        return "." in self.plain or "," in self.plain


def number_form(shape: str) -> NumberForm | None:
    bracketed = shape.startswith("(") and shape.endswith(")")  # an accountant's minus
    found = NUMBER.fullmatch(shape, bracketed, len(shape) - bracketed)
    if not found:
        return None
    unit = unit_named(found["unit"]) if found["unit"] else found["currency"] or ""
    plain = found["plain"] or ""
    signs = found["sign"] + found["late_sign"] + found["last_sign"] + "-" * bracketed
    marks = frozenset(mark for mark in MARKS if WRITTEN_WITH[mark].fullmatch(plain))
    if len(marks) == 2 and found["digits"] != plain:
        marks = frozenset(mark for mark in MARKS if mark in plain) or marks  # 1,234e5 has no thousands
    if unit is None or not marks or len(signs) > 1:
        return None
    return NumberForm(found.span("digits"), plain, signs not in ("", "+"), unit, marks)


def possible_marks(group: Group, form: NumberForm) -> frozenset[Decimal]:
    if len(form.marks) == 2 and form.marked and (group.characters()[:, form.digits[0]] == ord("0")).any():
        return frozenset(mark for mark in MARKS if mark in form.plain)  # 0,125 has no thousands
    return form.marks


def read_numbers(group: Group, form: NumberForm, mark: Decimal) -> NDArray[np.float64]:
    if mark not in possible_marks(group, form):
        raise BadCell(group.at[0], f'is not a number when the decimal mark is "{mark}"')
    text = "\0".join(group.pieces(form.digits))
    for old, new in [*((gap, "") for gap in GAPS + OTHER_MARK[mark]), (mark, "."), ("−", "-"), ("∞", "inf")]:
        text = text.replace(old, new)
    values = np.array(text.split("\0"), dtype=np.float64)
    return -values if form.negative else values


def is_code(group: Group) -> bool:
    """Digits that a float would spoil: 007, or an identifier too long to hold exactly."""
    if group.shape.strip("9") or len(group.shape) < 2:
        return False
    return len(group.shape) > 15 or bool((group.characters()[:, 0] == ord("0")).any())
