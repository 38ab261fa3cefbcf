import re
from io import BytesIO

import pytest
from django.utils.html import strip_tags
from pypdf import PdfReader

from analysis.pdf.document import Document
from analysis.tables.recipe import PeriodData
from reviews.records.layout import ChartBlock, ContextBlock, FiguresBlock, Layout, TableBlock, TextBlock
from reviews.records.style import Format, Style
from reviews.reports.compose import compose_reports
from reviews.reports.html import report_html
from reviews.reports.pdf import add_report, report_card

BLOCKS = (
    TextBlock("Winter rota"),
    TableBlock(("rooms",), "Use of rooms"),
    FiguresBlock(("wait",), "Waiting"),
    ChartBlock("arrivals", "line", "Arrivals by hour"),
    ContextBlock(("day",)),
    FiguresBlock(("seen",)),
)
STYLE = Style(
    Layout("Ward report", BLOCKS),
    {"wait": Format("Average wait", "min"), "seen": Format("Patients seen", decimals=0)},
    {"rooms": Format("In use", "%", 2, axis_label="Room"), "arrivals": Format("Arrivals", decimals=0)},
    {"day": "Day"},
)
PERIOD = PeriodData(
    "2025-03-04",
    {"wait": 12.349, "seen": 1234},
    {"rooms": {"North": 61.256, "South": 7}, "arrivals": {"08:00": 17, "09:00": 23}},
    {"day": "Tuesday"},
)
IN_ORDER = (
    "Ward report|Winter rota|Use of rooms|North|61.26|South|7.00|Waiting|12.3 min|Arrivals by hour|"
    "08:00|17|09:00|23|Day|Tuesday|1,234"
)


def on_the_page(report):
    return strip_tags(report_html(report))


def on_paper(draw):
    document = Document("Reports")
    draw(document)
    assert not document.undrawable
    return " ".join(page.extract_text() for page in PdfReader(BytesIO(document.render())).pages)


def at_full_width(report):
    return on_paper(lambda document: add_report(document, report))


def as_a_card(report):
    return on_paper(lambda document: document.cards([report_card(report, "Report 7", "Practice")]))


@pytest.mark.parametrize("drawn", [on_the_page, at_full_width, as_a_card])
def test_page_and_paper_show_the_same_values_in_the_layouts_order(drawn):
    text = " ".join(drawn(compose_reports(STYLE, [PERIOD])[0]).split())
    assert re.search(".*?".join(map(re.escape, IN_ORDER.split("|"))), text), text
    assert "Average wait" in text and "Patients seen" in text
    assert "2025" not in text and "12.349" not in text


def test_a_card_bears_its_title_and_tag():
    assert as_a_card(compose_reports(STYLE, [PERIOD])[0]).split()[:3] == ["Report", "7", "Practice"]
