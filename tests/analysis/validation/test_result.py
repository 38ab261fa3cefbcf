import json
import re
from html.parser import HTMLParser

import pytest
from pypdf import PdfReader

from simval import InputError, Tolerance, validate, validate_study
from tests.support.two_tables import daily, hourly, log, measure, runs_of, written

AWKWARD = '<script>x</script> "wait" & $1'


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.attributes, self.text = set(), set(), ""
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.attributes |= {name for name, _ in attributes}

    def handle_data(self, data):
        self.text += data


def test_only_measures_with_a_tolerance_count():
    simulated, real = (
        runs_of(daily).assign(cost=lambda f: f.wait + 50),
        daily(1).assign(cost=lambda f: f.wait + 20),
    )
    result = validate(simulated, real, tolerance={"WAIT": 2})
    assert result.verdict == "adequate"
    assert result.to_frame()["primary"].to_dict() == {"wait": True, "cost": False}
    result.assert_adequate()


@pytest.mark.parametrize(
    ("stated", "low", "high"),
    [
        (2, -2, 2),
        ("±2", -2, 2),
        ((-1, 2), -1, 2),
        ("-1:2", -1, 2),
        (Tolerance(-1, 2), -1, 2),
        ("10%", -0.5, 0.5),
    ],
)
def test_each_way_of_writing_a_tolerance(stated, low, high):
    row = validate({"wait": [5, 7, 6, 6]}, {"wait": [4, 6, 5, 5]}, tolerance=stated).to_frame().loc["wait"]
    assert (row.tolerance_low, row.tolerance_high) == pytest.approx((low, high))


def test_a_failure_says_which_measure_and_by_how_much():
    simulated, real = runs_of(daily, wait=13), daily(1)
    gap = f"{simulated.wait.mean() - real.wait.mean():.2f}".rstrip("0")
    with pytest.raises(AssertionError, match=rf"wait is inadequate\. Model − real is \+{gap}.*tolerance ±1"):
        validate(simulated, real, tolerance=1).assert_adequate()


def test_an_open_verdict_is_no_pass_and_a_result_cannot_be_asserted_by_mistake():
    result = validate(daily(2)[:5], daily(1)[:5], tolerance=0.5)
    with pytest.raises(AssertionError, match="wait is inconclusive"):
        result.assert_adequate()
    with pytest.raises(TypeError, match="assert_adequate"):
        bool(result)


def test_with_no_tolerance_the_stated_bound_is_one_that_would_pass():
    simulated, real = runs_of(daily), daily(1)
    first = validate(simulated, real)
    bound = float(re.search(r"off by up to ([\d.]+)", str(first))[1])
    assert first.verdict == "inconclusive" and "<svg" in first._repr_html_()
    assert validate(simulated, real, tolerance=bound, scope="mean").verdict == "adequate"
    assert validate(simulated, real, tolerance=0.8 * bound, scope="mean").verdict != "adequate"


def test_the_report_is_one_small_file_in_which_names_stay_text(tmp_path):
    simulated, real = (
        each.rename(columns={"avg_wait": AWKWARD}) for each in (runs_of(hourly, 10), hourly(1))
    )
    result = validate(simulated, real, tolerance={AWKWARD: 1})
    path = result.save(tmp_path / "new folder" / "report.html")
    assert path.stat().st_size < 300_000
    for html in path.read_text("utf-8"), result._repr_html_():
        page = Page(html)
        assert "svg" in page.tags and not page.tags & {"script", "link", "img", "iframe", "a"}
        assert not page.attributes & {"src", "href", "id"} and not re.search(r"url\(|@import|//", html)
        assert AWKWARD in page.text and result.sentence in page.text
    text = PdfReader(result.save(tmp_path / "report.pdf")).pages[0].extract_text()
    assert "Adequate" in text and "<script>x</script>" in text


def test_a_wide_table_still_gives_a_small_report_and_a_screenful(tmp_path):
    def wide(seed):
        return daily(
            seed, **{f"{letter}_wait": daily(seed + ord(letter)).wait for letter in "abcdefghijklmnop"}
        )

    result = validate(runs_of(wide), wide(1))
    assert result.save(tmp_path / "report.html").stat().st_size < 300_000
    assert len(str(result).splitlines()) <= 35
    assert all(f"{letter}_wait" in result.to_text(verbose=True) for letter in "abcdefghijklmnop")


@pytest.mark.parametrize("make", [daily, hourly, log])
@pytest.mark.parametrize("form", ["frames", "files", "a file for each run"])
def test_a_written_study_gives_the_same_result(make, form, tmp_path):
    simulated, real = runs_of(make, 3), make(1)
    if form == "files":
        simulated, real = written(tmp_path, model=simulated, real=real)
    elif form == "a file for each run":
        *_, real = written(tmp_path, run1=make(2), run2=make(3), run3=make(4), real=real)
        simulated = tmp_path / "run*.csv"
    path = tmp_path / "studies" / "study.toml"
    stated = {"avg_wait" if make is hourly else "wait": ("-20%", "30%")}
    first = validate(
        simulated, real, tolerance=stated, independent=True, beta=0.1, write_study=path
    ).to_dict()
    again = validate_study(path).to_dict()
    assert first["measures"][0]["runs"] == 3
    # Text keeps a number to its last figure or so.
    for key in "verdict", "measures", "breakdowns":
        assert rounded(again[key]) == rounded(first[key])
    assert "# the largest error that would not matter" in path.read_text("utf-8")


def rounded(value):
    return json.loads(json.dumps(value), parse_float=lambda text: round(float(text), 8))


def test_an_edited_study_file_is_never_written_over(tmp_path):
    path = tmp_path / "study.toml"
    for _ in range(2):
        validate(daily(2), daily(1), write_study=path)
    path.write_text("# mine")
    with pytest.raises(InputError, match="already there"):
        validate(daily(2), daily(1), write_study=path)
    assert path.read_text() == "# mine"


def test_columns_whose_names_differ_are_named_by_the_real_one():
    real = daily(1).rename(columns={"wait": "Wait (min)"})
    simulated = daily(2).assign(wait_s=lambda frame: 60 * frame.pop("wait"))
    result = validate(simulated, real, columns={"wait_s": "Wait (min)"}, tolerance={"wait_s": 2})
    assert measure(result, "Wait (min)")["simulated_mean"] == pytest.approx(daily(2).wait.mean())
    assert "converted from s to min" in " ".join(result.taken)


@pytest.mark.parametrize(("stated", "told"), [(1, "±1 point"), ("10%", "±8 points (±10% of the real mean)")])
def test_a_difference_of_percentages_is_told_in_points(stated, told):
    real = {"on time (%)": [78, 82, 79, 81, 80, 80]}
    simulated = {"on time (%)": [58, 62, 59, 61, 60, 60]}
    printed = " ".join(str(validate(simulated, real, tolerance=stated)).split())
    assert "20 points too low" in printed and told in printed
