"""Chooses a font for each character of one document, and remembers what could not be printed properly."""

import unicodedata
from collections.abc import Iterable, Iterator
from itertools import groupby
from os import PathLike

from reportlab.pdfbase.ttfonts import TTFont

from analysis.pdf.font_files import load_font, signs_font, system_fonts_with, text_font

REPLACEMENT = "\ufffd"
# Scripts whose letters join, stack or change order: Indic, Thai, Lao, Tibetan, Myanmar, Khmer, Mongolian.
SHAPED = (range(0x0900, 0x10A0), range(0x1780, 0x18B0))


class Fonts:
    def __init__(self, paths: Iterable[str | PathLike[str]] = ()) -> None:
        self.undrawable: set[str] = set()
        self.unshaped: set[str] = set()
        self._given = [load_font(str(path)) for path in paths]
        self._glyphs: dict[bool, dict[str, tuple[str, str, float]]] = {False: {}, True: {}}
        self._ems: dict[tuple[str, bool], float] = {}

    def runs(self, text: str, bold: bool = False) -> list[tuple[str, str]]:
        """The text as (font name, printable text) runs."""
        if text.isascii() and text.isprintable():
            return [(text_font(bold).fontName, text)]
        glyphs = (self._glyph(character, bold) for character in unicodedata.normalize("NFC", text))
        return [(font, "".join(g[1] for g in run)) for font, run in groupby(glyphs, key=lambda g: g[0])]

    def ems(self, text: str, bold: bool) -> float:
        """The width of the text at size 1."""
        if (text, bold) not in self._ems:
            characters = unicodedata.normalize("NFC", text)
            self._ems[text, bold] = sum(self._glyph(character, bold)[2] for character in characters)
        return self._ems[text, bold]

    def _glyph(self, character: str, bold: bool) -> tuple[str, str, float]:
        known = self._glyphs[bold]
        if character not in known:
            code = ord(character)
            # reportlab cannot mark text beyond U+FFFF so that it can be copied or searched.
            printable = code <= 0xFFFF and unicodedata.category(character) not in ("Cc", "Cs")
            candidates = self._candidates(character, bold) if printable else ()
            font = next((font for font in candidates if font.face.charToGlyph.get(code)), None)
            if font is None:
                self.undrawable.add(character)
            elif unicodedata.bidirectional(character) in ("R", "AL") or any(code in span for span in SHAPED):
                self.unshaped.add(character)
            font, shown = (font, character) if font else (signs_font(), REPLACEMENT)
            known[character] = (font.fontName, shown, font.stringWidth(shown, 1))
        return known[character]

    def _candidates(self, character: str, bold: bool) -> Iterator[TTFont]:
        if unicodedata.combining(character):
            yield signs_font()  # its accents sit over the letter before with no help from a shaper
        yield text_font(bold)
        yield from self._given
        yield signs_font()
        yield from system_fonts_with(character)
