import pandas as pd
import pytest

from simval import InputError, validate
from tests.support.two_tables import DAYS, daily, hourly, runs_of, written

RUNS, REAL = runs_of(daily), daily(1)


@pytest.mark.parametrize(
    ("simulated", "real", "words"),
    [
        (REAL, RUNS, r'4 runs in its column "replication".*wrong way round'),
        (REAL, [daily(2), daily(3)], r'hold the same "date".*wrong way round'),
        (RUNS, runs_of(daily, 2), "real data has one run"),
        (REAL, REAL.copy(), 'same table is on both sides.*30 rows of "date" and "wait"'),
        (RUNS, REAL.rename(columns={"wait": "Avg Waiting"}), 'perhaps "wait" with "Avg Waiting"'),
        (RUNS.drop(columns="replication"), REAL, '4 rows for each "date"'),
        (RUNS.drop(columns="replication")[:-5], REAL, '4 rows for each "date"'),
        (runs_of(hourly).drop(columns="replication"), hourly(1), '4 rows for each "date" and "hour"'),
        (pd.concat([RUNS.assign(scenario=each) for each in "ab"]), REAL, 'values of "scenario": "a" and "b"'),
        (RUNS.pivot(index="date", columns="replication", values="wait"), REAL, "If each column is a run"),
        (RUNS, pd.concat([REAL, REAL[3:4]]), 'row 31.*"2026-03-05" is also at.*row 4'),
        (RUNS, REAL.assign(wait=["oops", *["2"] * 29]), 'row 1, column "wait": "oops" is not a number'),
        (RUNS, REAL[:0], "no rows"),
        (RUNS.wait.to_numpy(), REAL, "not ndarray"),
        (RUNS, REAL[["wait", "wait"]], 'two columns called "wait"'),
        ("nowhere.csv", REAL, "no file nowhere.csv"),
    ],
)
def test_tables_that_cannot_be_compared_are_refused_with_what_was_found(simulated, real, words):
    with pytest.raises(InputError, match=words):
        validate(simulated, real)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"tolerance": {"wiat": 1}}, 'Did you mean "wait". The measures are "wait" and "served"'),
        ({"tolerance": {"wait": "1,500"}}, 'must be a number.*not "1,500"'),
        ({"tolerance": {"wait": 0}}, "more than zero"),
        ({"tolerance": {"wait": (2, -1)}}, "a lower bound and then an upper"),
        ({"tolerance": {"wait": ("-5%", 1)}}, "of the same kind"),
        ({"tolerance": {"wait": float("nan")}}, "must be a number"),
        ({"tolerance": 1}, "Say which measure"),
        ({"period": "dat"}, 'Did you mean "date"'),
        ({"run": "rep"}, 'no column "rep"'),
        ({"scope": "average"}, '"behaviour" or "mean"'),
        ({"report": "report.docx"}, "ends in .html or .pdf"),
    ],
)
def test_a_mistaken_option_is_named(options, words):
    with pytest.raises(InputError, match=words):
        validate(runs_of(daily, served=3.5), daily(1, served=3.0), **options)


@pytest.mark.parametrize(
    ("simulated", "real", "words"),
    [
        (RUNS[:-9], REAL, 'run "4" has 21 periods'),
        (RUNS, REAL.drop(index=[4, 5]), "No rows fall on 2 days"),
        (RUNS, REAL.assign(date=DAYS.shift(10)), "Left out 10 of 30 real periods"),
        (RUNS, REAL.assign(date=DAYS.shift(20)), "covers only 10 of the 30"),
        (RUNS.assign(spare=1.5), REAL, 'the model\'s "spare"'),
        (RUNS.assign(cost=1.5), REAL.assign(cost=["oops", *["2"] * 29]), '"cost" was not compared'),
        (RUNS.assign(wait=RUNS.wait * 60), REAL, "about 60 times the real one"),
        (RUNS.assign(wait=RUNS.wait / 100), REAL, "a share and a percentage"),
        (RUNS.assign(wait=RUNS.wait * 7), REAL, "over 5 times"),
        (REAL, runs_of(daily, column="Lauf"), "the sides are swapped"),
    ],
)
def test_what_was_left_out_or_looks_wrong_is_in_the_summary(simulated, real, words):
    assert words in " ".join(str(validate(simulated, real)).split())


def test_means_near_zero_are_no_gross_mismatch():
    simulated, real = daily(2), daily(1)
    simulated.wait += 0.01 - simulated.wait.mean()
    real.wait += 0.3 - real.wait.mean()
    assert not any("times" in caution for caution in validate(simulated, real).cautions)


def test_files_whose_names_say_that_they_are_swapped_get_a_caution(tmp_path):
    observed, model = written(tmp_path, observed=daily(1), model=daily(2))
    assert "wrong way round" in validate(observed, model).cautions[0]
    assert not any("wrong way round" in caution for caution in validate(model, observed).cautions)


def test_a_row_that_the_reader_left_out_reaches_the_result(tmp_path):
    model, observed = written(tmp_path, model=RUNS, observed=REAL)
    observed.write_text(f"{observed.read_text()}Total,{REAL.wait.sum()}\n")
    result = validate(model, observed)
    assert "observed.csv: Left out row 32" in result.to_dict()["notes"][0]
    assert "Left out row 32" in str(result)
