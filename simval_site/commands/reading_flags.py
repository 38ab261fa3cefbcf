"""The flags that say how a file is read, shared by every command that reads one."""

from argparse import ArgumentParser, BooleanOptionalAction, Namespace
from pathlib import Path
from typing import get_args

from analysis.errors import InputError
from analysis.tables import limits
from analysis.tables.read_options import DateOrder, Decimal, Durations, Reading
from analysis.tables.reader import read_table
from analysis.tables.table import Table


def add_reading_flags(parser: ArgumentParser) -> None:
    flag = parser.add_argument_group(
        "reading files", "Each is worked out from the file if left out."
    ).add_argument
    flag("--sheet", metavar="NAME", help="the sheet of a workbook")
    flag("--encoding", metavar="NAME", help="such as utf-8, cp1252 or cp1251")
    flag("--delimiter", metavar="CHARACTER", help="what separates cells: a character, tab or space")
    flag("--decimal", choices=get_args(Decimal), metavar="MARK", help='the decimal mark: "." or ","')
    flag("--header-row", type=int, metavar="N", help="the row that names the columns, or 0 if none does")
    flag("--date-order", choices=get_args(DateOrder), help="the order of day, month and year")
    flag("--durations", choices=get_args(Durations), help="whether 4:18 is hours or minutes")
    flag("--transposed", action=BooleanOptionalAction, help="each replication is a column")
    flag("--keep-totals", action=BooleanOptionalAction, help="rows that look like totals are data")
    flag("--year", type=int, metavar="YYYY", help="the year of EnergyPlus stamps, which name none")
    flag("--missing", action="append", metavar="TEXT", help='a cell that means "no value"; may be repeated')
    flag("--text-column", action="append", dest="text_columns", metavar="NAME", help="keep it as written")
    flag("--entity-column", metavar="NAME", help="in a log with a row for each event: whose event it is")
    flag("--event-column", metavar="NAME", help="in such a log: which event it is")
    flag("--time-column", metavar="NAME", help="in such a log: when it happened")


def read_file(path: str | Path, options: Namespace) -> Table:
    chosen = {field: getattr(options, field) for field in Reading.__struct_fields__ if field != "rules"}
    chosen |= {field: tuple(value) for field, value in chosen.items() if isinstance(value, list)}
    if chosen["year"] is not None and not 1 <= chosen["year"] <= 9000:
        raise InputError(f"--year must be a year such as 2026, not {chosen['year']}.")
    return read_table(_content(Path(path)), Path(path).name, Reading(**chosen))


def _content(path: Path) -> bytes:
    try:
        limits.check_size(path.stat().st_size, path.name)
        with path.open("rb") as file:
            return file.read(limits.MAX_BYTES + 1)  # a pipe has no size to check first
    except FileNotFoundError:
        raise InputError(f"There is no file {path}.") from None
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}.") from None
