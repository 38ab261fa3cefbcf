import pytest

from analysis.tables import limits


@pytest.fixture
def file(tmp_path):
    path = tmp_path / "waits.tsv"
    path.write_text(
        "Clinic\nday\twait\tcost\n2026-03-02\t2 min\t4,676\n2026-03-03\t6 min\t950\nTotal\t8 min\t\n"
    )
    return path


def test_json_gives_each_column_and_each_guess(simval, file):
    seen = simval.json("inspect", file)
    day, wait, cost = seen["columns"]
    assert (seen["rows"], seen["reading"]["header_row"], seen["reading"]["delimiter"]) == (2, 2, "\t")
    assert (day["kind"], day["minimum"], day["maximum"]) == ("datetime", "2026-03-02", "2026-03-03")
    assert (wait["mean"], wait["sd"], wait["unit"]) == (4, pytest.approx(8**0.5), "min")
    assert (cost["mean"], seen["questions"][0]["option"]) == (None, "decimal")


def test_text_shows_doubts_and_what_was_left_out(simval, file):
    status, out, _ = simval("inspect", file)
    text = " ".join(out.split())
    assert status == 0
    assert "waits.tsv: 2 rows, 3 columns" in text
    assert '--decimal "," (4,676 is 4.676) or --decimal "." (4,676 is 4676)' in text
    assert "Left out row 5: a total" in text


def test_flags_override_guesses(simval, file):
    seen = simval.json(
        "inspect", file, "--decimal", ".", "--keep-totals", "--delimiter", "tab", "--missing", "950"
    )
    assert (seen["rows"], seen["columns"][2]["mean"], seen["questions"]) == (3, 4676, [])


def test_a_small_spread_about_a_large_mean_is_accurate(simval, tmp_path):
    (tmp_path / "y.csv").write_text("y\n20000000.5\n" + "20000000.4\n20000000.6\n" * 600)
    assert simval.json("inspect", tmp_path / "y.csv")["columns"][0]["sd"] == pytest.approx(0.1, rel=1e-7)


def test_files_that_cannot_be_read(simval, file, monkeypatch):
    assert "There is no file" in simval.refusal("inspect", file.with_name("absent.csv"))
    assert "cannot be read" in simval.refusal("inspect", file.parent)
    monkeypatch.setattr(limits, "MAX_BYTES", 10)
    assert "waits.tsv is larger than" in simval.refusal("inspect", file)
