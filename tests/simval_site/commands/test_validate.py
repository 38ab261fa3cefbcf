import json
from pathlib import Path

import pytest

from tests.support.clinic import write_clinic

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
