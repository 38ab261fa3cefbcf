"""A first matching for a draft, from its columns and from how the study's other datasets were matched."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from msgspec.structs import replace

from analysis.features.datasets.matching import items_for, with_way
from analysis.models import Dataset
from analysis.models.dataset_draft import Item, Matching, Way
from analysis.tables.outline import Outline
from analysis.tables.read_options import Reading
from analysis.tables.recipe import Breakdown, Definition, Grouping, Recipe, columns_of
from analysis.tables.run_keys import Taken

if TYPE_CHECKING:
    from analysis.tables.table import Table


def matching_of(dataset: Dataset) -> Matching:
    """As far as a person has got with it, or else a suggestion."""
    if matching := dataset.drafted().matching:
        return matching
    if dataset.ready_at:
        return Matching(dataset.shape())
    if dataset.replaces:
        return Matching(dataset.replaces.shape())
    return _suggested(dataset)


def precedents(dataset: Dataset) -> list[Dataset]:
    """The study's other matched datasets: those of the same kind first, and then the newest."""
    others = dataset.study.datasets.in_use().exclude(kind=Dataset.Kind.SUPPORTING).exclude(pk=dataset.pk)
    return sorted(others, key=lambda other: (other.kind != dataset.kind, -other.pk))


def _suggested(dataset: Dataset) -> Matching:
    outline, others = dataset.outlined(), precedents(dataset)
    names = {column.name for column in outline.columns}
    recipes = [(other.kind == dataset.kind, other.shape()) for other in others]
    start = Recipe(period=dataset.drafted().suggested or outline.grouping)
    if like := next((recipe for alike, recipe in recipes if alike and _same_form(recipe, names)), None):
        filters = tuple(rule for rule in like.filters if rule.column in names)
        start = Recipe(filters, _with_runs_of(start.period, like.period))
    matching, tidy = Matching(start), start.period.by == "row"
    items = items_for(dataset, matching)
    for item in items:
        ways = (
            way
            for alike, recipe in recipes
            if (way := item.way_in(recipe)) and (recipe.period.by == "row") == tidy
            # That the other source is in seconds says nothing about this one.
            if columns_of(way) <= names and (alike or not _states_a_unit(way))
        )
        matching = with_way(matching, item, next(ways, None), is_new=False)
    if tidy:
        taken = {
            start.period.column,
            start.period.run,
            *(way.column for way in matching.recipe.measures.values()),
        }
        left = [item for item in items if item.kind == "measure" and not item.way_in(matching.recipe)]
        found = _columns_by_name(left, [recipe for _, recipe in recipes], outline, taken)
        for item in (item for item in left if item.key in found):
            matching = with_way(matching, item, Definition(found[item.key], to_unit=item.unit), is_new=False)
    return matching


def suggested_periods(dataset: Dataset, tables: Sequence["Table"]) -> Taken[Grouping]:
    """The likeliest runs and periods of a draft's tables, in the light of the study's real data."""
    from analysis.tables.shaping.suggest_periods import suggest_grouping

    if dataset.kind == Dataset.Kind.SUPPORTING:
        return Taken(Grouping())
    real = dataset.study.datasets.real().last()
    if dataset.kind == Dataset.Kind.REAL or not real:
        return suggest_grouping(tables, dataset.kind)
    theirs = [column.name for column in real.outlined().columns]
    return suggest_grouping(tables, dataset.kind, real.shape().period, theirs)


def _with_runs_of(found: Grouping, earlier: Grouping) -> Grouping:
    """An earlier version's periods, with the runs that this one has gained."""
    if earlier.run or earlier.one_run or earlier.within or earlier.column in ("", found.run):
        return earlier
    return replace(earlier, run=found.run, each_file=earlier.each_file or found.each_file)


def like_precedent(dataset: Dataset, item: Item, *, tidy: bool) -> Way | None:
    """How another dataset makes the item, as a start for a form: its statistic, threshold and labels."""
    for recipe in (other.shape() for other in precedents(dataset)):
        if (way := item.way_in(recipe)) and (recipe.period.by == "row") == tidy:
            if isinstance(way, Breakdown):
                return replace(way, value=replace(way.value, from_unit=""))
            return replace(way, from_unit="") if isinstance(way, Definition) else way
    return None


def _same_form(recipe: Recipe, names: set[str]) -> bool:
    used = [columns for way in recipe.measures.values() if (columns := columns_of(way))]
    keys = {recipe.period.column, recipe.period.run, *recipe.period.within} - {""}
    return keys <= names and (any(columns <= names for columns in used) if used else bool(keys))


def _states_a_unit(way: Way) -> bool:
    value = way.value if isinstance(way, Breakdown) else way
    return isinstance(value, Definition) and bool(value.from_unit)


def _columns_by_name(
    items: Sequence[Item], recipes: Sequence[Recipe], outline: Outline, taken: set[str]
) -> dict[str, str]:
    import pandas as pd

    from analysis.tables.shaping.suggest import suggest_columns
    from analysis.tables.table import Column, Table

    wanted = {item.key: [item.key, item.label] for item in items}
    for key, way in (pair for recipe in recipes for pair in recipe.measures.items()):
        if key in wanted and way.statistic == "value" and not way.since:
            wanted[key].append(way.column)
    columns = tuple(
        Column(column.name, column.kind) for column in outline.columns if column.name not in taken
    )
    return suggest_columns(wanted, Table("", pd.DataFrame(), columns, Reading()))
