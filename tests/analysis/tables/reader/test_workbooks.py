import datetime
import io
import struct
import zipfile
from pathlib import Path

import pytest

from analysis.tables import limits
from analysis.tables.read_options import Ambiguous

FILES = Path(__file__).parent / "files"
WAITS = [["ward", "wait"], ["North", 4.5], ["South", 1.234]]


def rewritten(content, old, new):
    with zipfile.ZipFile(io.BytesIO(content)) as before, zipfile.ZipFile(file := io.BytesIO(), "w") as after:
        for name in before.namelist():
            after.writestr(name, before.read(name).replace(old, new))
    return file.getvalue()


@pytest.mark.parametrize("name", ["waits.xls", "waits.ods"])
def test_other_spreadsheet_formats(read, name):
    table = read((FILES / name).read_bytes(), name)
    assert table.preview() == [
        ("2026-03-02 08:15:00", "Süd", "12.5"),
        ("2026-03-03 09:00:00", "North", "1.234"),
    ]
    assert (table.sheets, table.reading.sheet, table.rows.tolist()) == (("About", "Waits"), "Waits", [3, 4])


def test_anylogic_starts_away_from_the_corner_under_a_title(read, xlsx):
    queue = [[], [None, "Queue length"], [None, "X", "Y"], [None, 0, 2], [None, 1, 3]]
    table = read(xlsx(Model=[["Name", "Value"], ["Version", 11]], Queue=queue), sheet=" queue")
    assert (table.numbers("Y").tolist(), table.rows.tolist()) == ([2, 3], [4, 5])


def test_each_type_of_cell(read, xlsx):
    rows = [
        ["day", "clock", "stay", "mixed", "seen"],
        [datetime.date(2026, 3, 4), datetime.time(8, 15), datetime.timedelta(hours=26), 1.234, True],
        [
            datetime.datetime(2026, 3, 5, 6),
            datetime.time(0, 4, 18),
            datetime.timedelta(seconds=30),
            "2,5",
            False,
        ],
    ]
    assert read(xlsx(Data=rows)).preview() == [
        ("2026-03-04 00:00:00", "495", "1560", "1.234", "TRUE"),
        ("2026-03-05 06:00:00", "4.3", "0.5", "2.5", "FALSE"),
    ]


def test_sheets_that_could_be_mistaken_for_each_other_are_asked_about(read, xlsx):
    with pytest.raises(Ambiguous) as raised:
        read(xlsx(Real=WAITS, Model=WAITS, Empty=[]))
    assert [value for value, _ in raised.value.choices] == ["Real", "Model"]


def test_refusals(refusal, xlsx):
    book = xlsx(Real=WAITS)
    assert 'no sheet "Model". Its sheets are "Real"' in refusal(book, sheet="Model")
    assert "is empty" in refusal(xlsx(Empty=[]))
    assert "is empty" in refusal(xlsx(Empty=[]), sheet="Empty")
    assert "damaged" in refusal(book[:500])
    assert "damaged" in refusal((FILES / "waits.xls").read_bytes()[:700])


def test_a_workbook_that_unpacks_to_too_much_is_refused(refusal, xlsx, monkeypatch):
    monkeypatch.setattr(limits, "MAX_UNPACKED_BYTES", limits.MEGABYTE)
    assert "unpacks to more than the 1 MB" in refusal(xlsx(Data=[["x" * 30_000 + str(n)] for n in range(40)]))


def test_a_stray_far_cell_is_refused_before_it_fills_the_memory(refusal, xlsx):
    assert "spans more than" in refusal(rewritten(xlsx(Data=WAITS), b'r="B3"', b'r="ZZ40000"'))
    ods = (FILES / "waits.ods").read_bytes()
    assert "spans more than" in refusal(
        rewritten(ods, b'repeated="1024"', b'repeated="24" office:value-type="float"')
    )


def test_an_xls_with_a_far_cell_is_refused_before_it_is_opened(refusal):
    content = (FILES / "waits.xls").read_bytes()
    place = content.index(struct.pack("<HH", 0x203, 14)) + 4  # of the first number
    far = content[:place] + struct.pack("<HH", 65_535, 400) + content[place + 4 :]
    assert "span more than 20,000,000 cells" in refusal(far)
    assert "damaged" in refusal(content[:600])


def test_a_failed_formula_and_a_merged_key_in_an_ods(read):
    ods = (FILES / "waits.ods").read_bytes()
    south = '<table:table-cell office:value-type="string"><text:p>Süd'.encode()
    north = b'<table:table-cell office:value-type="string"><text:p>North</text:p></table:table-cell>'
    ods = rewritten(ods, south, south.replace(b"cell ", b'cell table:number-rows-spanned="2" '))
    ods = rewritten(ods, north, b"<table:covered-table-cell/>")
    failed = b'table:formula="of:=1/0" office:value-type="string" office:string-value=""><text:p>#DIV/0!'
    table = read(rewritten(ods, b'office:value-type="float" office:value="1.234"><text:p>1.234', failed))
    assert [row[1:] for row in table.preview()] == [("Süd", "12.5"), ("Süd", "")]
    assert "Left out 1 cell where a formula failed (#DIV/0!), in row 4." in table.notes


def test_a_failed_formula_in_an_xls(read):
    content = bytearray((FILES / "waits.xls").read_bytes())
    place = content.rindex(struct.pack("<HH", 0x203, 14))  # of the last number
    content[place : place + 2], content[place + 10 : place + 12] = struct.pack("<H", 0x205), b"\x07\x01"
    assert "Left out 1 cell where a formula failed (#DIV/0!), in row 4." in read(bytes(content)).notes
