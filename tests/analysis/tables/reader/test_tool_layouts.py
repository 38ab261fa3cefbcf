"""Small files laid out as simulation tools lay theirs out."""

import pytest

from analysis.tables.read_options import Ambiguous

ARENA = (
    'Statistic Name,Type,"Rep 1","Rep 2","Rep 3"\nPart.NumberIn,OUTPUT,20,22,27\nPart.Wait,TALLY,1.5,2.5,2\n'
)


def test_arena_has_a_column_for_each_replication(read):
    table = read(ARENA)
    assert table.preview() == [("1", "20", "1.5"), ("2", "22", "2.5"), ("3", "27", "2")]
    assert table.numbers("Part.Wait").tolist() == [1.5, 2.5, 2]
    assert read(ARENA, transposed=False).numbers("Rep 2").tolist() == [22, 2.5]


def test_vensim_may_run_time_across(read):
    table = read("Time\t0\t0.5\t1\nStock\t5\t7\t8\nFlow\t4\t2\t1\n", transposed=True)
    assert table.numbers("Time").tolist() == [0, 0.5, 1]
    assert table.numbers("Stock").tolist() == [5, 7, 8]


def test_vensim_has_more_commas_than_tabs(read):
    assert read("Time\ts[a,b,c]\ts[a,b,d]\n0\t1\t2\n4\t3\t5\n").numbers("s[a,b,d]").tolist() == [2, 5]


def test_jaamsim_ends_each_scenario_with_its_mean(read):
    runs = "Scenario\tReplication\t[Q].Wait\t\r\n1\t1\t2.0\t\r\n1\t2\t5.0\t\r\n1\t\t3.5\t19.06\r\n"
    runs += "2\t1\t7.0\t\r\n2\t2\t8.0\t\r\n2\t\t7.5\t6.35\r\n"
    table = read(runs)
    assert table.preview() == [("1", "1", "2"), ("1", "2", "5"), ("2", "1", "7"), ("2", "2", "8")]
    assert "Left out rows 4 and 7: a total or other summary, not data." in table.notes
    assert len(read(runs, keep_totals=True).rows) == 6


def test_jaamsim_has_units_lists_and_bare_quotation_marks(read):
    table = read('Run\t[S].Time("Cut")\tAll\n1.0\t4.5[h]\t{1.0[h], 2.0[h]}\n2.0\t5.0[h]\t{3.0[h], 4.0[h]}\n')
    assert table.numbers('[S].Time("Cut")').tolist() == [4.5, 5]
    assert [(c.kind, c.unit) for c in table.columns] == [("number", ""), ("number", "h"), ("text", "")]


@pytest.mark.parametrize("header", ['"[run number]","ticks"', '"[run number]","p","[step]","count sheep"'])
def test_netlogo_has_a_small_table_above_the_real_one(read, header):
    preamble = (
        '"BehaviorSpace results (NetLogo 6.4.0)"\n"Sheep.nlogo"\n"test"\n"01/02/2026 10:00:00:123 +0000"\n'
    )
    preamble += '"min-pxcor","max-pxcor","min-pycor","max-pycor"\n"-9","9","-9","9"\n'
    rows = "".join(f'"{run}"' + ',"7"' * header.count(",") + "\n" for run in (2, 1, 3, 5, 4, 6))
    assert read(f"{preamble}{header}\n{rows}").numbers("[run number]").tolist() == [2, 1, 3, 5, 4, 6]


def test_usgs_has_comments_and_a_row_of_formats(read):
    table = read("#\n" * 300 + "agency\tsite\tflow\n5s\t15s\t8n\nUSGS\t0123\t40\nUSGS\t0123\t55\n")
    assert table.preview() == [("USGS", "0123", "40"), ("USGS", "0123", "55")]


def test_pandas_leaves_its_index_unnamed(read):
    assert read(",Mean Mood\n0,0.5\n1,0.75\n").numbers("mean_mood").tolist() == [0.5, 0.75]


def test_sumo_has_semicolons_and_decimal_points(read):
    assert read("speed;time\n-1.00;0.00\n29.45;1.00\n").numbers("speed").tolist() == [-1, 29.45]


def test_subtotals_are_left_out(read):
    table = read("ward,n\nA,1\nA,2\nA Total,3\nB,4\nB,7\nB Total,11\nGrand Total,14\n")
    assert table.numbers("n").tolist() == [1, 2, 4, 7]


@pytest.mark.parametrize(
    "content",
    [
        "rating,n\nAverage,1\nGood,2\nAverage,9\n",
        "name,n\nAda,1\nBo,2\nMax,9\n",
        "statistic,n\nWait,1\nService,2\nTotal time,9\n",
        "day,n\nMon,1\nTue,2\n,9\n",
        "day,n\nMon,1\nTue,2\nWed,\n",
        "ticket,n\n#1,1\n#2,2\n# 3,9\n",
    ],
)
def test_data_is_not_mistaken_for_a_total_or_a_note(read, content):
    assert read(content).rows.tolist() == [2, 3, 4]


def test_a_sum_with_no_label_is_asked_about(read):
    content = "x\n4\n5.5\n3\n6\n18.5\n"
    with pytest.raises(Ambiguous, match="--no-keep-totals"):
        read(content)
    assert read(content, keep_totals=False).numbers("x").tolist() == [4, 5.5, 3, 6]
    assert len(read(content, keep_totals=True).rows) == 5
