"""SUMO's XML output, read with a row for each trip, step or other record, and a column for each attribute.

A row also has the attributes of the elements around it (interval_begin), and of those within it
(emissions_CO2_abs). Each kind of element is a "sheet", and the commonest is read unless another is chosen.
"""

import re
from collections import Counter
from collections.abc import Callable
from xml.parsers import expat

import numpy as np

from analysis.errors import InputError
from analysis.explain.wording import count, listed
from analysis.notes import Note, NoteKind
from analysis.tables import limits
from analysis.tables.parsing.grid import Grid, ReadContext, grid_of_records

ROOTS = re.compile(r"<(tripinfos|summary|meandata|detector|instantE1|stops|statistics|\w+-export)[\s>]")
# SUMO's own mark for "no value". Elsewhere -1 may be a real number.
UNSET = ("arrival", "depart", "meanWaitingTime", "meanTravelTime", "meanSpeed", "meanSpeedRelative", "speed")
Attributes = dict[str, str]


def recognises(head: str) -> bool:
    return head.lstrip().startswith("<") and bool(ROOTS.search(head) or "sumo.dlr.de/xsd" in head)


def read(content: bytes, context: ReadContext) -> Grid:
    tag = _choose_element(content, context)
    rows = _Rows(tag, context.name)
    _parse(content, rows.open, rows.close, context.name)
    context.notes.append(f"This is SUMO's output, read with a row for each <{tag}>.")
    for other, number in rows.passed_over.items():
        text = f"Left out {count(number, f'<{other}> element')}. To read those, choose {other} as the sheet."
        context.notes.append(Note(text, NoteKind.LEFT_OUT))
    grid = grid_of_records(rows.records, context.name)
    context.other_names |= {name: f"{tag}_{name}" for name in grid.names}  # as SUMO's xml2csv names them
    _blank_unset(grid, tag, context)
    return grid


def _choose_element(content: bytes, context: ReadContext) -> str:
    tags: Counter[str] = Counter()
    open_tags: list[str] = []

    def tally(tag: str, attributes: Attributes) -> None:
        tags[tag] += bool(attributes) or not tags
        open_tags.append(tag)
        if len(open_tags) > limits.MAX_XML_DEPTH:
            raise InputError(f"{context.name} is nested more than {limits.MAX_XML_DEPTH} deep.")

    _parse(content, tally, lambda tag: open_tags.pop(), context.name)
    root, *inner = +tags
    if root == "statistics":  # one element for each subject, and so one row for the run
        return root
    if not inner:
        raise InputError(f"{context.name} is SUMO's output, but holds no records.")
    context.sheets = tuple(inner[:100])
    chosen = context.reading.sheet or (
        "tripinfo" if "tripinfo" in inner else max(inner, key=tags.__getitem__)
    )
    if chosen not in inner:
        raise InputError(f'{context.name} has no element "{chosen}". It has {listed(inner, 20)}.')
    limits.check_shape(tags[chosen], 1, context.name)
    context.settle(sheet=chosen)
    return chosen


class _Rows:
    """Gathers a record for each element with one tag, as the parser opens and closes them."""

    def __init__(self, tag: str, file_name: str) -> None:
        self.tag, self.file_name = tag, file_name
        self.records: list[Attributes] = []
        self.passed_over: Counter[str] = Counter()
        self.around: list[tuple[str, Attributes, int]] = []  # each open element, and the records before it

    def open(self, tag: str, attributes: Attributes) -> None:
        attributes = {
            name: value for name, value in attributes.items() if not name.startswith(("xmlns", "xsi:"))
        }
        before = len(self.records)
        if tag == self.tag:
            outer = {f"{t}_{name}": value for t, each, _ in self.around[1:] for name, value in each.items()}
            self.records.append(outer | attributes)
            limits.check_shape(len(self.records), len(self.records[-1]), self.file_name)
        elif self._is_in_a_record():
            inner = {f"{tag}_{name}": value for name, value in attributes.items()}
            if inner.keys() & self.records[-1].keys():
                self.passed_over[tag] += 1  # a second of its kind
            else:
                self.records[-1] |= inner
        self.around.append((tag, attributes, before))

    def close(self, tag: str) -> None:
        _, attributes, before = self.around.pop()
        if (
            len(self.around) == 1
            and attributes
            and before == len(self.records)
            and not self._is_in_a_record()
        ):
            self.passed_over[tag] += 1

    def _is_in_a_record(self) -> bool:
        return any(tag == self.tag for tag, _, _ in self.around)


def _parse(
    content: bytes, opened: Callable[[str, Attributes], None], closed: Callable[[str], object], file_name: str
) -> None:
    def refuse_doctype(*declaration: object) -> None:
        raise InputError(
            f"{file_name} has a DOCTYPE, which may declare entities. SUMO writes none: remove it."
        )

    parser = expat.ParserCreate("utf-8")
    parser.StartDoctypeDeclHandler = refuse_doctype
    parser.StartElementHandler, parser.EndElementHandler = opened, closed
    try:
        parser.Parse(content.lstrip(), True)
    except expat.ExpatError as error:
        raise InputError(
            f"{file_name}, line {error.lineno} is not valid XML: {expat.ErrorString(error.code)}. "
            "If SUMO was still running or was stopped, the file is incomplete."
        ) from None


def _blank_unset(grid: Grid, tag: str, context: ReadContext) -> None:
    for name, cells in zip(grid.names, grid.columns, strict=True):
        if name in UNSET and (unset := (cells == "-1.00") | (cells == "-1")).any():
            cells[unset] = np.nan
            context.notes.append(f'In "{name}", -1 is SUMO\'s mark for no value, and is read as a blank.')
            if (tag, name) == ("tripinfo", "arrival"):
                context.doubt(grid.rows[unset], "for trips that had not ended, whose times are cut short")
