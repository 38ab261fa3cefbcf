import datetime
import gzip
import io
import sys
import zipfile

import numpy as np
import pytest
from arro3.core import Array, DataType, Table
from arro3.io import write_parquet

from analysis.notes import NoteKind, of_kind
from analysis.tables import limits
from analysis.tables.archives import files_in

RUN = "day,wait\n1,4.5\n2,{}\n"


def zipped(files):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return file.getvalue()


def test_gzip_and_a_zip_of_one_file_are_read_as_that_file(read, xlsx):
    for content in (gzip.compress(RUN.format(6).encode()), zipped({"a/b.csv": RUN.format(6)})):
        assert read(content).preview() == [("1", "4.5"), ("2", "6")]
    assert read(zipped({"b.xlsx": xlsx(Data=[["x"], [3]])})).preview() == [("3",)]


def test_the_files_of_a_zip_come_in_natural_order_without_the_clutter():
    clutter = dict.fromkeys(["__MACOSX/._out.csv", ".DS_Store", "README.txt", "run2/"], "")
    content = zipped({"run10/out.csv": "b", "run2/out.csv": gzip.compress(b"a")} | clutter)
    assert files_in("runs.zip", content) == [("run2-out.csv", b"a"), ("run10-out.csv", b"b")]
    assert files_in("a.csv", b"x") == [("a.csv", b"x")]


def test_a_zip_read_as_one_table_names_each_file(read):
    table = read(zipped({"1.csv": RUN.format(6) + "Total,10.5\n", "2.csv": RUN.format(7)}))
    assert table.texts("file") == ["1.csv", "1.csv", "2.csv", "2.csv"]
    assert table.numbers("wait").tolist() == [4.5, 6, 4.5, 7]
    assert of_kind(table.notes, NoteKind.LEFT_OUT)[0].startswith("1.csv: Left out row 4")


def test_archives_that_are_refused(refusal, monkeypatch):
    run = RUN.format(6)
    assert "2.csv does not have the same columns" in refusal(zipped({"1.csv": run, "2.csv": "x\n1\n"}))
    assert '2.csv, row 3, column "wait"' in refusal(zipped({"1.csv": run, "2.csv": RUN.format("x")}), "wait")
    assert "another zip" in refusal(zipped({"1.csv": run, "more.zip": zipped({"2.csv": run})}))
    assert "no data files" in refusal(zipped({"README": "hello"}))
    assert "damaged" in refusal(gzip.compress(run.encode())[:-9])
    monkeypatch.setattr(limits, "MAX_FILES_IN_ZIP", 1)
    assert "more than the 1 files" in refusal(zipped({"1.csv": run, "2.csv": run}))
    monkeypatch.setattr(limits, "MAX_BYTES", limits.MEGABYTE)
    large = b"1\n" * limits.MEGABYTE
    for content in (gzip.compress(large), zipped({"a": large}), zipped({"a.gz": gzip.compress(large)})):
        assert "unpacks to more than the 1 MB" in refusal(content)


@pytest.fixture
def parquet():
    columns = {
        "arrived": Array.from_numpy(np.array([datetime.datetime(2026, 3, 2, 8, 15)] * 2, "M8[us]")),
        "ward": Array(["North", None], DataType.string()),
        "wait": Array([4.125, 6], DataType.float64()),
    }
    write_parquet(Table.from_pydict(columns), file := io.BytesIO())
    return file.getvalue()


def test_parquet(read, refusal, parquet):
    table = read(parquet)
    assert table.preview() == [("2026-03-02 08:15:00", "North", "4.125"), ("2026-03-02 08:15:00", "", "6")]
    assert [column.kind for column in table.columns] == ["datetime", "text", "number"]
    assert "cannot be read" in refusal(parquet[:-20])


def test_parquet_without_its_library_names_the_extra(refusal, parquet, monkeypatch):
    monkeypatch.setitem(sys.modules, "arro3.io", None)
    assert "simval[parquet]" in refusal(parquet)
