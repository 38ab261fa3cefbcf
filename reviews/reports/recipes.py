"""A suspected unit slip, as a change to the recipe of the dataset that has it."""

from msgspec.structs import replace

from analysis.tables.recipe import Definition, Recipe
from analysis.tables.shaping.units import TIME_UNITS, conversion, standard_unit
from reviews.reports.audit.flags import Conversion, Subject


def converted(recipe: Recipe, subject: Subject, remedy: Conversion) -> Recipe | None:
    """None where the numbers are counts or shares, which no unit of the column would scale."""
    if subject.kind == "measure":
        definition = _restated(recipe.measures[subject.key], recipe, remedy)
        return replace(recipe, measures=recipe.measures | {subject.key: definition}) if definition else None
    breakdown = recipe.breakdowns[subject.key]
    value = breakdown.value
    if breakdown.by == "columns" and value.statistic == "count":  # these cells already hold the figures
        value = replace(value, statistic="value")
    if breakdown.by == "bins" or not (definition := _restated(value, recipe, remedy)):
        return None
    return replace(recipe, breakdowns=recipe.breakdowns | {subject.key: replace(breakdown, value=definition)})


def _restated(definition: Definition, recipe: Recipe, remedy: Conversion) -> Definition | None:
    """Allows for a conversion that the recipe makes already, which may itself be the slip."""
    family = TIME_UNITS if remedy.target in TIME_UNITS else ("share", "%")
    assumed = recipe.period.clock_unit if definition.since else ""
    old, new = standard_unit(definition.from_unit or assumed), standard_unit(definition.to_unit)
    if definition.statistic in ("count", "share_over") or not {old, new} <= {"", *family}:
        return None
    factor = conversion(old, new) * conversion(remedy.unit, remedy.target)
    unit = next((unit for unit in family if conversion(unit, remedy.target) == factor), None)
    return replace(definition, from_unit=unit, to_unit=remedy.target) if unit else None
