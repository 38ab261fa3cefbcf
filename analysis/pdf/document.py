"""Builds a PDF from the top down. Every string is plain text, with its line breaks kept."""

from collections.abc import Iterable, Mapping, Sequence
from os import PathLike

from msgspec.structs import replace
from reportlab.lib.pagesizes import A4, LETTER

from analysis.charts.spec import Chart
from analysis.errors import InputError
from analysis.explain.explanation import Explanation, FigureTable
from analysis.pdf import blocks, text
from analysis.pdf.cards import Card, card_strips
from analysis.pdf.font_files import REPORTLAB_LOCK
from analysis.pdf.fonts import Fonts
from analysis.pdf.measures import MeasureLine, measure_strips
from analysis.pdf.pages import paginate
from analysis.pdf.painter import Painter, Paper
from analysis.pdf.pictures import picture_strip
from analysis.pdf.questions import Question, question_strips
from analysis.pdf.references import IndexEntry, index_strips, pointer_strip
from analysis.pdf.scorecard import Score, list_strips, score_strips
from analysis.pdf.sections import Section, contents_strips, heading_strips, next_number
from analysis.pdf.small_charts import small_chart_strips
from analysis.pdf.strips import Strip, gap, height_of, kept
from analysis.pdf.tables import fact_strips, table_strips

PAPERS = {"A4": Paper(*A4), "Letter": Paper(*LETTER)}
PAGE_BREAK = Strip(0, new_page=True)
# In points. Together they keep a verdict and its chart within one page.
MOST_ABOVE_A_CHART, LEAST_FOR_A_CHART, ROOM_FOR_HEADINGS = 280, 200, 190
TALLEST_PICTURE = 420


class Document:
    """`title`, `subject` and `author` are metadata. `fonts` are TrueType files for further scripts."""

    def __init__(
        self,
        title: str,
        subject: str = "",
        *,
        paper: str = "A4",
        draft: bool = False,
        footer: str = "",
        folio: str = "Page %(number)s of %(pages)s",
        author: str = "",
        fonts: Iterable[str | PathLike[str]] = (),
    ) -> None:
        if paper not in PAPERS:
            raise InputError(f"The paper size must be A4 or Letter, not {paper!r}.")
        self._paper, self._draft, self._folio = PAPERS[paper], draft, folio
        self._width = self._paper.text_width
        self._metadata = {"Title": title, "Subject": subject, "Author": author}
        self._setter = text.Setter(Fonts(fonts))
        self._footer = self._setter.shortened(footer, text.SMALL, self._width - 90)
        self._strips: list[Strip] = []
        self._sections: list[Section] = []
        self._marks: dict[str, int] = {}  # each one's place among the strips
        self._contents: tuple[int, int] | None = None  # its place among the strips, and its depth

    @property
    def undrawable(self) -> tuple[str, ...]:
        """Characters so far that print as a replacement sign."""
        return tuple(sorted(self._setter.fonts.undrawable))

    @property
    def unshaped(self) -> tuple[str, ...]:
        """Characters so far that print one by one from left to right, though their script does not."""
        return tuple(sorted(self._setter.fonts.unshaped))

    @property
    def page_count(self) -> int:
        return len(self._pages())

    def shortened(self, words: str, lines: float) -> str:
        """As much as fills about so many full lines of a table, ending in … if that is not all."""
        return self._setter.shortened(words, text.CELL, lines * self._width)

    def masthead(self, title: str, subtitle: str = "", *, label: str = "", listed_as: str = "") -> None:
        if listed_as:
            self._strips.append(Strip(0, keep=True, section=len(self._sections)))
            self._sections.append(Section(1, "", listed_as))
        parts = ((label, text.HEADINGS[1]), (title, text.TITLE), (subtitle, text.SUBTITLE))
        self._add([s for words, style in parts for s in self._setter.lines(words, style, self._width)], 14)

    def heading(self, title: str, level: int = 1, *, numbered: bool = True, listed: bool = True) -> None:
        """Levels are 1 to 3. An unlisted heading has no number, bookmark or line in the contents."""
        index, number = None, ""
        if listed:
            level = min(level, self._sections[-1].level + 1 if self._sections else 1)
            number = next_number(self._sections, level) if numbered else ""
            index = len(self._sections)
            self._sections.append(Section(level, number, title))
        self._strips += heading_strips(self._setter, Section(level, number, title), index, self._width)

    def paragraph(self, words: str, *, bold: bool = False, small: bool = False) -> None:
        style = text.SMALL if small else text.STRONG if bold else text.BODY
        self._add(self._setter.lines(words, style, self._width), 7)

    def introduction(self, words: str) -> None:
        """A paragraph that stays with what follows it."""
        self._add(kept(self._setter.lines(words, text.BODY, self._width)), 7)

    def postscript(self, words: str) -> None:
        """Small print that stays with what comes before it."""
        self.hold()
        self.paragraph(words, small=True)

    def note(self, words: str, label: str = "") -> None:
        self._add(blocks.aside(self._setter, words, label, self._width, caution=False), 7)

    def caution(self, words: str, label: str = "Caution") -> None:
        self._add(blocks.aside(self._setter, words, label, self._width, caution=True), 7)

    def bullets(self, items: Sequence[str]) -> None:
        self._add(blocks.bullets(self._setter, items, text.BODY, self._width), 5)

    def facts(self, facts: Sequence[tuple[str, str]]) -> None:
        """Pairs of name and value."""
        self._add(fact_strips(self._setter, facts, self._width, figures=False))

    def tiles(self, figures: Sequence[tuple[str, str]]) -> None:
        """Headline figures, as pairs of name and value."""
        self._add(blocks.tiles(self._setter, figures, self._width))

    def verdict(self, outlook: str, verdict: str, sentence: str = "", *, label: str = "") -> None:
        self._add(blocks.verdict_panel(self._setter, outlook, verdict, sentence, label, self._width), 7)

    def finding(self, question: str, outlook: str, answer: str, sentence: str) -> None:
        """A verdict with no box around it, under the question that it answers."""
        self._add(blocks.finding(self._setter, question, outlook, answer, sentence, self._width), 6)

    def scorecard(self, rows: Sequence[Score]) -> None:
        self._add(score_strips(self._setter, rows, self._width))

    def measures(self, rows: Sequence[MeasureLine], *, low: bool = False) -> None:
        """`low` gives the charts less height, for a crowded page."""
        self._add(measure_strips(self._setter, rows, self._width, low), 5)

    def picture(self, content: bytes, caption: str) -> None:
        """A PNG or JPEG, scaled to fit."""
        picture = picture_strip(content, self._width, TALLEST_PICTURE)
        self._add([*kept([picture, gap(4)]), *self._setter.lines(caption, text.SMALL, self._width)])

    def mark(self, *names: str) -> None:
        """Names whatever comes next, so that other pages can point to it. A name keeps its first place."""
        for name in names:
            self._marks.setdefault(name, len(self._strips))

    def pointer(self, words: str, mark: str) -> None:
        """A line that stays with what comes before it, and ends in the page of the mark."""
        self.hold()
        self._add([pointer_strip(self._setter, words, mark, self._width)], 7)

    def index(self, entries: Sequence[IndexEntry], missing: str) -> None:
        """Each entry with its page, or with the words `missing` if nothing has its mark."""
        self._add(index_strips(self._setter, entries, missing, self._width))

    def lists(self, lists: Mapping[str, Sequence[str]]) -> None:
        """Lists in small type, each under its title. Several go side by side, and must fit on a page."""
        self._add(list_strips(self._setter, lists, self._width), 6)

    def table(self, table: FigureTable) -> None:
        self._add(table_strips(self._setter, table, self._width), 14)

    def quotation(self, words: str, attribution: str = "") -> None:
        self._add(blocks.quotation(self._setter, words, attribution, self._width))

    def chart(self, chart: Chart, *, height: float | None = None, tallest: float = 0) -> None:
        """With its title above and its summary below. Heights are in points."""
        strips = blocks.chart_strips(
            self._setter, chart, self._width, tallest or self._paper.text_height - 60, height=height
        )
        if summary := self._setter.lines(chart.summary, text.SMALL, self._width):
            strips[-1:] = [*kept([strips[-1], gap(4)]), *summary]
        self._add([gap(4, keep=True), *strips], 14)

    def charts(self, charts: Sequence[Chart]) -> None:
        """Two abreast where both can be read at that size."""
        queue = list(charts)
        while queue:
            if len(queue) > 1 and all(map(blocks.suits_half_a_page, queue[:2])):
                self._add([gap(4), blocks.chart_pair(self._setter, queue[:2], self._width)], 14)
                del queue[:2]
            else:
                chart = queue.pop(0)
                self.chart(chart, height=None if chart.y.categories else blocks.CHART_HEIGHT)

    def small_charts(self, charts: Sequence[Chart]) -> None:
        """Four abreast, and at most 24."""
        self._add(small_chart_strips(self._setter, charts, self._width))

    def cards(self, cards: Sequence[Card]) -> None:
        self._add(card_strips(self._setter, cards, self._width, self._paper.text_height), 0)

    def questions(self, title: str, questions: Sequence[Question]) -> None:
        """To be answered with a pen, and kept on one page."""
        self._add(question_strips(self._setter, title, questions, self._width), 9)

    def explanation(self, explanation: Explanation, *, brief: bool = False, level: int | None = 2) -> None:
        """Under its title, unless `level` is None. Brief is the verdict, the cautions and the main chart."""
        if level is not None:
            self.heading(explanation.title, level)
        self.verdict_with_chart(explanation)
        if not brief:
            self.workings(replace(explanation, cautions=(), charts=explanation.charts[1:]))

    def verdict_with_chart(self, result: Explanation) -> None:
        """The verdict, its cautions and its main chart. No page break comes between the first and last."""
        panel = blocks.verdict_panel(
            self._setter, result.outlook, result.verdict, result.sentence, "", self._width
        )
        cautions = blocks.cautions(self._setter, result.cautions, self._width)
        above, below = [*panel, gap(7)], []
        if height_of([*panel, *cautions]) <= MOST_ABOVE_A_CHART:
            above += [*cautions, gap(7)] if cautions else []
        else:
            below = cautions
        if not result.charts:
            self._strips += [*kept(above), *below, gap(7)] if below else [*kept(above[:-2]), *above[-2:]]
            return
        self._strips += kept(above)
        chart = result.charts[0]
        tallest = max(self._paper.text_height - height_of(above) - ROOM_FOR_HEADINGS, LEAST_FOR_A_CHART)
        self.chart(chart, height=None if chart.y.categories else blocks.CHART_HEIGHT, tallest=tallest)
        self._add(below, 7)

    def workings(self, explanation: Explanation) -> None:
        """All but the verdict: cautions, charts, tables, assumptions and formulas."""
        self._add(blocks.cautions(self._setter, explanation.cautions, self._width), 7)
        self.charts(explanation.charts)
        for table in explanation.tables:
            self.table(table)
        if rows := tuple((a.name, a.status.capitalize(), a.detail) for a in explanation.assumptions):
            self.table(FigureTable("Assumptions", ("Assumption", "Status", "Detail"), rows))
        if explanation.formulas:
            self._strips += kept([*self._setter.lines("Method", text.CAPTION, self._width), gap(3)])
            self._add(blocks.bullets(self._setter, explanation.formulas, text.CELL, self._width))

    def hold(self) -> None:
        """Keeps the last block on the same page as the next."""
        start = len(self._strips) - 1
        while start > 0 and not self._strips[start].items:
            start -= 1
        self._strips[start:] = kept(self._strips[start:])

    def page_break(self) -> None:
        self._strips.append(PAGE_BREAK)

    def contents(self, title: str = "Contents", *, depth: int = 2) -> None:
        """A page of its own, listing the headings before and after it."""
        self.page_break()
        self.heading(title, listed=False)
        self._contents = (len(self._strips), depth)
        self.page_break()

    def render(self) -> bytes:
        pages = self._pages()
        with REPORTLAB_LOCK:
            painter = Painter(self._setter, self._paper, self._metadata)
            return painter.paint(pages, self._sections, self._footer, self._folio, self._draft)

    def _pages(self) -> list[list[Strip]]:
        strips = list(self._strips)
        for name, start in self._marks.items():
            place = next(n for n in range(start, len(strips)) if strips[n].items)
            strips[place] = replace(strips[place], marks=(*strips[place].marks, name))
        if self._contents:
            place, depth = self._contents
            strips[place:place] = contents_strips(self._setter, self._sections, depth, self._width)
        return paginate(strips, self._paper.text_height)

    def _add(self, strips: list[Strip], space: float = 10) -> None:
        if strips:
            self._strips += [*strips, gap(space)]
