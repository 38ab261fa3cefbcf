"""A log with a row for each event, turned into a row for each entity and a column for each event.

A wait is then the gap between two columns, as it is in any other log.
"""

import re
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from msgspec import structs
from numpy.typing import NDArray

from analysis.errors import InputError
from analysis.explain.wording import count, listed
from analysis.notes import Note, NoteKind
from analysis.tables import limits
from analysis.tables.parsing.zones import with_clock_changes
from analysis.tables.run_keys import is_run_name
from analysis.tables.table import Column, Table, as_texts, place

Positions = NDArray[np.intp]
MOST_EVENTS = 200
NAMES_EVENTS = re.compile(r"event(.?(name|type))?|activity", re.I)


def by_entity(table: Table) -> Table:
    """The table as it is, unless its reading names the columns of an event log."""
    reading = table.reading
    names = (reading.entity_column, reading.event_column, reading.time_column)
    if not any(names):
        return _with_hint(table)
    if not all(names) or len(set(names)) < 3:
        raise InputError(
            f"To read {table.file_name} as a log of events, name three different columns: the entity's "
            "(entity_column), the event's (event_column) and the time's (time_column)."
        )
    entity, event, time = (table.column(name or "") for name in names)
    return _Log(table, entity, event, time).table_of_entities()


def _with_hint(table: Table) -> Table:
    for column in table.columns:
        if column.kind == "text" and NAMES_EVENTS.fullmatch(column.name):
            hint = (
                f'If each row is an event ("{column.name}"), simval can make a row for each entity, with the '
                "time of each of its events: name the entity, event and time columns in how it is read."
            )
            return replace(table, notes=(*table.notes, hint))
    return table


class _Log:
    def __init__(self, table: Table, entity: Column, event: Column, time: Column) -> None:
        self.table, self.event, self.time = table, event, time
        self.notes = list(table.notes)
        self.times: NDArray[Any] = (
            table.times(time.name) if time.kind == "datetime" else table.numbers(time.name)
        )
        # Each run numbers its entities afresh.
        runs = [c.name for c in table.columns if is_run_name(c.name) and c not in (entity, event, time)]
        self.keys = [*runs, entity.name]
        self.event_codes, events = pd.factorize(table.frame[event.name])
        self.events = as_texts(pd.Series(events))
        if len(self.events) > MOST_EVENTS:
            raise InputError(
                f'{table.file_name}, column "{event.name}" has {len(self.events):,} different values, '
                f"and a log may have {MOST_EVENTS} kinds of event. Is it the column that names the event?"
            )
        self.order, self.cases = self._in_cases(self._usable_rows(entity))

    def table_of_entities(self) -> Table:
        openings = self.order[np.diff(self.cases, prepend=-1) > 0]
        limits.check_shape(len(openings), len(self.table.columns) + len(self.events), self.table.file_name)
        in_file_order = np.argsort(openings)
        rows = self.table.rows[openings[in_file_order]]
        columns, cells = self._carried_columns()
        steady = self.table.steady_times(self.time.name) if self.time.clock_changes else self.times
        for code, name in enumerate(self.events):
            found = self._first_of(code, len(openings))
            while name in cells:
                name += " (event)"
            cells[name] = pd.Series(self.times[found]).where(found >= 0)
            column = Column(name, self.time.kind if self.time.kind != "text" else "number", self.time.unit)
            if self.time.clock_changes:
                ahead = (self.times - steady)[found[in_file_order]] / np.timedelta64(1, "m")
                column = with_clock_changes(column, np.nan_to_num(ahead).astype(np.int64), rows)
            columns.append(column)
        self.notes.append(
            f'The log is read with a row for each "{self.keys[-1]}", {len(rows):,} in all, and the '
            f"time of each event: {listed(self.events)}."
        )
        frame = pd.DataFrame(cells).take(in_file_order).set_axis(rows)
        return replace(self.table, frame=frame, columns=tuple(columns), notes=tuple(self.notes))

    def _usable_rows(self, entity: Column) -> Positions:
        usable = (
            self.table.frame[[entity.name, self.event.name, self.time.name]].notna().all(axis=1).to_numpy()
        )
        if not usable.any():
            raise InputError(f"{self.table.file_name} has no row with an entity, an event and a time.")
        if lacking := int((~usable).sum()):
            text = f"Left out {count(lacking, 'row')} of the log with no entity, event or time."
            self.notes.append(Note(text, NoteKind.LEFT_OUT))
        return np.flatnonzero(usable)

    def _in_cases(self, usable: Positions) -> tuple[Positions, Positions]:
        """The rows by entity and time, and the case of each. An entity that begins again is a new case."""
        entities = self.table.frame.groupby(self.keys, sort=False, dropna=False).ngroup().to_numpy()
        order = usable[np.lexsort((self.times[usable], entities[usable]))]
        is_first = np.diff(entities[order], prepend=-1) != 0
        opening_event = np.bincount(self.event_codes[order[is_first]]).argmax()
        opens = self.event_codes[order] == opening_event
        # Only a second opening counts, so that events at one moment may come in any order.
        has_opened = pd.Series(opens).groupby(entities[order]).cumsum().to_numpy() > 1
        begins_again = opens & has_opened
        if again := int(begins_again.sum()):
            self.notes.append(
                f'Where "{self.events[opening_event]}" comes again for the same "{self.keys[-1]}", a new row '
                f"begins ({count(again, 'time')})."
            )
        return order, np.cumsum(is_first | begins_again) - 1

    def _first_of(self, code: int, size: int) -> Positions:
        """For each case, the row where that event first happens, or -1."""
        happens = self.event_codes[self.order] == code
        rows, cases = self.order[happens], self.cases[happens]
        is_first = np.diff(cases, prepend=-1) > 0
        if repeats := int((~is_first).sum()):
            where = place(self.table.file_name, self.table.rows[rows[~is_first].min()], self.event.name)
            text = (
                f'Left out {count(repeats, "row")} where "{self.events[code]}" happens again to the same '
                f'"{self.keys[-1]}". Its first time is used (first repeat: {where}).'
            )
            self.notes.append(Note(text, NoteKind.LEFT_OUT))
        found = np.full(size, -1)
        found[cases[is_first]] = rows[is_first]
        return found

    def _carried_columns(self) -> tuple[list[Column], dict[str, pd.Series]]:
        """The columns that say one thing of each entity, such as its kind."""
        columns, cells, varying = [], {}, []
        for column in self.table.columns:
            if column in (self.event, self.time):
                continue
            by_case = self.table.frame[column.name].take(self.order).groupby(self.cases)
            if by_case.nunique().max() > 1:
                varying.append(f'"{column.name}"')
            else:
                columns.append(structs.replace(column, clock_changes=()))
                cells[column.name] = by_case.first()
        if varying:
            self.notes.append(f"Columns that change from event to event are not kept: {listed(varying)}.")
        return columns, cells
