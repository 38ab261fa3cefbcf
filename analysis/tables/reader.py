"""The one reader: bytes in, a typed table out."""

from msgspec import structs

from analysis.errors import InputError
from analysis.tables import archives, limits
from analysis.tables.event_log import by_entity
from analysis.tables.first_release.reader import read_by_first_rules
from analysis.tables.formats import energyplus, jaamsim, netlogo, omnet, parquet, sumo, unread, vensim, vissim
from analysis.tables.formats.wrapped_lines import unwrapped
from analysis.tables.parsing import error_cells, trimming
from analysis.tables.parsing.columns import type_columns
from analysis.tables.parsing.decoding import as_utf8
from analysis.tables.parsing.delimited import read_delimited
from analysis.tables.parsing.grid import Grid, ReadContext
from analysis.tables.parsing.merged_cells import doubt_keys_written_once
from analysis.tables.parsing.records import is_json, read_json
from analysis.tables.parsing.respelling import respell_columns
from analysis.tables.parsing.summaries.leaving_out import drop_summaries, name_wild_rows
from analysis.tables.parsing.transposing import turned_if_needed
from analysis.tables.parsing.workbook import is_workbook, read_workbook
from analysis.tables.read_options import Reading
from analysis.tables.stacking import stacked
from analysis.tables.table import Table

GUESS_EVERYTHING = Reading()
TOOLS = (netlogo, jaamsim, vissim, energyplus, vensim, omnet)  # each has `recognises` and `read`
SIGNATURE_BYTES = 65_536


def read_table(content: bytes, file_name: str, reading: Reading = GUESS_EVERYTHING) -> Table:
    """Raises InputError if the file holds no table, and Ambiguous if a person must say how to read it."""
    limits.check_size(len(content), file_name)
    reading = structs.replace(reading, rules=2)
    if content.startswith(archives.GZIP):
        content = archives.gunzipped(content, file_name)
    if archives.is_zip_of_files(content):
        return _read_zip(content, file_name, reading)
    return _read_file(content, ReadContext(file_name, reading))


def read_as_stored(content: bytes, file_name: str, reading: Reading) -> Table:
    """The table that was made when this reading was stored, by the rules of that time."""
    if reading.rules is None:
        limits.check_size(len(content), file_name)
        return read_by_first_rules(content, file_name, reading)
    return read_table(content, file_name, reading)


def _read_zip(content: bytes, file_name: str, reading: Reading) -> Table:
    files = archives.files_in(file_name, content)
    if len(files) == 1:
        return _read_file(files[0][1], ReadContext(file_name, reading))
    tables = [_read_file(data, ReadContext(name, reading)) for name, data in files]
    return stacked(tables, file_name, reading)


def _read_file(content: bytes, context: ReadContext) -> Table:
    unread.refuse_binary(content, context.name)
    if is_workbook(content):
        grid = _only_data(read_workbook(content, context), context)
    elif parquet.recognises(content):
        grid = _only_data(parquet.read(content, context), context)
    else:
        grid = _read_text(as_utf8(content, context), context)
    error_cells.note_error_cells(grid, context)
    name_wild_rows(grid, context)
    frame, columns = type_columns(grid, context)
    table = Table(context.name, frame, tuple(columns), context.reading, tuple(context.notes), context.sheets)
    return by_entity(table)


def _read_text(content: bytes, context: ReadContext) -> Grid:
    if not content or content.isspace():
        raise InputError(f"{context.name} is empty.")
    content = unwrapped(content, context)
    head = content[:SIGNATURE_BYTES].decode(errors="ignore")
    if sumo.recognises(head):
        return _named(sumo.read(content, context), context)
    if context.reading.header_row is None:  # whoever names the header wants the file as it stands
        for tool in TOOLS:
            if tool.recognises(head, context.reading):
                return _named(tool.read(content, context), context)
    unread.refuse_text(head, context)
    if is_json(content, context.name):
        return _only_data(read_json(content, context), context)
    error_cells.find_in_text(content, context)
    return _only_data(read_delimited(content, context), context)


def _named(grid: Grid, context: ReadContext) -> Grid:
    """A tool's reader knows which rows are data, so nothing is guessed about them."""
    trimming.require_rows(grid, context)
    trimming.drop_empty_columns(grid, context)
    return grid


def _only_data(grid: Grid, context: ReadContext) -> Grid:
    respell_columns(grid, context)
    trimming.drop_all_but_data(grid, context)
    grid = turned_if_needed(grid, context)
    drop_summaries(grid, context)
    doubt_keys_written_once(grid, context)
    return grid
