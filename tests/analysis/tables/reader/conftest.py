import io

import openpyxl
import pytest

from analysis.errors import InputError
from analysis.tables.read_options import Reading
from analysis.tables.reader import read_table


@pytest.fixture(scope="session")
def read():
    """Reads text or bytes, and checks that the settled guesses give the same table again."""

    def read(content, name="data.csv", **chosen):
        content = content.encode() if isinstance(content, str) else content
        table = read_table(content, name, Reading(**chosen))
        again = read_table(content, name, table.reading)
        assert again.frame.equals(table.frame)
        assert (again.columns, again.reading) == (table.columns, table.reading)
        return table

    return read


@pytest.fixture
def refusal(read):
    def refusal(content, column=None, **chosen):
        with pytest.raises(InputError) as raised:
            read(content, **chosen).numbers(column)
        return str(raised.value)

    return refusal


@pytest.fixture
def column(read):
    """A table whose column "x" holds these cells."""

    def column(*cells, delimiter="\t", **chosen):
        lines = [f'{number}{delimiter}"{cell}"' for number, cell in enumerate(cells, start=1)]
        return read("\n".join([f"id{delimiter}x", *lines]), **chosen)

    return column


@pytest.fixture
def xlsx():
    def xlsx(**sheets):
        book = openpyxl.Workbook()
        book.remove(book.active)
        for name, rows in sheets.items():
            sheet = book.create_sheet(name)
            for row in rows:
                sheet.append(row)
        book.save(file := io.BytesIO())
        return file.getvalue()

    return xlsx
