"""From a dataset in a study file to its periods."""

from analysis.study_file.plan import DatasetPlan
from analysis.tables.reader import read_table
from analysis.tables.shaping.periods import Periods, make_periods


def shape_dataset(dataset: DatasetPlan) -> Periods:
    """The notes begin with the reader's guesses about each file."""
    tables = [read_table(file.content, file.name, dataset.reading) for file in dataset.files]
    shaped = make_periods(tables, dataset.recipe)
    guesses = tuple(f"{table.file_name}: {note}" for table in tables for note in table.notes)
    return Periods(shaped.periods, guesses + shaped.notes)
