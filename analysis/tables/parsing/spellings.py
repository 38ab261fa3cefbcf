"""What one cell looks like: a blank, a value of some kind, or a label."""

import re
from functools import lru_cache

from analysis.tables.parsing.dates import date_fields
from analysis.tables.parsing.digit_patterns import shape_of
from analysis.tables.parsing.durations import duration_parts
from analysis.tables.parsing.numbers import number_form

# These are blanks in any column. The rest may be real labels, so they are blanks only among values.
ALWAYS_MISSING = ("NA", "N/A", "n/a", "#N/A", "NaN", "nan", "NULL", "null", "<NA>", "\\N")
MISSING = {spelling.casefold() for spelling in ALWAYS_MISSING} | {
    *("", "none", "nil", "nat", "-nan", "missing", "(blank)", "(null)", "n.a.", "n.a", "n/d", "n.d.", "k.a."),
    *("unknown", "not available", "no data", "undefined", "-", "--", "---", "–", "—", ".", "..", "...", "?"),
    *("#div/0!", "#value!", "#ref!", "#num!", "#null!", "#name?", "#nv", "#n/b"),
}
LONGEST_VALUE = 80
COMMENT = re.compile(r"\s*(#(?![A-Z/0]+[!?]?(\W|$)|\w)|//|```|%\s|#[A-Za-z][a-z]+[: ])")


def is_missing(cell: str) -> bool:
    return cell.strip().casefold() in MISSING


def is_value(cell: str) -> bool:
    return len(cell) <= LONGEST_VALUE and _is_value_shape(shape_of(cell.strip()))


def is_label(cell: str) -> bool:
    return not is_missing(cell) and not is_value(cell)


def is_comment(line: str) -> bool:
    return bool(COMMENT.match(line))


@lru_cache(maxsize=4096)
def _is_value_shape(shape: str) -> bool:
    return bool(number_form(shape) or date_fields(shape) or duration_parts(shape))
