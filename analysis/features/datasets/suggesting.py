"""A first matching for a draft, from its columns and from how the study's other datasets were matched."""

from collections.abc import Sequence

from msgspec.structs import replace

from analysis.features.datasets.matching import items_for, with_way
from analysis.models import Dataset
from analysis.models.dataset_draft import Item, Matching, Way
from analysis.tables.outline import Outline
from analysis.tables.read_options import Reading
from analysis.tables.recipe import Breakdown, Context, Definition, Grouping, Recipe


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
    start = Recipe(period=_likeliest_grouping(dataset, outline))
    if like := next((recipe for alike, recipe in recipes if alike and _same_form(recipe, names)), None):
        start = Recipe(tuple(rule for rule in like.filters if rule.column in names), like.period)
    matching, tidy = Matching(start), start.period.by == "row"
    items = items_for(dataset, matching)
    for item in items:
        ways = (
            way
            for alike, recipe in recipes
            if (way := item.way_in(recipe)) and (recipe.period.by == "row") == tidy
            # That the other source is in seconds says nothing about this one.
            if _columns(way) <= names and (alike or not _states_a_unit(way))
        )
        matching = with_way(matching, item, next(ways, None), is_new=False)
    if tidy:
        taken = {start.period.column, *(way.column for way in matching.recipe.measures.values())}
        left = [item for item in items if item.kind == "measure" and not item.way_in(matching.recipe)]
        found = _columns_by_name(left, [recipe for _, recipe in recipes], outline, taken)
        for item in (item for item in left if item.key in found):
            matching = with_way(matching, item, Definition(found[item.key], to_unit=item.unit), is_new=False)
    return matching


def _likeliest_grouping(dataset: Dataset, outline: Outline) -> Grouping:
    """Several files of output are replications, unless their periods are to pair with real ones."""
    version = dataset.version or dataset.drafted().version
    if not version or version.paired or dataset.files.count() == 1:
        return outline.grouping
    if outline.grouping == Grouping() and outline.rows > 1:
        return Grouping("file")
    return replace(outline.grouping, each_file=True)


def like_precedent(dataset: Dataset, item: Item, *, tidy: bool) -> Way | None:
    """How another dataset makes the item, as a start for a form: its statistic, threshold and labels."""
    for recipe in (other.shape() for other in precedents(dataset)):
        if (way := item.way_in(recipe)) and (recipe.period.by == "row") == tidy:
            if isinstance(way, Breakdown):
                return replace(way, value=replace(way.value, from_unit=""))
            return replace(way, from_unit="") if isinstance(way, Definition) else way
    return None


def _same_form(recipe: Recipe, names: set[str]) -> bool:
    used = [columns for way in recipe.measures.values() if (columns := _columns(way))]
    keys = {recipe.period.column, *recipe.period.within} - {""}
    return keys <= names and (any(columns <= names for columns in used) if used else bool(keys))


def _columns(way: Way) -> set[str]:
    if isinstance(way, Breakdown):
        return {way.column, *way.columns.values(), *_columns(way.value)} - {""}
    return {way.column} if isinstance(way, Context) else {way.column, way.since, way.clock} - {""}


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
