"""How much simval will read. Past a limit a file is refused before the work is done."""

from analysis.errors import InputError

MEGABYTE = 1024 * 1024
MAX_BYTES = 250 * MEGABYTE
MAX_ROWS = 5_000_000
MAX_COLUMNS = 16_384
MAX_CELLS = 100_000_000
MAX_UNPACKED_BYTES = 500 * MEGABYTE  # of a workbook or a Parquet file; an archive may unpack to MAX_BYTES
MAX_FILES_IN_ZIP = 1_000
MAX_XML_DEPTH = 20
MAX_SHEET_CELLS = 20_000_000  # in the rectangle around a sheet's filled cells


def check_size(size: int, file_name: str) -> None:
    if size > MAX_BYTES:
        raise InputError(
            f"{file_name} is larger than the {MAX_BYTES // MEGABYTE} MB that simval reads. "
            "Leave out columns that you do not need, or split it into several files."
        )


def check_shape(rows: int, columns: int, file_name: str) -> None:
    for count, limit, noun in (
        (rows, MAX_ROWS, "rows"),
        (columns, MAX_COLUMNS, "columns"),
        (rows * columns, MAX_CELLS, "cells"),
    ):
        if count > limit:
            raise InputError(
                f"{file_name} has more than the {limit:,} {noun} that simval reads. "
                "Leave out what you do not need, or split it into several files."
            )
