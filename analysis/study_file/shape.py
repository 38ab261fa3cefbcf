"""From a dataset in a study file to its periods."""

from collections.abc import Sequence

from msgspec.structs import replace

from analysis.notes import Note, NoteKind, about
from analysis.study_file.plan import DatasetPlan
from analysis.tables.reader import read_table
from analysis.tables.recipe import Recipe
from analysis.tables.run_keys import Taken
from analysis.tables.shaping.find_runs import find_runs
from analysis.tables.shaping.periods import Periods, make_periods
from analysis.tables.table import Table


def settled_recipe(dataset: DatasetPlan, tables: Sequence[Table]) -> Taken[Recipe]:
    """The recipe, with any runs that the files plainly have and the study file does not mention."""
    if not dataset.find_runs:
        return Taken(dataset.recipe)
    found = find_runs(tables, dataset.recipe, in_files=not dataset.files_mirror_real)
    recipe = replace(dataset.recipe, period=found.value)
    if not found.sentence:
        return Taken(recipe)
    advice = "To overrule this, give the version run = false, or the right column's name."
    return Taken(recipe, Note(f"{found.sentence} {advice}", NoteKind.INFERRED))


def shape_dataset(dataset: DatasetPlan) -> Periods:
    """The notes begin with the reader's guesses about each file."""
    tables = [read_table(file.content, file.name, dataset.reading) for file in dataset.files]
    settled = settled_recipe(dataset, tables)
    shaped = make_periods(tables, settled.value)
    guesses = [note for table in tables for note in about(table.file_name, table.notes)]
    return Periods(shaped.periods, (*guesses, *filter(None, [settled.sentence]), *shaped.notes))
