import pytest

from analysis.errors import InputError
from analysis.study_file.plan import TolerancePlan
from analysis.study_file.reader import read_study_file
from analysis.study_file.schema import BreakdownEntry, ContextEntry, MeasureEntry, SourceEntry
from analysis.study_file.shape import shape_dataset
from analysis.tables.recipe import Breakdown, Context, Definition, Recipe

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
RUNS = 'file = "runs.csv"'


@pytest.fixture
def read(tmp_path):
    """Reads the least study file, with one piece of it replaced."""
    (tmp_path / "observed.csv").write_text("date,mean_wait\n2026-01-05,4.5\n2026-01-06,5.5\n")
    (tmp_path / "runs.csv").write_text("run,mean_wait,seconds\n1,4,90\n2,6,-999\n")

    def read(old="", new=""):
        assert old in LEAST
        (tmp_path / "study.toml").write_text(LEAST.replace(old, new, 1), encoding="utf-8-sig")
        return read_study_file(tmp_path / "study.toml")

    return read


def waits(dataset):
    return {period.key: period.values["mean_wait"] for period in shape_dataset(dataset).periods}


def test_the_least_study_file(read):
    plan = read()
    (measure,) = plan.measures
    assert (measure.key, measure.label, measure.primary) == ("mean_wait", "Average wait", True)
    assert (plan.alpha, plan.beta, plan.period_noun, plan.real[0].use) == (0.05, 0.05, "day", "validation")
    assert waits(plan.real[0].dataset) == {"1": 4.5, "2": 5.5}
    assert waits(plan.versions[0].dataset) == {"1": 4, "2": 6}


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        ("2", TolerancePlan(-2, 2)),
        ("[-1, 2.5]", TolerancePlan(-1, 2.5)),
        ('"±10%"', TolerancePlan(-10, 10, True)),
        ('["-5%", "10%"]', TolerancePlan(-5, 10, True)),
    ],
)
def test_tolerances(read, written, expected):
    assert read("1.0", written).measures[0].tolerance == expected


def test_a_source_overrides_column_unit_and_reading(read):
    own = 'measures.mean_wait = { column = "seconds", from_unit = "s" }\nreading.missing = ["-999"]'
    assert waits(read(RUNS, f"{RUNS}\n{own}").versions[0].dataset) == {"1": 1.5, "2": None}


@pytest.mark.parametrize("encoding", ["utf-16", "cp1252"])
def test_a_study_file_saved_by_windows(read, tmp_path, encoding):
    (tmp_path / "other.toml").write_text(LEAST.replace("Walk-in clinic", "Café Süd – €"), encoding=encoding)
    assert read_study_file(tmp_path / "other.toml").name == "Café Süd – €"


def test_a_study_file_in_another_code_page_is_refused(tmp_path):
    (tmp_path / "other.toml").write_text(LEAST.replace("Walk-in clinic", "Поликлиника"), encoding="cp1251")
    with pytest.raises(InputError, match="Save it as UTF-8"):
        read_study_file(tmp_path / "other.toml")


def test_dates_need_no_quotes(read):
    plan = read("[real]", '[[real]]\nperiod = "date"\nonly_periods = [2026-01-06]')
    assert waits(plan.real[0].dataset) == {"2026-01-06": 5.5}


def test_files_of_one_name_are_told_apart_by_folder(read, tmp_path):
    for run in (10, 2):
        (tmp_path / f"run{run}").mkdir()
        (tmp_path / f"run{run}" / "out.csv").write_text(f"mean_wait,served\n{run},1\n")
    plan = read(RUNS, 'files = "run*/out.csv"\nperiod.by = "file"')
    assert list(waits(plan.versions[0].dataset).items()) == [("run2-out", 2), ("run10-out", 10)]


def test_a_measure_with_a_target_is_not_sought_in_the_real_data(read):
    plan = read("1.0", '1.0\n[[measures]]\ncolumn = "seconds"\ntarget = 80\none_period = true')
    assert list(plan.real[0].dataset.recipe.measures) == ["mean_wait"]
    assert list(plan.versions[0].dataset.recipe.measures) == ["mean_wait", "seconds"]


@pytest.mark.parametrize(
    ("part", "entry"),
    [(Definition, MeasureEntry), (Breakdown, BreakdownEntry), (Context, ContextEntry), (Recipe, SourceEntry)],
)
def test_a_study_file_can_say_all_that_a_recipe_can(part, entry):
    assert set(part.__struct_fields__) <= set(entry.__struct_fields__)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("tolerance", "tolerence", 'measures[1]: there is no key "tolerence". Did you mean "tolerance"?'),
        ("decimals = 1", 'decimals = "1"', "measures[1].decimals: expected a whole number, but found text"),
        (
            "decimals = 1",
            'statistic = "meen"',
            'measures[1].statistic: there is no choice "meen". Did you mean "mean"',
        ),
        ("decimals = 1", 'statistic = "percentile"', "measures.average_wait: Say which percentile"),
        ("decimals = 1", "one_period = true", "measures[1]: one_period"),
        ("decimals = 1", "expected = [5, 1]", "measures[1]: expected"),
        ("decimals = 1", "target = nan", "measures[1]: target"),
        ("1.0", "[2, -1]", "measures[1]: tolerance: the lower bound"),
        ("1.0", "nan", "tolerance: write a number"),
        ("1.0", "-1", "tolerance: it must be more than zero"),
        (
            "1.0",
            '1.0\n[[measures]]\ncolumn = "mean_wait"',
            'measures[2]: the key "mean_wait" is already in use',
        ),
        ('name = "v1"', "", 'versions[1]: the key "name" is missing'),
        ('name = "v1"', 'name = " "', "versions[1].name: it cannot be empty"),
        ("[real]", "format = 2\n[real]", "format: this simval reads format 1"),
        ("[real]", "alpha = 5\n[real]", "alpha: expected a number < 0.5"),
        ("[real]", 'slug = "A b"\n[real]', "slug: use only small letters"),
        ("[real]", "[real", "not valid TOML"),
        ('[real]\nfile = "observed.csv"', "", 'no [real] data, and the measure "mean_wait" has no target'),
        ("runs.csv", "gone.csv", "gone.csv cannot be read"),
        (RUNS, "", 'versions[1]: give either "file" or "files"'),
        (RUNS, 'files = ["*.xlsx"]', 'matches "*.xlsx"'),
        (RUNS, f"{RUNS}\npaired = true", 'versions[1]: paired: periods are matched by key, so "v1"'),
        (
            RUNS,
            f'{RUNS}\nreading.shet = "A"',
            'versions[1].reading: there is no key "shet". Did you mean "sheet"?',
        ),
        (RUNS, f'{RUNS}\nmeasures.mean_wiat = "x"', 'Did you mean "mean_wait"?'),
        (RUNS, f'{RUNS}\nmeasures.mean_wait.colum = "x"', 'measures.mean_wait: there is no key "colum"'),
        (RUNS, f'{RUNS}\n[[versions]]\nname = "v1"\n{RUNS}', 'versions: two are called "v1"'),
    ],
)
def test_mistakes_name_the_file_and_key(read, old, new, message):
    with pytest.raises(InputError) as refusal:
        read(old, new)
    assert "study.toml: " in str(refusal.value)
    assert message in str(refusal.value)
