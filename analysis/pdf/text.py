"""Plain text broken into lines. Nothing here reads markup, so no text can be more than text."""

import re
from collections.abc import Iterator

from msgspec import Struct

from analysis.charts.palette import ACCENT, INK, MUTED
from analysis.pdf.fonts import Fonts
from analysis.pdf.strips import Strip, Words

LINE_BREAK = re.compile("\r\n|[\n\r\u2028\u2029]")
SPACES = re.compile("[ \t]+")
SLACK = 0.01  # so that rounding cannot wrap text measured to fit exactly


class Style(Struct, frozen=True):
    size: float
    leading: float
    bold: bool = False
    colour: str = INK


TITLE = Style(24, 28, bold=True)
SUBTITLE = Style(12.5, 17, colour=MUTED)
HEADINGS = (Style(17, 21, bold=True), Style(13, 17, bold=True, colour=ACCENT), Style(11, 15, bold=True))
VERDICT = Style(13, 17, bold=True)
FIGURE = Style(17, 21, bold=True)
BODY = Style(10.5, 14.5)
STRONG = Style(10.5, 14.5, bold=True)
CAPTION = Style(10, 13.5, bold=True)
CELL = Style(9.5, 12.5)
CELL_NAME = Style(9.5, 12.5, colour=MUTED)
CELL_HEADING = Style(9, 11.5, bold=True, colour=MUTED)
SMALL = Style(9, 12, colour=MUTED)


class Setter:
    def __init__(self, fonts: Fonts) -> None:
        self.fonts = fonts

    def width(self, text: str, style: Style) -> float:
        return self.fonts.ems(text, style.bold) * style.size

    def extent(self, text: str, style: Style) -> tuple[float, float]:
        """The widths of the longest word and of the longest line."""
        lines = [[self.width(word, style) for word in words] for words in _words(text)]
        space = self.width(" ", style)
        return max(map(max, lines)), max(sum(line) + space * (len(line) - 1) for line in lines)

    def lines(
        self, text: str, style: Style, width: float, x: float = 0, *, right: bool = False
    ) -> list[Strip]:
        """A strip a line, held so that no single line is left at the foot or head of a page."""
        lines = list(self.wrap(text, style, width)) if text.strip(" \t\r\n") else []
        baseline = style.leading / 2 + style.size * 0.32
        strips = []
        for n, line in enumerate(lines):
            left = x + width - self.width(line, style) if right else x
            words = Words(left, baseline, self.fonts.runs(line, style.bold), style.size, style.colour)
            strips.append(Strip(style.leading, (words,), keep=len(lines) > 1 and n in (0, len(lines) - 2)))
        return strips

    def shortened(self, text: str, style: Style, width: float) -> str:
        first, *rest = self.wrap(LINE_BREAK.sub(" ", text), style, width - self.width("…", style))
        return f"{first}…" if rest else first

    def wrap(self, text: str, style: Style, width: float) -> Iterator[str]:
        space = self.width(" ", style)
        for words in _words(text):
            line: list[str] = []
            used = 0.0
            for word in words:
                for piece in self._pieces(word, style, width):
                    length = self.width(piece, style)
                    if line and used + length > width + SLACK:
                        yield " ".join(line)
                        line, used = [], 0
                    line.append(piece)
                    used += length + space
            yield " ".join(line)

    def _pieces(self, word: str, style: Style, width: float) -> Iterator[str]:
        """The word, cut only if it is longer than a line."""
        start, used = 0, 0.0
        if self.width(word, style) > width + SLACK:
            for n, character in enumerate(word):
                length = self.width(character, style)
                if n > start and length and used + length > width:
                    yield word[start:n]
                    start, used = n, 0
                used += length
        yield word[start:]


def _words(text: str) -> list[list[str]]:
    return [SPACES.split(line.strip(" \t")) for line in LINE_BREAK.split(text.strip("\r\n"))]
