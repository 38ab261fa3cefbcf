import pytest
from django.urls import reverse

from analysis.features.datasets.storing import add_dataset
from analysis.features.studies.measures import save_measure
from analysis.features.studies.saving import save_version
from analysis.models import Dataset, Version
from analysis.tables.reader import read_table
from analysis.tables.recipe import Recipe
from tests.support.clinic import days_csv


class Bench:
    """Adds to the clinic, whose real data is held back and whose waits average 12 minutes."""

    def __init__(self, study):
        self.study, self.v1, self.real = study, study.versions.get(), study.datasets.real().get()

    def dataset(self, text, recipe=None, **fields):
        content = text.encode()
        tables = [read_table(content, "table.csv")]
        return add_dataset(
            Dataset(study=self.study, **fields), [content], tables, recipe or Recipe(), by="tests"
        )

    def table(self, header, rows, name="Table", version=None):
        text = "\n".join([header, *(",".join(map(str, row)) for row in rows)])
        return self.dataset(text, kind="supporting", name=name, version=version)

    def output(self, version, wait=12.0, seed=3):
        return self.dataset(
            days_csv(seed, wait), self.real.shape(), kind="simulated", name="Runs", version=version
        )

    def version(self, name, wait=12.0):
        version = save_version(Version(study=self.study, name=name), by="tests")
        self.output(version, wait)
        return version

    def more_real(self, use="calibration"):
        return self.dataset(days_csv(9, 12.0), self.real.shape(), kind="real", name="April", use=use)

    def restate(self, key, tolerance=None, **fields):
        measure = self.study.measures.get(key=key)
        if tolerance:
            fields |= {"tolerance_low": -tolerance, "tolerance_high": tolerance}
        for name, value in fields.items():
            setattr(measure, name, value)
        return save_measure(measure, by="tests")

    def url(self, route, *arguments):
        return reverse(route, args=[self.study.slug, *arguments])


@pytest.fixture
def bench(study):
    return Bench(study)
