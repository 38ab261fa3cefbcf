"""Labels that only one side uses, which are often one thing under two names."""

from collections.abc import Iterator, Sequence

from analysis.explain.wording import listed
from analysis.models import Dataset
from analysis.notes import Note, NoteKind
from analysis.tables.recipe import PeriodData, Recipe


def unshared_labels(dataset: Dataset, recipe: Recipe, periods: Sequence[PeriodData]) -> Iterator[str]:
    """A note for each breakdown or piece of context where both sides have labels that the other lacks."""
    other_kind = Dataset.Kind.SIMULATED if dataset.kind == Dataset.Kind.REAL else Dataset.Kind.REAL
    other = dataset.study.datasets.in_use().filter(kind=other_kind).last()
    if not other or not (recipe.breakdowns or recipe.context):
        return
    their_periods = other.periods()
    for detail in dataset.study.details.all():
        ours, theirs = _labels(periods, detail.key), _labels(their_periods, detail.key)
        only_ours = [f'"{label}"' for label in ours if label not in theirs]
        only_theirs = [f'"{label}"' for label in theirs if label not in ours]
        if only_ours and only_theirs:
            yield Note(
                f"{detail.label}: only this data has {listed(only_ours)}, and only “{other}” has "
                f"{listed(only_theirs)}. If they mean the same, change the matching and rename them.",
                NoteKind.GAPS,
            )


def _labels(periods: Sequence[PeriodData], key: str) -> dict[str, None]:
    """In order, and quick to look in."""
    if key in periods[0].series:
        return dict.fromkeys(periods[0].series[key])
    return dict.fromkeys(label for period in periods if (label := period.context.get(key)))
