import pytest

from analysis.tables.read_options import Ambiguous

PLAIN = "ward,wait\nSüd,4.5\nNorth,12.25\nEast,7\n"


@pytest.mark.parametrize(
    "content",
    [
        *(
            PLAIN.encode(name)
            for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")
        ),
        *(PLAIN.replace("\n", ending) for ending in ("\r\n", "\r", "\r\r\n", "\n\n")),
        *(PLAIN.replace(",", delimiter) for delimiter in ("\t", ";", "|", " ", "   ", " , ")),
        PLAIN.replace(",", ";").replace(".", ","),
        PLAIN.replace(",", " ").replace(".", ","),
        PLAIN.replace("\n", ",,\n"),
        PLAIN.rstrip(),
        PLAIN + "\x1a",
        PLAIN + "\nSource: ward system\n",
        PLAIN + "(3 rows)\n",
        PLAIN + "Total,23.75\n",
        PLAIN + "\nMean,7.9\nSD,3.9\n",
        PLAIN + ",23.75\n",
        PLAIN.replace("North", "# checked, twice, by us\nNorth"),
        PLAIN.replace("North", "ward,wait\nNorth"),
        PLAIN.replace("wait\n", "wait\n,[min]\n"),
        PLAIN.replace("ward,wait", " Ward , WAIT "),
        "# " + PLAIN,
        f"```csv\n{PLAIN}```\n",
        PLAIN + "All wards,23.75\n",
        PLAIN.replace("wait\n", "wait\nTotal,23.75\n"),
        "sep=;\n" + PLAIN.replace(",", ";"),
        "Waiting times\n\n" + PLAIN,
        "Waiting times,\n,\n" + PLAIN,
        "Waiting times at the clinic, March 2026\n" + PLAIN,
        "Model:,clinic\nRuns:,30\nSeed:,5\n" + PLAIN,
        '# a lone," mark\n#\n' + PLAIN,
        ",,\n" + "".join(f",{line}\n" for line in PLAIN.splitlines()),
        '"ward" "wait"\n"1" "Süd" 4.5\n"2" "North" 12.25\n"3" "East" 7\n',
    ],
)
def test_an_ordinary_file_gives_the_same_as_a_clean_one(read, content):
    table = read(content)
    assert table.texts("ward") == ["Süd", "North", "East"]
    assert table.numbers("wait").tolist() == [4.5, 12.25, 7]


@pytest.mark.parametrize(
    "content",
    [
        "mean wait\n4.5\n1200\n7\n",
        "mean wait\n4,5\n1200\n7\n",
        "mean wait\n4,5\n1 200,0\n7,0\n",
        'mean wait\n4.5\n"1,200"\n7\n',
        "mean wait\n4.5 min\n1200 min\n7 min\n",
        "Waits in March\nmean wait\n4.5\n\n1200\n7\n",
    ],
)
def test_one_column_is_not_split(read, content):
    assert read(content).numbers("mean wait").tolist() == [4.5, 1200, 7]


def test_rows_are_numbered_as_in_a_spreadsheet(read):
    assert read('Title\n\nnote,x\n"two\nlines",1\n\nb,2\n').rows.tolist() == [4, 6]


@pytest.mark.parametrize("content", ["Mon,1.5\nTue,2.5\n", "1 1.5\n2 2.5\n", "# runs\n1;1,5\n2;2,5\n"])
def test_no_header_loses_no_row(read, content):
    table = read(content)
    assert table.numbers("column 2").tolist() == [1.5, 2.5]
    assert table.reading.header_row == 0


@pytest.mark.parametrize("header", ["hour,1,2,3", "ward,2024,2025,2026"])
def test_a_header_may_be_numbers(read, header):
    assert read(f"{header}\n8,5,7,6\n9,4,4,2\n").rows.tolist() == [2, 3]


def test_the_header_can_be_chosen(read):
    assert read("10,20\n1,5\n2,6.5\n", header_row=1).numbers("20").tolist() == [5, 6.5]
    assert read("a,b\nc,d\n", header_row=0).texts("column 1") == ["a", "c"]


@pytest.mark.parametrize("row", [2, 3, 4, 5])
@pytest.mark.parametrize("keys", [("Mon", "Tue", "Wed", "Thu"), ("1", "2", "3", "4"), None])
def test_a_word_among_numbers_is_named_and_never_skipped(refusal, row, keys):
    cells = ["closed" if number == row else f"{number}.5" for number in range(2, 6)]
    lines = ["day,x", *map(",".join, zip(keys, cells, strict=True))] if keys else ["x", *cells]
    assert refusal("\n".join(lines), "x") == f'data.csv, row {row}, column "x": "closed" is not a number.'


@pytest.mark.parametrize(
    ("content", "column", "row"),
    [
        ("day,x,y\nMon,closed,shut\nTue,1,2\nWed,2,3\nThu,4,4\n", "x", 2),
        ("day,x,y\nMon,1,2\nTue,closed,shut\nWed,2,3\nThu,4,4\n", "x", 3),
        ("x\n1\n\nclosed\n2\n3\n", "x", 4),
        ("x\n1,5\nclosed\n2,5\n3,5\n", "x", 3),
        ("Mon,2\nTue,3\nWed,closed\nThu,5\nFri,6\nSat,7\n", "column 2", 3),
    ],
)
def test_a_row_of_words_is_not_taken_for_the_header(refusal, content, column, row):
    assert f'row {row}, column "{column}": "closed"' in refusal(content, column)


@pytest.mark.parametrize("name", ["#", "# of beds", "% busy"])
def test_a_header_may_begin_like_a_comment(read, name):
    assert read(f"{name},x\n1,2\n2,3\n").numbers(name).tolist() == [1, 2]


def test_a_header_may_be_a_unit(read):
    assert read("# Source: ward\nminutes\n4\n5\n").numbers("minutes").tolist() == [4, 5]


def test_a_number_in_brackets_is_not_a_row_of_units(read):
    assert read("x\n(2.5)\n4\n").numbers("x").tolist() == [-2.5, 4]


def test_repeated_names_cannot_be_confused(read, refusal):
    assert read("x,x\n1,2\n3,5\n").numbers("x (2)").tolist() == [2, 5]
    assert '"x (1)"' in refusal("x,x\n1,2\n3,5\n", "x")


def test_a_code_page_that_is_not_western_is_asked_for(read):
    content = "ward,x\nСевер,1\n".encode("cp1251")
    with pytest.raises(Ambiguous) as raised:
        read(content)
    assert ("cp1251", "Cyrillic: Север") in raised.value.choices
    assert read(content, encoding="cp1251").texts("ward") == ["Север"]


def test_two_columns_or_one_number_is_asked(read):
    with pytest.raises(Ambiguous, match="--delimiter"):
        read("4,5\n6,25\n")
    assert read("4,5\n6,25\n", delimiter=";").numbers("column 1").tolist() == [4.5, 6.25]


@pytest.mark.parametrize(
    ("content", "chosen", "message"),
    [
        ("", {}, "is empty"),
        ("\xa0\n", {}, "is empty"),
        ("a,b\n1,2\n3,4\0\n", {}, "row 3 holds a zero byte"),
        (",,\n,,\n", {}, "is empty"),
        ("a,b\n", {}, "no rows of data"),
        ("a,b\n1,2\n2,3,5\n3,4\n", {}, "row 3 has more cells"),
        ("a,b\n1,2,5\n2,3,5\n", {}, "row 2 has more cells"),
        ("a b c\n1 2 3\n4 6\n7 8 9\n", {}, "row 3 has fewer cells"),
        ('a,b\n1,2\n2,"3\n3,4\n', {}, "row 3: a quotation mark"),
        ('a,b,c\n1,x,2\n2,",3\n3,",4\n4,y,5\n', {}, "row 3: a quotation mark"),
        (b"%PDF-1.4", {}, "is a PDF"),
        (b"\0\0\0\1\xff\xfe\3\4" * 9, {}, "not text"),
        (b"a\n\xe4\n", {"encoding": "utf-8"}, "row 2: this is not utf-8"),
        ("a\n1\n", {"encoding": "rot13"}, "not an encoding"),
        ("a\n1\n", {"delimiter": "ab"}, "one plain character"),
        ("a\n1\n", {"header_row": 9}, "nothing in row 9"),
        ("a\n1\n", {"header_row": -1}, "nothing in row -1"),
    ],
)
def test_refusals_name_the_cause(refusal, content, chosen, message):
    assert message in refusal(content, "a", **chosen)


def test_semicolons_inside_quoted_cells_do_not_separate_them(read):
    assert read('run,"a;b","c;d","e;f"\n1,"a;b","c;d","e;f"\n2,"a;b","c;d","e;f"\n').texts("run") == [
        "1",
        "2",
    ]


def test_cells_that_hold_a_quotation_mark_and_a_semicolon(read):
    cell = '"5"" pipe; bent"'
    assert read(f"{cell},x,{cell}\n" + f"{cell},4,{cell}\n" * 3).texts("x") == ["4"] * 3


def test_a_column_called_hour_holds_times_of_day(read):
    assert read("hour,n\n08:00,3\n09:00,4\n").numbers("hour").tolist() == [480, 540]
