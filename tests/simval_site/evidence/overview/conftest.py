import pytest

from analysis.features.datasets.storing import add_dataset
from analysis.features.studies.saving import save_version
from analysis.models import Dataset, Version
from analysis.tables.reader import read_table
from tests.support.clinic import days_csv


@pytest.fixture
def add_output(study):
    """Gives a version, new or not, output whose waits average `mean_wait`. The real ones average 12."""

    def add(name, mean_wait):
        version = study.versions.filter(name=name).first() or save_version(
            Version(study=study, name=name), by="tests"
        )
        content = days_csv(1, mean_wait).encode()
        dataset = Dataset(study=study, version=version, kind=Dataset.Kind.SIMULATED, name=f"{name}.csv")
        recipe = study.datasets.real().first().shape()
        add_dataset(dataset, [content], [read_table(content, dataset.name)], recipe, by="tests")
        return version

    return add
