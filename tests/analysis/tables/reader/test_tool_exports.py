"""Each tool's own export, made up in the tool's layout."""

import pytest

from analysis.notes import NoteKind, of_kind
from analysis.tables import limits
from analysis.tables.read_options import Ambiguous

NETLOGO = (
    '"BehaviorSpace results (NetLogo 6.4.0)"\n"Herd.nlogo"\n"trial"\n"02/03/2026 09:00:00:000 +0000"\n'
    '"min-pxcor","max-pxcor","min-pycor","max-pycor"\n"-9","9","-9","9"\n'
)


def names(table):
    return [column.name for column in table.columns]


def resaved(text):
    return "".join(
        '"' + line[1:].replace('"', "", 1).replace('"', '""') + '"\n' for line in text.splitlines()
    )


def test_netlogo_spreadsheet_of_final_values(read):
    table = read(
        NETLOGO + '"[run number]","1","1","2","2"\n"rate","3",,"4",\n"[steps]","50","50","61","61"\n\n'
        '"[initial & final values]","sheep","wolves","sheep","wolves"\n,"38","4","43","6"\n'
    )
    assert names(table) == ["[run number]", "rate", "[step]", "sheep", "wolves"]
    assert table.preview() == [("1", "3", "50", "38", "4"), ("2", "4", "61", "43", "6")]


def test_netlogo_spreadsheet_of_every_step_where_runs_end_at_different_times(read):
    table = read(
        NETLOGO + '"[run number]","1","1","2","2"\n"[reporter]","[step]","sheep","[step]","sheep"\n'
        '"[mean]","5","8","0","6"\n"[total steps]","10","10","0","0"\n\n'
        '"[all run data]","[step]","sheep","[step]","sheep"\n,"0","7","0","6"\n,"10","9",,\n'
    )
    assert table.preview() == [("1", "0", "7"), ("1", "10", "9"), ("2", "0", "6")]


def test_netlogo_table_with_each_line_wrapped_in_quotes(read):
    table = read(resaved(NETLOGO + '"[run number]","rate","sheep"\n"1","3","87"\n"2","3","234"\n'))
    assert table.numbers("sheep").tolist() == [87, 234]


def test_quoted_cells_of_one_column_are_not_unwrapped(read):
    assert read('"x"\n"4,5"\n"3,25"\n').numbers("x").tolist() == [4.5, 3.25]


def test_jaamsim_report(read):
    run = (
        "##### SCENARIO 1 - REPLICATION {} #####\r\n\r\nSimulation\tSoftwareName\tJaamSim\t-\r\n\r\n"
        "*** Queue ***\r\n\r\nDesk\tAverageQueueTime\t{}\tmin\r\nDesk\tStateTimes[Idle]\t1.5E-4\th\r\n\r\n"
    )
    table = read(run.format(1, 5.37) + run.format(2, "NaN") + run.format(3, 8.0))
    assert names(table)[:2] == ["Scenario", "Replication"]
    assert table.texts("Desk.AverageQueueTime") == ["5.37", "", "8"]
    assert table.column("Desk.AverageQueueTime").unit == "min"
    assert table.numbers("Desk.StateTimes[Idle]").tolist() == [0.00015] * 3


VISSIM = (
    "$VISION\n* File: C:\\town.inpx\n* SIMRUN: SimRun; the run\n*\n$QUEUES:SIMRUN;TIMEINT;COUNTER;QLEN\n"
    "1;0-900;1;4.125\n1;900-1800;1;6.00\n1;Total;1;10.125\n2;0-900;1;\nAVG;0-900;1;4.125\nMIN;0-900;1;4.125\n"
)


def test_vissim_attributes(read):
    table = read(VISSIM)
    assert (table.texts("QLEN"), table.rows.tolist()) == (["4.125", "6", ""], [6, 7, 9])
    assert table.numbers("SIMRUN").tolist() == table.numbers("$QUEUES:SIMRUN").tolist() == [1, 1, 2]
    assert "rows 8, 10 and 11" in of_kind(table.notes, NoteKind.LEFT_OUT)[0]


def test_vissim_with_several_tables_asks_which(read):
    both = VISSIM + "\n* Table: Links\n$LINK:NO;LENGTH\n1;80.5\n2;12\n"
    with pytest.raises(Ambiguous, match="--sheet LINK"):
        read(both)
    assert read(both, sheet="link").numbers("LENGTH").tolist() == [80.5, 12]
    assert len(read(both, sheet="QUEUES").rows) == 3


def energyplus(*stamps):
    return "Date/Time,Hall:Air [C](Hourly)\n" + "".join(f" {stamp},21.5\n" for stamp in stamps)


def test_energyplus_rows_fall_in_the_day_and_hour_that_they_report_on(read):
    table = read(energyplus("12/31  23:00:00", "12/31  24:00:00", "01/01  01:00:00"), year=2025)
    assert table.texts("Date/Time") == ["2025-12-31 22:00:00", "2025-12-31 23:00:00", "2026-01-01 00:00:00"]
    assert read(energyplus("02/28", "02/29")).texts("Date/Time") == ["2012-02-28", "2012-02-29"]


def test_energyplus_design_days_are_told_from_the_run(read):
    table = read(energyplus("07/21  12:00:00", "07/21  24:00:00", "01/01  12:00:00", "01/01  24:00:00"))
    assert table.numbers("Environment").tolist() == [1, 1, 2, 2]
    assert "row 4" in of_kind(table.notes, NoteKind.ROW_DOUBT)[0]


def test_vensim_with_time_across_a_constant_and_data_at_other_times(read):
    table = read("Time\t0\t0.5\t1\nStock\t5\t7\t8\nRate\t2\nTime\t0\t2\nSales\t4\t:NA:\n")
    assert names(table) == ["Time", "Stock", "Rate", "Sales"]
    assert table.preview() == [
        ("0", "5", "2", "4"),
        ("0.5", "7", "", ""),
        ("1", "8", "", ""),
        ("2", "", "", ""),
    ]


def test_omnet_scalars(read):
    run = (
        "run Queue-{0}-x\nattr repetition {0}\nitervar hosts 10\nparam **.rate 9.6kbps\n\n"
        'scalar Net.sink \t"frames lost" \t{1}\nscalar Net.sink delay:mean 0.25\nattr unit s\n'
        "statistic Net.sink size:histogram\nfield count 12\nfield mean 2.5\nattr unit B\nbin\t-INF\t0\n"
    )
    table = read("version 3\n" + run.format(0, 7) + run.format(1, 9))
    assert table.preview()[1] == ("Queue-1-x", "1", "10", "9", "0.25", "12", "2.5")
    assert table.numbers("Net.sink.frames lost").tolist() == [7, 9]
    assert table.numbers("Net.sink.size:histogram:mean").tolist() == [2.5, 2.5]
    assert table.column("Net.sink.delay:mean").unit == "s"


XML = '<?xml version="1.0" encoding="UTF-8"?>\n'


def test_sumo_trips(read):
    content = (
        XML + '<tripinfos><tripinfo id="a" arrival="42.50" duration="40.125"><emissions CO2="9"/></tripinfo>'
        '<personinfo id="p" depart="3"/><tripinfo id="b" arrival="-1.00" duration="7.000"/></tripinfos>'
    )
    table = read(content)
    assert table.preview() == [("a", "42.5", "40.125", "9"), ("b", "", "7", "")]
    assert table.numbers("tripinfo_duration").tolist() == [40.125, 7]
    assert "1 <personinfo>" in of_kind(table.notes, NoteKind.LEFT_OUT)[0]
    assert "Row 2" in of_kind(table.notes, NoteKind.ROW_DOUBT)[0]
    assert read(content, sheet="personinfo").preview() == [("p", "3")]


def test_sumo_edges_take_their_interval_with_them(read):
    interval = '<interval begin="{}"><edge id="e" speed="9.5"/><edge id="f" speed="8"/></interval>'
    table = read(f"{XML}<meandata>{interval.format(0)}{interval.format(60)}</meandata>")
    assert table.numbers("interval_begin").tolist() == [0, 0, 60, 60]
    assert table.numbers("speed").tolist() == [9.5, 8, 9.5, 8]


def test_sumo_statistics_are_one_row(read):
    table = read(XML + '<statistics><vehicles loaded="33"/><teleports total="2"/></statistics>')
    assert (names(table), table.preview()) == (["vehicles_loaded", "teleports_total"], [("33", "2")])
    assert not of_kind(table.notes, NoteKind.LEFT_OUT)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (XML + '<!DOCTYPE summary [<!ENTITY a "1">]><summary><step time="&a;"/></summary>', "entities"),
        (XML + '<summary><step time="1"/><step ti', "incomplete"),
        (XML + "<summary>" + '<a b="1">' * limits.MAX_XML_DEPTH, "nested more than 20 deep"),
        (XML + "<model><part/></model>", "the only XML read is SUMO's"),
        (
            '\n   ARENA Simulation Results\n   Ada, "Q\n\n Summary for Replication 1 of 3\n',
            "SummaryStats.csv",
        ),
        (
            "\n  EPA STORM WATER MANAGEMENT MODEL - VERSION 5.2 (Build 5.2.4)\n  ----\n",
            "SWMM's status report",
        ),
        ("version 3\nrun A-0\nattr network N\nvector 0 N.sink delay ETV\n0\t1\t0.5\t2\n", "vectors (.vec)"),
        (energyplus("02/30  01:00:00"), "there is no 02/30"),
        ("$VISION\n* nothing\n", "holds no table"),
    ],
)
def test_what_is_not_read_is_named(refusal, content, words):
    message = refusal(content)
    assert words in message
    assert "quotation" not in message
