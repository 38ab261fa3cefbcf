"""The body's first section: how close the model is to the real system, and where it is wrong."""

from collections.abc import Sequence

from analysis.charts.spec import Chart
from analysis.checks.declaration import GROUPS
from analysis.checks.measure_rows import MeasureRow, measure_rows
from analysis.explain.explanation import Explanation
from analysis.models import Check, Dataset
from analysis.notes import NoteKind, of_kind
from analysis.pdf.measures import MeasureLine
from simval_site.evidence.dossier.record import Record
from simval_site.evidence.dossier.sections.checks import INTRODUCTIONS, current_in, explained, list_checks
from simval_site.evidence.dossier.writer import Writer, in_full

MOST_CHARTS = 3  # of single measures. The appendix has the rest


def add_comparison(writer: Writer, record: Record) -> None:
    checks = current_in(record, "comparison")
    writer.mark("comparison")
    if checks:
        writer.mark("results")
    writer.heading(GROUPS["comparison"])
    writer.introduction(INTRODUCTIONS["comparison"])
    whole = [check for check in checks if check.declared.every_measure]
    for check in whole:
        _add_every_measure(writer, record, check)
    if not whole:
        list_checks(writer, checks)
    elif others := [check for check in checks if check not in whole]:
        writer.heading("Other comparisons", 2)
        list_checks(writer, others)
    if any(check.group == "comparison" and check.pk in record.successors for check in record.checks):
        writer.pointer(
            "Earlier comparisons were run again. Their verdicts, and what changed, are on", "reruns"
        )


def measure_line(row: MeasureRow, *, brief: bool) -> MeasureLine:
    """Page one has the brief form, with the chart. The body has the change since the last version."""
    details = [f"Tolerance {row.tolerance}" if row.tolerance else "No tolerance", row.remark]
    if not brief:
        details += [row.change, "" if row.counts else "It does not decide the verdict"]
    return MeasureLine(
        name=row.label,
        figures=row.figures,
        chart=row.chart if brief else None,
        error=row.error,
        details=("\n" if brief else " · ").join(filter(None, details)),
        outlook=row.outlook,
        verdict=row.verdict,
    )


def _add_every_measure(writer: Writer, record: Record, check: Check) -> None:
    explanation, source = explained(check), f"check {check.number}"
    leads = check == record.glance.check
    if check.real_use == Dataset.Use.CALIBRATION:
        writer.mark("against calibration data")
    elif check.real_use == Dataset.Use.VALIDATION:
        writer.mark("against held-back data")
    writer.heading(str(check), 2)
    writer.main_points(explanation, source)
    writer.bring_forward(source, _summary_chart(explanation))
    rows = record.glance.rows
    if not leads:
        rows = measure_rows(check.measure_results(), check.breakdown_results(), None)
    writer.mark("every measure")
    writer.measures([measure_line(row, brief=False) for row in rows])
    if any(row.change for row in rows):
        writer.postscript(f"Changes are since {record.glance.since}.")
    if steps := of_kind(explanation.cautions, NoteKind.NEXT_STEP):
        writer.lists({"What would settle it": steps})
    if leads:
        writer.bring_forward(source, _charts_of_the_worst(explanation, rows))
    writer.pointer("Its tests, risks and other charts, and any other cautions, are on", in_full(source))


def _summary_chart(explanation: Explanation) -> list[Chart]:
    """Every measure against its tolerance. It comes second when a picture of what is wrong comes first."""
    return [] if 1 in explanation.best_charts.values() else list(explanation.charts[1:2])


def _charts_of_the_worst(explanation: Explanation, rows: Sequence[MeasureRow]) -> list[Chart]:
    charts = [row.chart for row in rows if (row.counts or row.is_wrong) and row.chart]
    return [chart for chart in charts if chart in explanation.charts[1:]][:MOST_CHARTS]
