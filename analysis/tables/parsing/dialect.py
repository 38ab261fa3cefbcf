"""What separates the cells of a text file, judged from its first lines."""

import csv
import re
from collections import Counter
from collections.abc import Iterator

from analysis.errors import InputError
from analysis.tables.parsing.grid import ReadContext
from analysis.tables.parsing.spellings import is_comment, is_label, is_value
from analysis.tables.read_options import Ambiguous, Question

# The earlier wins a tie: a comma is often inside a cell, and a tab seldom is.
DELIMITERS = {"\t": "tabs", ";": "semicolons", "|": "vertical bars", ",": "commas", " ": "spaces"}
SPELT_OUT = {"tab": "\t", "\\t": "\t", "space": " ", "comma": ",", "semicolon": ";"}
JUDGED_ON = 200

csv.field_size_limit(1 << 30)


def split(lines: list[str], delimiter: str) -> Iterator[tuple[list[str], int]]:
    """Each row's cells, and how many lines have been used up by its end."""
    if delimiter == " ":
        lines = [line.replace("\t", " ").strip() + "\n" for line in lines]
    # A quotation mark in a comment must not swallow the lines below it.
    tamed = (line.replace('"', "") if line.count('"') % 2 and is_comment(line) else line for line in lines)
    reader = csv.reader(tamed, delimiter=delimiter, skipinitialspace=True)
    for cells in reader:
        yield [cell.strip() for cell in cells], reader.line_num


def find_delimiter(lines: list[str], context: ReadContext) -> str:
    if (chosen := context.reading.delimiter) is not None:
        delimiter = SPELT_OUT.get(chosen.casefold(), chosen)
        if len(delimiter) != 1 or not delimiter.isascii() or delimiter in '"\r\n\0':
            raise InputError(f'The delimiter must be one plain character, "tab" or "space", not "{chosen}".')
        return delimiter
    if declared := re.fullmatch(r'"?sep=([^"\w])"?\r?\n', lines[0], re.ASCII):
        return declared[1] if declared[1].isascii() else ","
    filled = [line for line in lines if line.strip()]
    if not filled:
        raise InputError(f"{context.name} is empty in its first {len(lines):,} rows.")
    judged = ([line for line in filled if not is_comment(line)] or filled)[:JUDGED_ON]
    # The comment just above the data may be their header.
    remark = "".join(filled[: filled.index(judged[0])][-1:]).lstrip("#/% ").strip()
    if _is_one_column(judged, remark, context):
        return "\t" if any("," in line for line in judged) else ","
    scores = {delimiter: _score(judged, delimiter) for delimiter in DELIMITERS}
    # A delimiter that cuts through quoted cells loses to one that does not.
    tidy = [each for each in DELIMITERS if scores[each] and _quotes_whole_cells(judged, each)]
    best = max(tidy or scores, key=scores.__getitem__)
    if scores[best]:
        return best
    # Nothing is regular. A delimiter on the first line gives the clearest account of what is wrong.
    return next((each for each in "\t;," if each in judged[0] and each in "".join(judged[1:])), "\t")


def _is_one_column(lines: list[str], remark: str, context: ReadContext) -> bool:
    """Whether each line is one value, though it may hold a comma or a space: 4,5 or 12 min."""
    cells = [line.strip() for line in lines]
    start = next((index for index, cell in enumerate(cells) if is_value(cell)), len(cells))
    body = cells[start:]
    is_cut = any(is_label(cell) and re.search(r",|\d\s|\s\d", cell) for cell in body[:-1])
    if not body or is_cut or re.search(r"[\t;|]", "".join(body)):
        return False
    if heading := cells[start - 1] if start else remark:
        if any("," in cell for cell in body[: max(1, len(body) - 1)]):
            return "," not in heading
        gaps = heading.count(" ")
        return not any(re.search(r"\d \d+(\.|$)", cell) and cell.count(" ") == gaps for cell in body)
    for mark in ", ":
        if all(re.fullmatch(rf"-?\d+{mark}\d+", cell) for cell in cells):
            text = f'{context.name}, row 1: "{cells[0]}" can be read in more than one way.'
            choices = ((mark.strip() or "space", "two columns"), (";", "one number"))
            raise Ambiguous(Question(text, "delimiter", choices))
    return len({cell.count(",") for cell in cells}) > 1 or "," not in cells[0]


def _score(lines: list[str], delimiter: str) -> float:
    """How many rows have the commonest number of cells."""
    if delimiter != " " and not any(delimiter in line for line in lines):
        return 0
    rows = [cells for cells, _ in split(lines, delimiter)]
    widths = Counter(len(cells) for cells in rows if len(cells) > 1)
    if not widths:
        return 0
    width = max(widths, key=lambda each: (widths[each], each))
    regular = [cells for cells in rows if len(cells) == width]
    if widths.total() < max(2, len(rows) / 3) or (
        delimiter == " " and not _suits_spaces(rows, regular, lines)
    ):
        return 0
    if delimiter != "," or not any(each in lines[0] for each in ";\t|"):
        return len(regular)
    # Cutting in the wrong place leaves scraps such as "5;2", which are neither values nor words.
    scraps = sum(any(re.search(r"\d[;\t|]|[;\t|]\d", cell) for cell in cells[:50]) for cells in regular)
    return len(regular) - scraps / 2


def _quotes_whole_cells(lines: list[str], delimiter: str) -> bool:
    """Whether there are quotation marks, and with this delimiter they stand only around whole cells."""
    text, mark = "".join(lines), re.escape(delimiter)
    cell = rf'(?:"(?:[^"]|"")*+"|[^"{mark}\n]*+)'
    found = re.match(rf"(?:{cell}(?:{mark}|\r?\n|\Z))*+", text)
    # The last of these lines may end inside a cell.
    return bool(found and '"' in found[0] and found.end() >= 0.9 * len(text))


def _suits_spaces(rows: list[list[str]], regular: list[list[str]], lines: list[str]) -> bool:
    labels = [[cell for cell in cells[:50] if is_label(cell)] for cells in regular]
    cut_otherwise = sum(any(re.search("[,;|]", label) for label in row) for row in labels)
    if 2 * max(cut_otherwise, sum("\t" in line for line in lines)) > len(regular):
        return False
    with_values = [cells for cells in regular if any(map(is_value, cells[:50]))]
    if not with_values:
        return len(regular) == len(rows)
    return len(with_values) < len(regular) or not any(labels) or len(regular[0]) > 2
