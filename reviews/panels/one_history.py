"""Recognising data that are one real history against many runs."""

from analysis.models import Dataset, Version
from analysis.tables.run_keys import are_consecutive, parts_naming_the_run
from reviews.records.histories import FEWEST_PERIODS


def is_one_history(real: Dataset, version: Version) -> bool:
    """The real periods follow each other in time, and the model has been run over them again and again."""
    output = version.output()
    if output is None or not version.paired or not parts_naming_the_run(output.shape().period):
        return False
    keys = [period.key for period in real.periods()]
    return len(keys) >= FEWEST_PERIODS and are_consecutive(real.shape().period, keys).value
