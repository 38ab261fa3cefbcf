from pathlib import Path

import pytest

DATA = Path(__file__).with_name("comparisons")
BANK = ("compare", DATA / "bank_first.csv", "--measure", "value")


@pytest.fixture
def csv(tmp_path):
    def write(name, *rows):
        (tmp_path / name).write_text("\n".join(["period,value", *rows]) + "\n")
        return tmp_path / name

    return write


@pytest.mark.parametrize(
    ("words", "ends"),
    [
        ("10%", (-0.43, 0.43)),
        ("10 --percent", (-0.43, 0.43)),
        ("-50% 10%", (-2.15, 0.43)),
        ("-1e-1 2", (-0.1, 2)),
    ],
)
def test_forms_of_tolerance(simval, words, ends):
    tolerance = simval.json(*BANK, "--target", 4.3, "--tolerance", *words.split())["tolerance"]
    assert (tolerance["low"], tolerance["high"]) == pytest.approx(ends)


def test_one_sided_halves_the_p_value(simval):
    test = simval.json(*BANK, "--target", 4.3, "--one-sided", "less")["t_test"]
    assert test["p_value"] == pytest.approx(0.00314656701749 / 2)
    assert test["critical_value"] == pytest.approx(-2.015, abs=1e-3)


def test_the_seed_is_used_and_stored(simval):
    files = DATA / "independent_days.csv", "--real", DATA / "independent_days_real.csv"
    one, two = (
        simval.json("compare", *files, "--measure", "value", "--seed", seed)["shape"] for seed in (1, 2)
    )
    assert (one["seed"], two["seed"]) == (1, 2)
    assert one["p_value"] != two["p_value"]


def test_unmatched_periods_are_named(simval, csv):
    runs, real = csv("runs.csv", "1,5", "2,7", "3,6", "9,1"), csv("real.csv", "3,6.5", "2,6", "1,5.2", "8,3")
    status, out, _ = simval("compare", runs, "--measure", "value", "--real", real, "--paired-by", "period")
    assert status == 0
    assert "No real period for: 9. No simulated period for: 8." in " ".join(out.split())


def test_one_historical_run_gets_a_table_and_no_verdict(simval, csv):
    runs, real = csv("runs.csv", "2,9", "7,1"), csv("real.csv", "1,50", "2,8")
    result = simval.json("compare", runs, "--measure", "value", "--real", real, "--paired-by", "period")
    assert result["verdict"] is None
    assert result["rows"] == [
        {"name": "value", "simulated": 9, "real": 8, "difference": 1, "relative": 0.125}
    ]


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("--target 4 --tolerance 2 -1", "reversed"),
        ("--target 4 --tolerance -1", "above 0"),
        ("--target 4 --tolerance 1 2 3", "--tolerance takes one number"),
        ("--target 4 --tolerance -1 5%", "one end in per cent"),
        ("--target 0 --tolerance 5%", "real mean is 0"),
        ("--target 4 --percent", "needs --tolerance"),
        ("--target nan", "--target"),
        ("--target 4 --alpha 5", "Alpha"),
        ("--target 4 --seed -1", "seed"),
        ("--target 4 --paired-by period", "need --real"),
        ("--real other.csv --one-period", "goes with --target"),
    ],
)
def test_bad_flags(simval, words, cause):
    assert cause in simval.refusal(*BANK, *words.split())


@pytest.mark.parametrize(
    ("rows", "cause"),
    [(["1,4"], "too few"), (["1,4", "2,4"], "no variation"), (["1,4", "2,inf", "3,5"], "row 3")],
)
def test_bad_data_names_the_file(simval, csv, rows, cause):
    message = simval.refusal("compare", csv("runs.csv", *rows), "--measure", "value", "--target", 3)
    assert cause in message
    assert "runs.csv" in message


def test_several_runs_of_each_period_are_sent_to_validate(simval, tmp_path):
    runs, real = tmp_path / "runs.csv", tmp_path / "real.csv"
    rows = [f"{run},{day},{run * day % 7}" for run in range(3) for day in range(5)]
    runs.write_text("\n".join(["run,day,wait", *rows]), encoding="utf-8")
    real.write_text("day,wait\n0,1\n1,4\n2,2\n3,5\n4,1", encoding="utf-8")
    command = ("compare", runs, "--measure", "wait", "--real", real)
    assert "simval validate" in simval.refusal(*command, "--paired-by", "day")
    assert 'Each "run" has several rows' in " ".join(simval.json(*command)["cautions"])


def test_a_verdict_that_rests_on_counting_each_run_many_times_is_refused(simval, tmp_path):
    runs = tmp_path / "runs.csv"
    rows = [f"{run},{level + day % 3 / 10}" for run, level in enumerate((8, 10, 12)) for day in range(40)]
    runs.write_text("\n".join(["run,wait", *rows]), encoding="utf-8")
    command = ("compare", runs, "--measure", "wait", "--target", 10, "--tolerance")
    assert "the 3 runs' own means do not bear that out" in simval.refusal(*command, 1)
    assert simval.json(*command, 5)["verdict"] == "adequate"
