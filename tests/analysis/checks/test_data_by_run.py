import numpy as np
import pytest

from analysis.checks.data import CheckData, data_from_plan, data_from_tables
from analysis.checks.matching import match, paired_in_plan
from analysis.errors import InputError
from analysis.notes import NoteKind, of_kind
from analysis.study_file.reader import read_study_file
from analysis.tables.reader import read_table
from analysis.tables.recipe import Breakdown, Context, Definition, Grouping, Recipe

RUNS = "rep,date,x,kind\n10,2026-03-03,4,a\n10,2026-03-02,3,b\n2,2026-03-03,2,b\n"
STUDY = """name = "Ward"
[real]
file = "real.csv"
period = "date"
{real}
[[versions]]
name = "v1"
file = "model.csv"
period = {{ by = "day", column = "date" }}
{version}
[[measures]]
key = "x"
column = "x"
statistic = "sum"
"""


def data(text, kind, **recipe):
    return data_from_tables(kind, kind, [read_table(text.encode(), "a.csv")], Recipe(**recipe))


@pytest.mark.parametrize("stored", [False, True])
def test_arrays_are_the_same_from_tables_and_from_stored_periods(stored):
    runs = made = data(
        RUNS,
        "simulated",
        period=Grouping(column="date", run="rep"),
        measures={"x": Definition("x")},
        breakdowns={"b": Breakdown("category", column="kind")},
        context={"day": Context("date", "weekday"), "kind": Context("kind")},
    )
    if stored:
        runs = CheckData(made.provenance, list, lambda: made.periods)
    assert (runs.runs, runs.period_keys) == (["2", "10"], ["2026-03-02", "2026-03-03"])
    np.testing.assert_array_equal(runs.matrix("x"), [[np.nan, 2], [3, 4]])
    labels, cells = runs.breakdown("b")
    assert labels == ["a", "b"]
    np.testing.assert_array_equal(cells, [[[np.nan, np.nan], [0, 1]], [[0, 1], [1, 0]]])
    assert (runs.context("day"), runs.context("kind")) == (["Monday", "Tuesday"], ["b", ""])
    assert str(runs.dates[0]) == "2026-03-02T00:00:00"
    assert runs.consecutive


def test_names_of_months_keep_the_order_of_the_file():
    assert data("month,x\nJan,1\nFeb,2\n", "real", period=Grouping(column="month")).period_keys == [
        "Jan",
        "Feb",
    ]


def test_keys_that_half_match_are_counted():
    by_day = Grouping(column="day")
    real, simulated = (
        data("day\n1\n2\n3\n4\n", "real", period=by_day),
        data("day\n3\n4\n5\n", "simulated", period=by_day),
    )
    found = match(simulated, real)
    assert (found.simulated_columns.tolist(), found.real_columns.tolist()) == ([0, 1], [2, 3])
    assert [note[:24] for note in found.notes] == ["Left out 2 of 4 real per", "Left out 1 of 3 simulate"]
    with pytest.raises(InputError, match="No period is on both sides"):
        match(data("day\n8\n9\n", "simulated", period=by_day), real)


def test_sites_on_both_sides_match_whole():
    sites = Grouping(column="day", within=("site",))
    real, simulated = (data("site,day\nA,1\nB,1\n", kind, period=sites) for kind in ("real", "simulated"))
    assert match(simulated, real).simulated.period_keys == ["A / 1", "B / 1"]


def planned(folder, real="", version=""):
    (folder / "real.csv").write_text("date,x\n2026-03-02,1\n2026-03-03,2\n")
    (folder / "model.csv").write_text(RUNS + "2,2026-03-02,1,a\n")
    (folder / "study.toml").write_text(STUDY.format(real=real, version=version))
    plan = read_study_file(folder / "study.toml")
    return (
        plan.versions[0],
        data_from_plan(plan.versions[0].dataset, "simulated"),
        data_from_plan(plan.real[0].dataset, "real"),
    )


def test_a_study_file_that_says_nothing_gets_its_runs_and_their_pairing(tmp_path):
    version, simulated, real = planned(tmp_path)
    assert simulated.matrix("x").tolist() == [[1, 2], [3, 4]]
    assert "run = false" in of_kind(simulated.notes, NoteKind.INFERRED)[0]
    assert paired_in_plan(version, simulated, real).value
    assert not real.independent


def test_what_a_study_file_says_stands(tmp_path):
    version, simulated, real = planned(tmp_path, "independent = true", "run = false\npaired = false")
    assert simulated.matrix("x").tolist() == [[4, 6]]
    assert not simulated.cautions
    assert not paired_in_plan(version, simulated, real).value
    assert real.independent


def test_real_data_cannot_have_runs(tmp_path):
    with pytest.raises(InputError, match="real: run: real data is one run"):
        planned(tmp_path, 'run = "rep"')


@pytest.mark.parametrize(("real_files", "totals"), [('["a.csv"]', [[1], [2]]), ('["a.csv", "b.csv"]', [[3]])])
def test_files_that_mirror_the_real_ones_are_not_runs(tmp_path, real_files, totals):
    (tmp_path / "a.csv").write_text("date,x\n2026-03-02,1\n")
    (tmp_path / "b.csv").write_text("date,x\n2026-03-02,2\n")
    text = STUDY.format(real="", version="").replace('file = "model.csv"', 'files = "*.csv"')
    (tmp_path / "study.toml").write_text(text.replace('file = "real.csv"', f"files = {real_files}"))
    simulated = data_from_plan(read_study_file(tmp_path / "study.toml").versions[0].dataset, "simulated")
    assert simulated.matrix("x").tolist() == totals
    assert bool(of_kind(simulated.cautions, NoteKind.POOLED)) is (totals == [[3]])
