from pathlib import Path

import pytest

DATA = Path(__file__).with_name("comparisons")
COLUMNS = ("--simulated", "sim", "--reference", "exact")


@pytest.mark.parametrize(
    ("model", "flags", "verdict"),
    [
        ("true", "", "inconclusive"),
        ("curved", "", "inadequate"),
        ("true", "--tolerance 0.02", "adequate"),
        ("curved", "--tolerance 0.005", "inadequate"),
        ("curved", "--tolerance 5%", "adequate"),
    ],
)
def test_a_tolerance_decides_where_there_is_one(simval, model, flags, verdict):
    result = simval.json("adequacy", DATA / f"markov_{model}.csv", *COLUMNS, "--exact", *flags.split())
    assert result["verdict"] == verdict


def test_logs_reach_the_test(simval):
    assert simval.json("adequacy", DATA / "markov_true.csv", *COLUMNS, "--noisy", "--logs")["kleijnen"][
        "logs"
    ]


def test_logs_are_for_a_noisy_reference(simval):
    assert "--noisy" in simval.refusal("adequacy", DATA / "markov_true.csv", *COLUMNS, "--exact", "--logs")


def test_a_value_without_a_log_is_named_by_row(simval, tmp_path):
    (tmp_path / "runs.csv").write_text("sim,exact\n1,2\n3,0\n4,5\n6,6\n")
    message = simval.refusal("adequacy", tmp_path / "runs.csv", *COLUMNS, "--noisy", "--logs")
    assert 'runs.csv, row 3, column "exact"' in message


@pytest.mark.parametrize(("header", "flags"), [("day", ()), ("ward", ("--period", "ward"))])
def test_a_column_of_periods_shows_repeats_that_the_counts_alone_do_not(simval, tmp_path, header, flags):
    observed = [3, 4, 3, 5, 4, 6]
    rows = [
        f"{day},{observed[day] + (run + day) % 3},{observed[day]}" for run in range(4) for day in range(6)
    ]
    path = tmp_path / "joined.csv"
    path.write_text("\n".join([f"{header},sim,real", *rows[:8], *rows[9:]]), encoding="utf-8")
    result = simval.json("adequacy", path, "--simulated", "sim", "--reference", "real", "--noisy", *flags)
    assert result["runs"] == [4, 4, 3, 4, 4, 4]
