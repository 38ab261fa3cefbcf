import pytest

from analysis.tables.shaping.suggest import suggest_columns, suggest_key


@pytest.mark.parametrize(
    ("name", "header", "expected"),
    [
        ("Average wait", "max_wait,wait_mean", "wait_mean"),
        ("Average wait", "AvgWaitingTime,served", "AvgWaitingTime"),
        ("Average wait", "mean_wait_min,min_wait", "mean_wait_min"),
        ("Average wait", "Wait (min),served", "Wait (min)"),
        ("Longest queue", "queue.max,queue.mean", "queue.max"),
        ("Patients", "n_patients,nurses", "n_patients"),
        ("Average wait", "max_wait,mean_service", None),
        ("Wait", "wait_min,served", None),
        ("wait_p90", "wait_p95,wait", None),
        ("Average wait", "avg_wait,wait_mean", None),
    ],
)
def test_suggests_only_a_clear_match(table, name, header, expected):
    assert suggest_columns({"m": [name]}, table(f"{header}|1,2")).get("m") == expected


def test_a_numeric_column_goes_to_one_measure(table):
    wanted = {"a": ["Mean wait"], "b": ["Queue", "wait"], "c": ["ward"]}
    assert suggest_columns(wanted, table("wait,ward|1,East")) == {"b": "wait"}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("wait,Run No|1.5,1|2.5,2", "Run No"),
        ("run,opened|1,2026-01-01|1,2026-01-02", "opened"),
        ("served,wait|31,1.5|35,2.5", ""),
        ("run_time,wait|31,1.5|35,2.5", ""),
        ("day,wait|1,1.5|1,2.5", ""),
    ],
)
def test_suggests_a_key(table, text, expected):
    assert suggest_key(table(text)) == expected
