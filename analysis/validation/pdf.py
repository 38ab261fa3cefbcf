"""A comparison as a PDF, in the dossier's type and colours."""

from msgspec.structs import replace

from analysis.explain.explanation import FigureTable
from analysis.explain.wording import listed
from analysis.pdf.document import Document
from analysis.validation.figures import measures_table, most_urgent_first
from analysis.validation.report import LIMITS, TAKEN_HEADING, Report

MOST_MEASURES = 8  # on the first page. The tables at the end have them all


def report_pdf(report: Report) -> bytes:
    explanation = report.explanation
    document = Document(report.title, "A model against the real system", footer=report.title)
    document.masthead(report.title, report.purpose)
    cautions, remarks = report.cautions()
    document.explanation(replace(explanation, cautions=tuple(cautions)), brief=True, level=None)
    document.table(measures_table(most_urgent_first(report.result.measures)[:MOST_MEASURES]))
    if report.advice:
        document.note(report.advice, "Next")
    document.charts(explanation.charts[1:])
    if remarks:
        document.heading("More cautions", numbered=False)
        document.bullets(remarks)
    if report.taken:
        document.heading(TAKEN_HEADING, numbered=False)
        document.bullets(report.taken)
    document.heading("Figures", numbered=False)
    for table in explanation.tables:
        document.table(table)
    if explanation.assumptions:
        rows = tuple((each.name, each.status.capitalize(), each.detail) for each in explanation.assumptions)
        document.table(FigureTable("Assumptions", ("Assumption", "Status", "Detail"), rows))
    if explanation.formulas:
        document.heading("How this is worked out", numbered=False)
        document.bullets(explanation.formulas)
    if unprintable := [*document.undrawable, *document.unshaped]:
        codes = listed([f"U+{ord(character):04X}" for character in unprintable])
        document.note(f"These characters do not print as they should, but do in HTML: {codes}.", "Printing")
    document.postscript(LIMITS)
    return document.render()
