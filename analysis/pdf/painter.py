"""Writes finished pages as a PDF."""

import unicodedata
from collections.abc import Sequence
from io import BytesIO

from msgspec import Struct
from msgspec.structs import replace
from reportlab import rl_config
from reportlab.graphics import renderPDF
from reportlab.lib.colors import HexColor
from reportlab.lib.utils import ImageReader
from reportlab.pdfbase import pdfdoc
from reportlab.pdfgen.canvas import Canvas

from analysis.charts.labels import one_line
from analysis.charts.palette import ACCENT, AMBER, BAD
from analysis.pdf import text
from analysis.pdf.font_files import text_font
from analysis.pdf.sections import Section
from analysis.pdf.strips import Figure, Fill, PageReference, Raster, Strip, Words, joined
from analysis.pdf.text import Setter

# Binary streams are a fifth smaller than ASCII ones, and much quicker to write.
rl_config.useA85 = 0

SIDE, HEAD, FOOT = 60, 56, 62
Starts = dict[int | str, int]  # the page of each section and mark


class Paper(Struct, frozen=True):
    width: float
    height: float

    @property
    def text_width(self) -> float:
        return self.width - 2 * SIDE

    @property
    def text_height(self) -> float:
        return self.height - HEAD - FOOT


class Metadata(pdfdoc.PDFInfo):
    """Only what was given. reportlab's own adds a producer, an author and a made-up date."""

    def __init__(self, entries: dict[str, str]) -> None:
        super().__init__()
        self.entries = {key: one_line(value) for key, value in entries.items() if value}

    def format(self, document: pdfdoc.PDFDocument) -> bytes:
        strings = {key: pdfdoc.PDFString(value) for key, value in self.entries.items()}
        return pdfdoc.PDFDictionary(strings).format(document)


class Painter:
    def __init__(self, setter: Setter, paper: Paper, metadata: dict[str, str]) -> None:
        self.setter, self.paper = setter, paper
        self.canvas = Canvas(
            BytesIO(),
            (paper.width, paper.height),
            invariant=True,
            pageCompression=True,
            initialFontName=text_font(False).fontName,  # type: ignore[arg-type]
            lang="en-GB",
            pdfVersion=(1, 4),
        )
        self.canvas._doc.info = Metadata(metadata)  # type: ignore[attr-defined]

    def paint(
        self, pages: list[list[Strip]], sections: Sequence[Section], footer: str, folio: str, draft: bool
    ) -> bytes:
        starts = _starts(pages)
        for number, page in enumerate(pages, 1):
            self._bookmarks(page, sections)
            self._strip(joined(page), HEAD, starts)
            self._footer(footer, folio % {"number": number, "pages": len(pages)})
            if draft:
                self._draft_mark()
            self.canvas.showPage()
        if sections:
            self.canvas.showOutline()
        return self.canvas.getpdfdata()

    def _bookmarks(self, page: list[Strip], sections: Sequence[Section]) -> None:
        y = self.paper.height - HEAD
        for strip in page:
            if strip.section is not None:
                section, key = sections[strip.section], _bookmark(strip.section)
                self.canvas.bookmarkPage(key, fit="XYZ", left=0, top=y + 12)
                name = one_line(f"{section.number} {section.title}")[:200] or key
                self.canvas.addOutlineEntry(name, key, section.level - 1, closed=True)
            for mark in strip.marks:
                self.canvas.bookmarkPage(_bookmark(mark), fit="XYZ", left=0, top=y + 12)
            y -= strip.height

    def _strip(self, strip: Strip, down: float, starts: Starts) -> None:
        top = self.paper.height - down
        colour = None
        for fill in (item for item in strip.items if isinstance(item, Fill)):
            if fill.colour != colour:
                self.canvas.setFillColor(HexColor(colour := fill.colour))
            self.canvas.rect(SIDE + fill.x, top - fill.y, fill.width, -fill.height, stroke=0, fill=1)
        for item in strip.items:
            if isinstance(item, Words):
                if item.colour != colour:
                    self.canvas.setFillColor(HexColor(colour := item.colour))
                self._words(item, top)
            elif isinstance(item, Figure):
                self._figure(item, top)
            elif isinstance(item, PageReference):
                self._reference(item, down, starts)
            elif isinstance(item, Raster):
                picture, bottom = ImageReader(BytesIO(item.content)), top - item.y - item.height
                self.canvas.drawImage(picture, SIDE + item.x, bottom, item.width, item.height)

    def _reference(self, reference: PageReference, down: float, starts: Starts) -> None:
        page = starts.get(reference.target)
        words = reference.wording.format(page) if page else reference.missing
        in_contents = isinstance(reference.target, int)
        style = text.BODY if in_contents else replace(text.SMALL, colour=ACCENT if page else AMBER)
        length = self.setter.width(words, style)
        left = reference.x if reference.follows else reference.x - length
        self.canvas.saveState()
        self._strip(joined(self.setter.lines(words, style, length + 1, left)), down + reference.y, {})
        self.canvas.restoreState()
        if page:
            top = self.paper.height - down - reference.y
            area = (SIDE, top - style.leading, SIDE + left + length, top)
            self.canvas.linkRect("", _bookmark(reference.target), area)

    def _words(self, words: Words, top: float) -> None:
        line = self.canvas.beginText(SIDE + words.x, top - words.y)
        before = ""
        for font, run in words.runs:
            line.setFont(font, words.size)
            if run and unicodedata.combining(run[0]) == 230 and (before.isupper() or before in "bdfhklδθλβ"):
                line.setRise(words.size * 0.12)  # a bar or hat must clear a tall letter
                line.textOut(run[0])
                line.setRise(0)
                run = run[1:]
            line.textOut(run)
            before = run[-1:]
        self.canvas.drawText(line)

    def _figure(self, figure: Figure, top: float) -> None:
        self.canvas.saveState()
        self.canvas.translate(SIDE + figure.x, top - figure.y - figure.drawing.height * figure.scale)
        self.canvas.scale(figure.scale, figure.scale)
        renderPDF.draw(figure.drawing, self.canvas, 0, 0)
        self.canvas.restoreState()

    def _footer(self, footer: str, place: str) -> None:
        down = self.paper.height - FOOT + 22
        self._strip(joined(self.setter.lines(footer, text.SMALL, self.paper.text_width)), down, {})
        self._strip(joined(self._right(place, text.SMALL)), down, {})

    def _draft_mark(self) -> None:
        self._strip(joined(self._right("DRAFT", text.Style(10, 12, bold=True, colour=BAD))), HEAD - 28, {})
        self.canvas.translate(self.paper.width / 2, self.paper.height / 2)
        self.canvas.rotate(50)
        self.canvas.setFillColor(HexColor(BAD), alpha=0.04)
        self.canvas.setFont(text_font(True).fontName, 150)
        self.canvas.drawCentredString(0, -50, "DRAFT")

    def _right(self, words: str, style: text.Style) -> list[Strip]:
        return self.setter.lines(words, style, self.paper.text_width, right=True)


def _starts(pages: list[list[Strip]]) -> Starts:
    starts: Starts = {}
    for number, page in enumerate(pages, 1):
        for strip in page:
            starts.update(dict.fromkeys(strip.marks, number))
            if strip.section is not None:
                starts[strip.section] = number
    return starts


def _bookmark(target: int | str) -> str:
    return f"section{target}" if isinstance(target, int) else f"mark {target}"
