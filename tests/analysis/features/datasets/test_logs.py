import pytest

from analysis.features.datasets.forms.naming import label_and_unit
from analysis.tables.outline import ColumnOutline
from tests.support.data_pages import LOG

WAIT = {"column": "seen", "since": "arrived", "unit": "min"}  # 10, 20, 60; then 5, 15, 1


@pytest.fixture
def counted(modeller):
    modeller.match(LOG)
    assert (modeller.shown["by"], modeller.shown["column"]) == ("day", "arrived")
    modeller.define("measure", label="Patients", statistic="count")
    return modeller


@pytest.mark.parametrize(
    ("answers", "expected"),
    [
        ({"statistic": "mean", **WAIT}, [30, 7]),
        ({"statistic": "sum", **WAIT, "unit": "hours"}, [1.5, 0.35]),
        ({"statistic": "percentile", "percentile": "75", **WAIT}, [40, 10]),
        (
            {"statistic": "share_over", "threshold": "10", **WAIT, "unit": "%", "to_unit": "min"},
            [200 / 3, 100 / 3],
        ),
        ({"statistic": "time_weighted_mean", "column": "queue", "clock": "arrived"}, [3, 2]),
        ({"statistic": "maximum", "column": "queue", "from_unit": "min", "unit": "s"}, [240, 120]),
    ],
)
def test_measures_of_a_log(counted, answers, expected):
    counted.define("measure", label="Figure", **answers)
    assert [period.values["figure"] for period in counted.confirm().periods()] == pytest.approx(expected)


@pytest.mark.parametrize(
    ("answers", "expected"),
    [
        ({"by": "hour", "labels": "08:00\n15:00"}, {"08:00": 2, "15:00": 1}),
        (
            {"by": "category", "source": "type", "statistic": "mean", **WAIT},
            {"booked": 10, "test": 1, "walk-in": None},
        ),
        (
            {"by": "bins", "edges": "0, 10", **WAIT, "unit": "", "to_unit": "min"},
            {"0 to 10": 2, "10 or more": 1},
        ),
        (
            {
                "by": "columns",
                "statistic": "maximum",
                "columns": ["nurses", "queue"],
                "names": "Staff\nWaiting",
            },
            {"Staff": 3, "Waiting": 2},
        ),
    ],
)
def test_breakdowns_of_a_log(counted, answers, expected):
    counted.define("breakdown", label="Chart", **answers)
    counted.define("breakdown:chart")
    assert counted.confirm().periods()[1].series == {"chart": expected}


def test_context_and_its_label(counted):
    counted.define("context", label="Day")
    counted.define("context", label="Nurses", column="nurses", part="value")
    assert counted.confirm().periods()[1].context == {"day": "Tuesday", "nurses": "3"}
    counted.visit(counted.url("detail", counted.study.details.last()))
    counted.submit(label="Nurses on duty")
    assert counted.study.details.last().label == "Nurses on duty"


def test_shifts_and_filters(counted):
    counted.define("filter", column="type", value="test")
    counted.define("filter", column="queue", test=">", value="0")
    counted.submit(remove='filter:"type" is "test"')
    periods = counted.confirm(by="shift", shift_starts="06:00, 12:00").periods()
    assert {period.key: period.values["patients"] for period in periods} == {
        **{"2026-03-02 06:00": 1, "2026-03-02 12:00": 1, "2026-03-03 06:00": 2, "2026-03-03 12:00": 1}
    }


def test_each_file_as_a_period(modeller):
    modeller.match("wait\n1\n3\n", "wait\n5\n9\n", kind="simulated")
    modeller.define("measure", label="Wait", column="wait")
    assert [(each.key, each.values["wait"]) for each in modeller.confirm().periods()] == [
        ("file1", 2),
        ("file2", 7),
    ]


@pytest.mark.parametrize(
    ("answers", "message"),
    [
        ({"label": "patients", "statistic": "count"}, "already has one with this label"),
        ({"statistic": "percentile", **WAIT}, "This is needed"),
        ({"statistic": "mean"}, "Say which column"),
        ({"statistic": "mean", **WAIT, "to_unit": "h"}, "Reports show this in min"),
        ({"statistic": "mean", "column": "queue", "from_unit": "s"}, "Say which unit to convert to"),
        ({"statistic": "share_over", "threshold": "9", **WAIT, "unit": "%"}, "Say which unit to convert to"),
    ],
)
def test_an_incomplete_measure_is_refused_on_its_form(counted, answers, message):
    counted.define("measure", **{"label": "Figure", **answers})
    assert message in counted.text and counted.shown["statistic"] == answers["statistic"]


def test_a_new_measure_that_is_left_out_never_reaches_the_study(counted):
    counted.define("measure", label="Wait", statistic="mean", **WAIT)
    counted.submit(remove="measure:patients")
    counted.confirm()
    assert counted.study.measures.get().label == "Wait"


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("Wait (minutes)", ("Wait", "min")),
        ("meanWaitTime", ("Mean wait time", "")),
        ("wait_s", ("Wait", "s")),
        ("queue_min", ("Queue min", "")),
        ("patients_per_h", ("Patients per h", "")),
        ('Time("Cut")', ('Time("Cut")', "")),
        ("wait (2)", ("Wait (2)", "")),
        ("Wait (mean)", ("Wait (mean)", "")),
        ("01_mean_wait", ("Mean wait", "")),
    ],
)
def test_labels_and_units_come_from_column_names(name, expected):
    assert label_and_unit(ColumnOutline(name, "number", ())) == expected


def test_a_count_keeps_the_second_column_that_it_needs_filled_in(modeller):
    modeller.match(LOG.replace("2026-03-02 09:20", ""))
    modeller.define("measure", label="Seen", statistic="count", column="arrived", since="seen")
    assert [period.values["seen"] for period in modeller.confirm().periods()] == [2, 3]
