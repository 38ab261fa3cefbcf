"""An example of a layout, drawn from the study's own data as a deck would draw it."""

from dataclasses import dataclass

from analysis.models import Dataset, Study
from reviews.records.layout import Layout
from reviews.records.report import Report
from reviews.reports.compose import compose_reports
from reviews.reports.study_layout import style_of, unmatched

NEIGHBOURS = 50  # periods of each source that share the example's axes and rows


@dataclass(frozen=True)
class Example:
    dataset: Dataset
    number: int  # from 1
    report: Report
    gaps: list[tuple[Dataset, list[str]]]  # what the report shows and a dataset does not give


def example_datasets(study: Study) -> list[Dataset]:
    """The real ones, held back first, and then the versions' output, newest first."""
    usable = study.datasets.in_use().filter(period_count__gt=0).select_related("version")
    newest_first = usable.exclude(kind=Dataset.Kind.SUPPORTING).order_by("-id")
    return sorted(newest_first, key=lambda each: (each.kind, each.use != Dataset.Use.VALIDATION))


def example_of(
    study: Study, layout: Layout, datasets: list[Dataset], chosen: Dataset, number: int
) -> Example:
    """`number` wraps round. The first dataset of the other source shares the axes."""
    other = [each for each in datasets if each.kind != chosen.kind][:1]
    pair = sorted([chosen, *other], key=lambda each: each.kind)
    style = style_of(study, pair, layout)
    index = (number - 1) % chosen.period_count
    start = index - index % NEIGHBOURS
    periods = chosen.first_periods(NEIGHBOURS, start)
    for each in other:
        periods += each.first_periods(NEIGHBOURS, start if start < each.period_count else 0)
    gaps = [(each, labels) for each in datasets if (labels := unmatched(style, each))]
    return Example(chosen, index + 1, compose_reports(style, periods)[index - start], gaps)
