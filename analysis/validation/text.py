"""A comparison as plain text: one screenful, in full, or as the message of a failed test."""

import textwrap
from collections.abc import Sequence

from msgspec.structs import replace

from analysis.checks.results import MeasureResult
from analysis.explain.terminal import WIDTH, explanation_text, hanging, table_text
from analysis.explain.wording import count
from analysis.validation.figures import difference_text, limits_text, measures_table, most_urgent_first
from analysis.validation.report import TAKEN_HEADING, Report

MOST_MEASURES = 6


def summary(report: Report) -> str:
    """The verdict first. Whatever does not fit is counted, so that nothing is hidden unawares."""
    explanation, measures = report.explanation, most_urgent_first(report.result.measures)
    table = table_text(measures_table(measures[:MOST_MEASURES]))
    if len(measures) > MOST_MEASURES:
        table += f"\n  and {count(len(measures) - MOST_MEASURES, 'more measure')}"
    paragraphs = [
        f"{explanation.verdict}\n{textwrap.fill(explanation.sentence, WIDTH)}",
        table,
        _cautions(report),
        textwrap.fill(report.advice, WIDTH),
        "\n".join(filter(None, [report.title, _marked("-", report.taken)])),
    ]
    return "\n\n".join(filter(None, paragraphs))


def in_full(report: Report) -> str:
    how = _marked("-", report.taken)
    paragraphs = [
        explanation_text(replace(report.explanation, title="")).lstrip(),
        textwrap.fill(report.advice, WIDTH),
        f"{TAKEN_HEADING}\n{how}" if how else "",
        report.title,
    ]
    return "\n\n".join(filter(None, paragraphs))


def shortfall(report: Report) -> str:
    """Each measure and breakdown that stands between the model and a pass."""
    lines = [report.explanation.verdict]
    for measure in most_urgent_first(report.result.measures):
        if measure.primary and measure.verdict != "adequate":
            lines.append(f"- {measure.label} is {measure.verdict_words}. {_how_far(measure)}")
    for breakdown in report.result.breakdowns:
        if breakdown.tolerance and breakdown.verdict == "inadequate":
            lines.append(
                f"- {breakdown.label} is {breakdown.verdict}. {breakdown.summary or breakdown.problem}"
            )
    lines += [f"! {caution}" for caution in report.explanation.cautions]
    return "\n".join(map(hanging, lines))


def _how_far(measure: MeasureResult) -> str:
    if measure.problem:
        return measure.problem
    tolerance = limits_text(measure.tolerance, measure.unit)
    return f"Model − real is {difference_text(measure)}; tolerance {tolerance}. {measure.summary}".strip()


def _cautions(report: Report) -> str:
    shown, rest = report.cautions()
    if rest:
        shown.append(f"And {count(len(rest), 'more caution')}, in the full result.")
    return _marked("!", shown)


def _marked(mark: str, sentences: Sequence[str]) -> str:
    return "\n".join(hanging(f"{mark} {sentence}") for sentence in sentences)
