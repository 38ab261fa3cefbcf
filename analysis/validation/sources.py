"""What a modeller hands over for one side, as tables: a file, a DataFrame, or one of either for each run."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeAlias

import pandas as pd

from analysis.errors import InputError
from analysis.study_file.files import load_files
from analysis.study_file.schema import SourceEntry
from analysis.tables.read_options import Reading
from analysis.tables.reader import read_table
from analysis.tables.table import Table
from analysis.validation.frames import table_from_frame, time_zone_of

OneTable: TypeAlias = "str | os.PathLike[str] | pd.DataFrame | pd.Series | Mapping[str, Any]"
Data: TypeAlias = "OneTable | Sequence[OneTable]"


@dataclass(frozen=True)
class Source:
    tables: tuple[Table, ...]
    paths: tuple[Path, ...] = ()  # as given, so one may be a pattern. DataFrames have none
    zone: object = None  # of a DataFrame's times

    @property
    def name(self) -> str:
        first, others = self.tables[0].file_name, len(self.tables) - 1
        return f"{first} and {others:,} more" if others else first


def read_source(data: Data, side: str, reading: Reading, zone: object = None) -> Source:
    """`side` is "simulated" or "real". It names a DataFrame in messages."""
    items = list(data) if isinstance(data, list | tuple) else [data]
    if not items:
        raise InputError(f"The {side} data is an empty list.")
    paths = [Path(item) for item in items if isinstance(item, str | os.PathLike)]
    if len(paths) == len(items):
        return _from_paths(paths, reading)
    frames = [_as_frame(item, side) for item in items]
    zone = zone or time_zone_of(frames[0])
    if len(frames) == 1:
        return Source((table_from_frame(frames[0], f"{side.title()} table", zone),), zone=zone)
    tables = [table_from_frame(frame, f"{side.title()} table {n}", zone) for n, frame in enumerate(frames, 1)]
    return Source(tuple(tables), zone=zone)


def _from_paths(paths: list[Path], reading: Reading) -> Source:
    paths = [path.expanduser() for path in paths]
    for path in paths:
        if path.is_dir():
            raise InputError(f'{path} is a folder. For one file for each run, give "{path / "*.csv"}".')
        if "*" not in str(path) and not path.exists():
            raise InputError(f"There is no file {path}.")
    files = load_files(Path(), SourceEntry(files=tuple(map(str, paths))))
    return Source(tuple(read_table(file.content, file.name, reading) for file in files), tuple(paths))


def _as_frame(item: Any, side: str) -> pd.DataFrame:
    if isinstance(item, pd.DataFrame):
        return item
    if isinstance(item, pd.Series):
        return item.to_frame("value" if item.name is None else item.name)
    if type(item).__module__.startswith("polars") and hasattr(item, "get_columns"):
        return pd.DataFrame({column.name: column.to_numpy() for column in item.get_columns()})
    if isinstance(item, Mapping):
        try:
            return pd.DataFrame(dict(item))
        except ValueError as error:
            raise InputError(f"The {side} columns do not make a table: {error}.") from None
    raise InputError(
        f"The {side} data must be a DataFrame, a path, or a list of either, not {type(item).__name__}. "
        'For plain numbers, name them: {"wait": values}.'
    )
