import sys

import numpy as np
import pytest


@pytest.fixture
def times(tmp_path):
    minutes = np.random.default_rng(1).exponential(2, 60).round(1)
    rows = [f"{'am' if row % 2 else 'pm'},{value}" for row, value in enumerate(minutes)]
    path = tmp_path / "times.csv"
    path.write_text("\n".join(["shift,minutes", *rows, "am,", "pm,90"]), encoding="utf-8")
    return "fit", path, "--column", "minutes"


def test_json_names_rows_as_the_file_does(simval, times):
    result = simval.json(*times, "--family", "exponential", "--by", "shift", "--seed", 3, "--resamples", 99)
    assert [fit["name"] for fit in result["fits"]] == ["exponential"]
    assert [outlier["row"] for outlier in result["outliers"]["listed"]] == [63]
    assert [group["name"] for group in result["homogeneity"]["groups"]] == ["pm", "am"]
    assert [result[key] for key in ("n", "dropped", "step", "seed", "resamples")] == [61, 1, 0.1, 3, 99]


def test_stated_parameters_as_text(simval, times):
    status, out, err = simval(*times, "--family", "exponential", "--parameter", "mean=9", "--alpha", 0.01)
    assert (status, err) == (0, "")
    assert "Rejected: the data do not follow the stated exponential distribution" in out


def test_progress_shows_on_a_terminal(simval, times, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    _, out, err = simval(*times, "--family", "normal", "--step", 0)
    assert "Fitting: 100%" in err and "Fitting" not in out


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--family", "cauchy"], "no family called 'cauchy'"),
        (["--family", "poisson"], 'times.csv, column "minutes": The poisson family cannot be used'),
        (["--parameter", "mean=1"], "exactly one --family"),
        (["--family", "normal", "--parameter", "mean"], "a name and a number"),
        (["--by", "ward"], 'no column "ward"'),
        (["--step", "nan"], "step must be"),
    ],
)
def test_refusals(simval, times, flags, message):
    assert message in simval.refusal(*times, *flags)
