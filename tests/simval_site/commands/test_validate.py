import json
from pathlib import Path

import pytest

from analysis.models import Study
from simval import validate
from tests.support.clinic import write_clinic
from tests.support.two_tables import daily, hourly, runs_of, written

ROOT = Path(__file__).parents[3]
BANK, DEMO = ROOT / "examples/bank/study.toml", ROOT / "simval_site/demo/data/study.toml"


@pytest.mark.parametrize(
    ("wait", "days", "status", "verdict"),
    [
        (12, 300, 0, "adequate"),
        (16, 40, 1, "inadequate"),
        (12, 4, 3, "inconclusive"),
        (12, 1, 3, "inconclusive"),
    ],
)
def test_the_verdict_is_the_exit_status_and_nothing_is_written(simval, tmp_path, wait, days, status, verdict):
    path = write_clinic(tmp_path, simulated_wait=wait, days=days)
    before = set(tmp_path.iterdir())
    found, out, _ = simval("validate", path, "--json")
    assert (found, json.loads(out)["verdict"]) == (status, verdict)
    assert set(tmp_path.iterdir()) == before


def test_the_textbooks_first_bank_model_is_far_from_the_observed_delay(simval):
    (delay,) = json.loads(simval("validate", BANK, "--version", "first", "--json")[1])["measures"]
    assert (delay["method"], delay["difference"]) == ("one-sample", pytest.approx(2.51 - 4.3, abs=0.01))
    assert "version revised" in simval("validate", BANK)[1]


def test_held_back_data_is_the_default_and_calibration_data_is_named(simval):
    assert json.loads(simval("validate", DEMO, "--json")[1])["real"] == "Held-back days"
    assert "was used for calibration" in simval("validate", DEMO, "--real", "Calibration days")[1]


def test_unknown_names_list_the_known(simval):
    assert "The file has first and revised" in simval.refusal("validate", BANK, "--version", "v9")
    assert "--real: there is no dataset “May”" in simval.refusal("validate", BANK, "--real", "May")


@pytest.fixture
def two_files(tmp_path):
    return written(tmp_path, model=runs_of(hourly), observed=hourly(1))


def test_two_tables_give_what_python_gives(simval, two_files):
    flags = [
        "--tolerance",
        "avg_wait=-1:2",
        "--tolerance",
        "passengers=5%",
        "--scope",
        "mean",
        "--independent",
    ]
    stated = {"avg_wait": (-1, 2), "passengers": "5%"}
    result = validate(*two_files, tolerance=stated, scope="mean", independent=True)
    assert simval.json("validate", *two_files, *flags) == result.to_dict()


def test_the_verdict_comes_first_on_one_screen_and_the_rest_on_request(simval, two_files):
    status, out, err = simval("validate", *two_files, "--tolerance", "avg_wait=1")
    assert (status, err, out.split(":")[0]) == (0, "", "Adequate")
    assert len(out.splitlines()) <= 25 and "Assumptions" not in out
    assert "Assumptions" in simval("validate", *two_files, "--tolerance", "avg_wait=1", "--verbose")[1]


def test_a_written_study_can_be_validated_reported_and_loaded(simval, two_files, tmp_path, db):
    study, report = tmp_path / "study.toml", tmp_path / "report.pdf"
    first = simval.json("validate", *two_files, "--tolerance", "avg_wait=1", "--write-study", study)
    again = simval.json("validate", study, "--report", report)
    assert (again["measures"], again["breakdowns"]) == (first["measures"], first["breakdowns"])
    assert report.read_bytes().startswith(b"%PDF")
    loaded = Study.objects.get(slug=simval.json("load", study)["study"])
    assert (loaded.versions.get().paired, loaded.measures.get(primary=True).scope) == (True, "behaviour")
    assert loaded.details.get(key="avg_wait_by_hour").must_pass is False


def test_several_files_before_the_last_are_runs(simval, tmp_path):
    files = written(tmp_path, a=daily(2), b=daily(3), c=daily(4), observed=daily(1))
    assert simval.json("validate", *files, "--tolerance", "2")["measures"][0]["runs"] == 3


def test_flags_that_would_be_ignored_are_refused(simval, two_files):
    assert "--tolerance is for two tables" in simval.refusal("validate", BANK, "--tolerance", "delay=1")
    assert "--version is for a study file" in simval.refusal("validate", *two_files, "--version", "v1")
    assert "is one table" in simval.refusal("validate", two_files[0])
    assert 'names "a" twice' in simval.refusal("validate", *two_files, "--tolerance", "a=1", "a=2")
    assert "as in wait=1.5" in simval.refusal("validate", *two_files, "--tolerance", "avg_wait", "1")
