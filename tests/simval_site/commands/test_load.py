import hashlib

import pytest

from analysis.models import Blob, Study
from tests.support.clinic import write_clinic

pytestmark = pytest.mark.django_db

LEAST = """
name = "Walk-in clinic"
purpose = "Choose the number of nurses for winter"
[real]
file = "observed.csv"
[[versions]]
name = "v1"
file = "runs.csv"
[[measures]]
column = "mean_wait"
label = "Average wait"
unit = "min"
decimals = 1
tolerance = 1.0
"""


def test_the_least_study_file_loads_with_its_files_byte_for_byte(simval, tmp_path):
    path = write_clinic(tmp_path)
    path.write_text(LEAST)
    assert simval.json("load", path) == {"study": "walk-in-clinic"}
    study = Study.objects.get()
    assert study.measures.get().tolerance_text == "±1 min"
    assert [dataset.period_count for dataset in study.datasets.all()] == [40, 40]
    stored, given = study.files.first(), (tmp_path / "observed.csv").read_bytes()
    assert (stored.content.read(), stored.sha256) == (given, hashlib.sha256(given).hexdigest())


def test_loading_again_makes_another_study_unless_the_slug_is_fixed(simval, tmp_path):
    path = write_clinic(tmp_path)
    assert [simval.json("load", path)["study"] for _ in range(2)] == ["walk-in-clinic", "walk-in-clinic-2"]
    path.write_text(f'slug = "walk-in-clinic"\n{LEAST}')
    assert "already a study “walk-in-clinic”" in simval.refusal("load", path)


def test_a_bad_cell_in_the_last_file_is_named_and_nothing_is_stored(simval, tmp_path):
    path = write_clinic(tmp_path)
    with (tmp_path / "runs.csv").open("a") as runs:
        runs.write("2025-06-01,long,100,50,50\n2025-06-02,11,100,50,50\n")
    assert 'runs.csv, row 42, column "mean_wait"' in simval.refusal("load", path)
    assert not Study.objects.exists()
    assert not Blob.objects.exists()


@pytest.mark.parametrize(
    ("block", "words"),
    [
        ('type = "figures"\nmeasures = ["wait"]', "names the measure “wait”"),
        ('type = "pie"', "layout[0].type"),
    ],
)
def test_a_bad_layout_is_named(simval, tmp_path, block, words):
    path = write_clinic(tmp_path)
    path.write_text(f"{LEAST}[[layout]]\n{block}\n")
    message = simval.refusal("load", path)
    assert words in message
    assert "study.toml" in message
