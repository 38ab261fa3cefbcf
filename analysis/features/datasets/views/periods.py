"""Periods and recipes as pages show them."""

from collections.abc import Sequence

from analysis.explain.explanation import FigureTable
from analysis.explain.wording import UNDEFINED
from analysis.features.datasets.drafts import for_pages
from analysis.models.dataset_draft import Item
from analysis.notes import CAUTION_KINDS, kind_of_note
from analysis.tables.recipe import PeriodData, Recipe
from analysis.tables.shaping.describe import describe_recipe


def heading(item: Item) -> str:
    return f"{item.label} ({item.unit})" if item.unit else item.label


def shaping_context(
    recipe: Recipe, items: Sequence[Item], first: Sequence[PeriodData], notes: Sequence[str]
) -> dict[str, object]:
    """For datasets/periods.html."""
    made = [item for item in items if item.way_in(recipe)]
    return {
        "periods": _periods_table(made, first),
        "breakdowns": [_breakdown_table(item, first[:3]) for item in made if item.kind == "breakdown"],
        "sentences": describe_recipe(recipe, {item.key: item.label for item in reversed(items)}),
        "cautions": [for_pages(note) for note in notes if kind_of_note(note) in CAUTION_KINDS],
        "notes": [for_pages(note) for note in notes if kind_of_note(note) not in CAUTION_KINDS],
        "unmatched": [item.label for item in items if not item.way_in(recipe)],
    }


def _periods_table(items: Sequence[Item], periods: Sequence[PeriodData]) -> FigureTable:
    shown = [item for item in items if item.kind != "breakdown"]
    rows = tuple((*key_cells(period), *(_cell(period, item) for item in shown)) for period in periods)
    return FigureTable("The first periods", (*key_headings(periods), *map(heading, shown)), rows)


def key_headings(periods: Sequence[PeriodData]) -> list[str]:
    return ["Run", "Period"] if periods and periods[0].run else ["Period"]


def key_cells(period: PeriodData) -> list[str]:
    return [period.run, period.period] if period.run else [period.key]


def _breakdown_table(item: Item, periods: Sequence[PeriodData]) -> FigureTable:
    series = [period.series[item.key] for period in periods]
    rows = tuple((label, *(_figure(each[label], item) for each in series)) for label in series[0])
    return FigureTable(heading(item), (item.axis_label or "Label", *(period.key for period in periods)), rows)


def _cell(period: PeriodData, item: Item) -> str:
    return period.context[item.key] if item.kind == "context" else _figure(period.values[item.key], item)


def _figure(value: float | None, item: Item) -> str:
    return UNDEFINED if value is None else f"{value:,.{item.decimals}f}"
