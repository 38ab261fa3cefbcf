import msgspec
import pytest

from analysis.tables.recipe import PeriodData
from reviews.records.layout import ChartBlock, ContextBlock, FiguresBlock, Layout, TableBlock, TextBlock
from reviews.records.report import Report
from reviews.records.style import Format, Style
from reviews.reports.compose import compose_reports
from reviews.reports.labels import labels_to_show, plain_spelling, shared_labels

COUNT = Format("Arrivals", decimals=0, absent_is_zero=True)


def parts(block, form, *series):
    style = Style(Layout("Report", (block,)), {}, {"a": form}, {})
    periods = [PeriodData(str(n), {}, {"a": each}) for n, each in enumerate(series)]
    return [report.parts[0] for report in compose_reports(style, periods)]


@pytest.mark.parametrize(
    ("value", "decimals", "step", "text"),
    [
        (12, 1, None, "12.0"),
        (2.675, 2, None, "2.68"),
        (0.1 + 0.2 + 0.15, 1, None, "0.5"),
        (2.5, 0, None, "3"),
        (-2.5, 0, None, "-3"),
        (-0.04, 1, None, "0.0"),
        (-0.0, 0, None, "0"),
        (-2, 0, 5, "0"),
        (12.5, 0, 5, "15"),
        (1.13, 2, 0.25, "1.25"),
        (1234567.8, 0, None, "1,234,568"),
        (None, 1, None, "–"),
    ],
)
def test_rounding(value, decimals, step, text):
    assert Format("Wait", decimals=decimals, step=step).text(value) == text


def test_values_that_round_alike_make_the_same_report_chart_and_all():
    typed, computed = parts(ChartBlock("a"), Format("Wait"), {"am": 3, "pm": 0}, {"am": 3.04, "pm": -0.01})
    assert msgspec.json.encode(typed) == msgspec.json.encode(computed)


@pytest.mark.parametrize("kind", ["bar", "line", "histogram"])
def test_charts_share_axes_that_hold_every_value(kind):
    quiet, busy = parts(ChartBlock("a", kind), COUNT, {"8": 1, "9": -2}, {"9": 50, "10": 7})
    assert (quiet.chart.x, quiet.chart.y) == (busy.chart.x, busy.chart.y)
    assert quiet.chart.x.categories == ("8", "9", "10")
    assert quiet.chart.y.low <= -2 and quiet.chart.y.high >= 50


@pytest.mark.parametrize(("form", "absent"), [(COUNT, "0"), (Format("Wait", decimals=0), "–")])
def test_tables_share_rows(form, absent):
    one, other = parts(TableBlock(("a",)), form, {"East": 1}, {"West": 2})
    assert one.table.rows == (("East", "1"), ("West", absent))
    assert other.table.rows == (("East", absent), ("West", "2"))


def test_labels_keep_an_order_that_all_agree_on_and_otherwise_take_a_natural_one():
    assert shared_labels([["Low", "High"], ["Low", "Medium", "High"]]) == ("Low", "Medium", "High")
    lists = [["Tue", "Fri"], ["Mon", "Fri"], ["Wed"]]
    assert shared_labels(lists) == shared_labels(lists[::-1]) == ("Mon", "Tue", "Wed", "Fri")


@pytest.mark.parametrize(
    "pair", ["Ward A|ward_a", "Ward 1|WARD1", "X-ray|x ray", "Mon|Monday", "Thurs|thu", "08:00|8:00"]
)
def test_spellings_of_one_label(pair):
    assert len(set(map(plain_spelling, pair.split("|")))) == 1


@pytest.mark.parametrize("pair", ["-1|1", "1-5|15", "1 5|15", "1.05|1.5", "100|10", "A-|A", "Sun|Sundries"])
def test_different_labels(pair):
    assert len(set(map(plain_spelling, pair.split("|")))) == 2


def test_merged_and_common_labels_leave_every_value_as_it_was():
    real, simulated = {"Ward A": 4, "Other": 9}, {"ward_a": 6}
    labels = labels_to_show([[real], [simulated]], merged=True, common=True)
    tables = parts(TableBlock(("a",)), msgspec.structs.replace(COUNT, labels=labels), real, simulated)
    assert [each.table.rows for each in tables] == [(("Ward A", "4"),), (("Ward A", "6"),)]


def test_two_rows_of_one_source_are_never_merged():
    labels = labels_to_show([[{"ICU": 1, "icu": 2}], [{"Icu": 3}]], merged=True, common=False)
    assert len(set(labels.values())) == 3


def test_taking_something_off_drops_only_the_blocks_that_it_empties():
    blocks = (
        FiguresBlock(("a", "b")),
        ChartBlock("a"),
        TableBlock(("a",)),
        ContextBlock(("a",)),
        TextBlock("a"),
    )
    kept = Layout("Report", blocks).keeping(lambda kind, key: key != "a" or kind == "context")
    assert kept.blocks == (FiguresBlock(("b",)), ContextBlock(("a",)), TextBlock("a"))


def test_styles_and_reports_survive_being_stored():
    layout = Layout("Report", (ChartBlock("a"), ContextBlock(("day",))), ("a", "day"), ("a",))
    form = Format("Wait", labels={"AM": "am"})
    style = Style(layout, {}, {"a": form}, {"day": "Day"}, {"day": {"Mon": "Monday"}})
    [report] = compose_reports(style, [PeriodData("1", {}, {"a": {"AM": 1}}, {"day": "Mon"})])
    assert report.parts[1].items == (("Day", "Monday"),)
    assert msgspec.json.decode(msgspec.json.encode(style), type=Style) == style
    assert msgspec.json.decode(msgspec.json.encode(report), type=Report) == report


def test_hours_that_no_report_uses_are_trimmed_from_the_ends_of_all():
    day = {f"{hour:02}:00": 0 for hour in range(24)}
    early, late = parts(ChartBlock("a"), COUNT, day | {"08:00": 2}, day | {"10:00": 1, "11:00": 4})
    assert early.chart.x.categories == late.chart.x.categories == ("08:00", "09:00", "10:00", "11:00")
    assert [row[1] for row in early.table.rows] == ["2", "0", "0", "0"]
    (waits,) = parts(TableBlock(("a",)), Format("Wait"), dict.fromkeys(day) | {"08:00": 0, "09:00": 3})
    assert waits.table.rows == (("08:00", "0.0"), ("09:00", "3.0"))
    assert len(parts(ChartBlock("a"), COUNT, day)[0].table.rows) == 24
