import re
from concurrent.futures import ThreadPoolExecutor
from io import BytesIO

import pytest
from pypdf import PdfReader

from analysis.charts.spec import Axis, Chart, Series
from analysis.errors import InputError
from analysis.explain.explanation import AssumptionCheck, Explanation, FigureTable
from analysis.pdf.cards import Card
from analysis.pdf.document import Document

CHART = Chart("Waits", "Waits rise.", Axis("Day"), Axis("λ ≤ 4"), (Series("line", (0, 1), (2, 3)),))
EXPLANATION = Explanation(
    "Mean wait",
    "open",
    "Inconclusive",
    "Too few runs.",
    ("Little power.",),
    (CHART,),
    (FigureTable("Figures", ("Name", "Value"), (("Mean", "41.5"),)),),
    (AssumptionCheck("Independence", "doubtful", "Runs overlap."),),
    ("t = d / s",),
)
BLOCKS = {
    "masthead": lambda d, text: d.masthead(text),
    "heading": lambda d, text: d.heading(text),
    "paragraph": lambda d, text: d.paragraph(text),
    "caution": lambda d, text: d.caution(text),
    "bullets": lambda d, text: d.bullets([text]),
    "facts": lambda d, text: d.facts([("Name", text)]),
    "tiles": lambda d, text: d.tiles([(text, "1")]),
    "verdict": lambda d, text: d.verdict("bad", "No", text),
    "quotation": lambda d, text: d.quotation(text, "Judge"),
    "cell": lambda d, text: d.table(FigureTable("", ("A", "B"), (("a", text),))),
    "column": lambda d, text: d.table(FigureTable("", ("A", text), (("a", "b"),))),
    "card": lambda d, text: d.cards([Card("A", note=text), Card("B")]),
}


def sample(words="Ξεσκεπάζω", **options):
    document = Document("Dossier", **options)
    document.paragraph(words)
    document.contents()
    for name in ("Data", "Checks"):
        document.page_break()
        document.heading(name)
        document.explanation(EXPLANATION)
    document.heading("Appendix", numbered=False)
    return document


def test_contents_and_bookmarks_lead_to_the_headings(read, pages):
    reader, text = read(sample()), pages(sample())
    entries = re.findall(r"^([\d.]+) (.+) (\d+)$", text[1], re.MULTILINE)
    assert [entry[:2] for entry in entries] == [
        ("1", "Data"),
        ("1.1", "Mean wait"),
        ("2", "Checks"),
        ("2.1", "Mean wait"),
    ]
    bookmarks = [item for top in reader.outline for item in (top if isinstance(top, list) else [top])]
    assert bookmarks.pop().title == "Appendix"
    for (number, title, page), bookmark in zip(entries, bookmarks, strict=True):
        assert f"{number} {title}" in text[int(page) - 1]
        assert (bookmark.title, reader.get_destination_page_number(bookmark)) == (
            f"{number} {title}",
            int(page) - 1,
        )


@pytest.mark.parametrize("draft", [False, True])
def test_every_page_has_its_number_footer_and_any_draft_mark(pages, draft):
    text = pages(sample(draft=draft, footer="Ward model"))
    for number, page in enumerate(text, 1):
        assert f"Ward model Page {number} of {len(text)}" in page
        assert ("DRAFT" in page) == draft


def test_paper_and_metadata_are_the_callers(read):
    reader = read(Document("Żółć (1)", "Ward", paper="Letter"))
    assert dict(reader.metadata) == {"/Title": "Żółć (1)", "/Subject": "Ward"}
    assert list(reader.pages[0].mediabox) == [0, 0, 612, 792]
    with pytest.raises(InputError, match="A3"):
        Document("", paper="A3")


def test_the_same_input_gives_the_same_bytes_in_any_thread():
    words = ["Съешь", "Zażółć", "≤ ∈ ✓", "plain"] * 3
    alone = [sample(word).render() for word in words]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda word: sample(word).render(), words)) == alone
    assert b"site-packages" not in alone[0]


@pytest.mark.parametrize("brief", [False, True])
def test_a_brief_explanation_keeps_its_cautions(pages, brief):
    document = Document("")
    document.explanation(EXPLANATION, brief=brief)
    (page,) = pages(document)
    assert all(words in page for words in ("Inconclusive", "Little power.", "Waits rise.", "λ ≤ 4"))
    assert {words in page for words in ("41.5", "Runs overlap.", "t = d / s")} == {not brief}


@pytest.mark.parametrize("block", BLOCKS)
def test_text_stays_whole_and_on_the_page(read, block):
    document = Document("")
    BLOCKS[block](document, "<img/>&amp;\n" + "Ж" * 500 + "\nщ" * 130)
    places = []

    def note_place(text, _, matrix, *__):
        places.extend([matrix[4:]] if text.strip() else [])

    text = [page.extract_text(visitor_text=note_place) for page in read(document).pages]
    assert "<img/>&amp;" in text[0]
    assert ("".join(text).count("Ж"), "".join(text).count("щ")) == (500, 130)
    assert len(text) > 1
    assert all(60 <= x <= 536 and 25 <= y <= 790 for x, y in places)


def test_a_long_table_repeats_its_header_and_loses_no_row(pages):
    document = Document("")
    document.table(FigureTable("", ("Period", "Wait"), tuple((f"P{n}", f"{n}.5") for n in range(150))))
    text = pages(document)
    assert len(text) > 2
    assert all(page.startswith("Period Wait") for page in text)
    assert re.findall(r"P(\d+) \1\.5", "".join(text)) == [str(n) for n in range(150)]


def test_a_wide_table_goes_on_below_without_cutting_a_number(pages):
    document = Document("")
    numbers = [f"{n},000.125" for n in range(100, 130)]
    document.table(FigureTable("", ("Run", *"x" * 30), (("First", *numbers),)))
    (page,) = pages(document)
    assert re.findall(r"\d+,000\.125", page) == numbers
    assert page.count("First") > 1


def test_a_heading_is_never_left_at_the_foot_of_a_page(pages):
    for lines in range(40, 50):
        document = Document("")
        document.paragraph("line\n" * lines)
        document.heading("Findings")
        document.paragraph("None are open.")
        assert all(("Findings" in page) == ("None are open." in page) for page in pages(document))


def test_a_chart_of_many_rows_runs_over_pages(pages):
    names = tuple(f"Ward {n}" for n in range(80))
    series = Series("intervals", (1,) * 80, tuple(range(80)), low=(0,) * 80, high=(2,) * 80)
    document = Document("")
    document.chart(Chart("Wards", "", Axis(), Axis(categories=names), (series,)))
    text = pages(document)
    assert len(text) > 1
    assert tuple(re.findall(r"Ward \d+", "\n".join(text))) == names


@pytest.mark.parametrize("cautions", [0, 2, 40])
def test_no_page_break_parts_a_verdict_from_its_chart(cautions):
    chart = Chart("Its chart", "", Axis(), Axis(), (Series("line", (0.0, 1.0), (1.0, 2.0)),))
    result = Explanation("Result", "bad", "The verdict", "Why.", ("Take care.",) * cautions, (chart,))
    for filler in range(14, 34, 2):
        document = Document("Test")
        for _ in range(filler):
            document.paragraph("Filler.")
        document.explanation(result)
        pages = [page.extract_text() for page in PdfReader(BytesIO(document.render())).pages]
        assert ["The verdict" in page for page in pages] == ["Its chart" in page for page in pages]
