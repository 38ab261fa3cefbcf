"""Fitting words into a chart. The reader's font is unknown, so widths are generous estimates."""

import re
import unicodedata
from functools import lru_cache

from analysis.charts.marks import TEXT_SIZE

_NOT_TEXT = re.compile("[\x00-\x08\x0e-\x1b\x7f-\x84\x86-\x9f\ud800-\udfff\ufffe\uffff]")


def one_line(text: str) -> str:
    """Characters that XML forbids become visible replacements."""
    return " ".join(_NOT_TEXT.sub("\ufffd", text).split())


def text_width(text: str) -> float:
    return TEXT_SIZE * sum(map(_ems, text))


def shorten(text: str, room: float) -> str:
    """Cuts from the middle, since labels often differ only at the end."""
    if text_width(text) <= room:
        return text
    for kept in range(min(len(text) - 1, int(room / 3)), 0, -1):
        tail = kept // 3
        short = f"{text[: kept - tail].rstrip()}…{text[len(text) - tail :].lstrip()}"
        if text_width(short) <= room:
            return short
    return "…"


def wrap(text: str, room: float, most_lines: int) -> list[str]:
    lines: list[str] = []
    for word in one_line(text).split():
        if lines and (len(lines) == most_lines or text_width(f"{lines[-1]} {word}") <= room):
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return [shorten(line, room) for line in lines]


@lru_cache(maxsize=2048)
def _ems(character: str) -> float:
    if character in " .,:;'|!ijlI":
        return 0.31
    if character in "frt()[]-/":
        return 0.4
    if character in "mwMW%…жмшщыюф":
        return 0.95
    if unicodedata.combining(character):
        return 0
    if unicodedata.east_asian_width(character) in "WF":
        return 1.05
    return 0.7 if character.isupper() else 0.62
