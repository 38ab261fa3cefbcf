"""`simval inspect`: what the reader saw in a file."""

import textwrap
from argparse import ArgumentParser, Namespace

from msgspec import structs

from analysis.explain.explanation import FigureTable
from analysis.explain.terminal import WIDTH, table_text
from analysis.explain.wording import count, listed, number
from analysis.notes import NoteKind, of_kind
from analysis.tables.read_options import Ambiguous
from analysis.tables.summary import ColumnSummary, summarise
from analysis.tables.table import Table
from simval_site.commands.output import Output
from simval_site.commands.reading_flags import add_reading_flags, read_file


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "file", metavar="FILE", help="CSV or other text, a workbook, JSON, or a tool's export"
    )
    add_reading_flags(parser)


def run(options: Namespace) -> Output:
    table = read_file(options.file, options)
    columns = summarise(table)
    data = {
        "file": table.file_name,
        "rows": len(table.frame),
        "columns": columns,
        "sheets": table.sheets,
        "reading": structs.asdict(table.reading),
        "notes": table.notes,
        "questions": table.questions,
    }
    return Output(data, _text(table, columns))


def _text(table: Table, columns: list[ColumnSummary]) -> str:
    headings = ("Column", "Kind", "Unit", "Filled", "Blank", "Mean", "SD", "Holds")
    doubts = of_kind(table.notes, NoteKind.ROW_DOUBT)
    notes = [note for note in table.notes if note not in doubts]
    if len(table.sheets) > 1:
        notes.append(f"--sheet chooses among {listed([repr(name) for name in table.sheets], 30)}.")
    warnings = doubts + [str(Ambiguous(question)) for question in table.questions]
    warnings += [f"{column.fault} The column is read as text." for column in table.columns if column.fault]
    parts = [
        f"{table.file_name}: {count(len(table.frame), 'row')}, {count(len(columns), 'column')}",
        _bullets("!", warnings),
        table_text(FigureTable("", headings, tuple(map(_line, columns)))),
        _bullets("-", notes),
    ]
    # A file's control characters must not reach the terminal.
    text = "\n\n".join(filter(None, parts))
    return "".join(character if character.isprintable() or character == "\n" else " " for character in text)


def _line(column: ColumnSummary) -> tuple[str, ...]:
    if column.minimum is None:
        holds = textwrap.shorten(", ".join(text[:30] for text in column.first), 50, placeholder=" ...")
    else:
        ends = (column.minimum, column.maximum)
        holds = " to ".join(end if isinstance(end, str) else number(end, 6) for end in ends)
    kind = "in doubt" if column.question else column.kind
    figures = (f"{column.count:,}", f"{column.missing:,}", number(column.mean, 6), number(column.sd, 6))
    return (column.name, kind, column.unit, *figures, holds)


def _bullets(mark: str, lines: list[str]) -> str:
    return "\n".join(textwrap.fill(f"{mark} {line}", WIDTH, subsequent_indent="  ") for line in lines)
