"""An inferred study as a commented study file, to edit and run again."""

import os
import textwrap
from pathlib import Path
from typing import Any

import tomlkit
from msgspec import to_builtins
from tomlkit.items import Table as TomlTable

from analysis.errors import InputError
from analysis.explain.wording import number
from analysis.inference.document import Document, study_document
from analysis.inference.preview import Preview, RealFigures
from analysis.tables.read_options import Reading
from analysis.tables.table import Table
from analysis.validation.saving import write_file
from analysis.validation.sources import Source

OPENING = "Written by simval from two tables, to edit and give to `simval validate` or `simval load`."
PURPOSE = "Not yet stated"
COMMENTS = {
    "purpose": "the decision that the model is to support",
    "period": "what names each row's period",
    "independent": "your statement that consecutive periods do not affect each other",
    "run": "the column that names the runs, or false for one run",
    "paired": "whether the model was run on the real periods, so that they are matched by key",
    "measures": "where this side's columns differ from the definitions below",
    "statistic": "how a period's rows become one figure",
    "unweighted": "each row counts the same",
    "complete": "a period with a blank cell has no total",
    "filters": "these rows have no partner on the other side",
    "weight": "what each row's average is over",
    "scope": '"behaviour" needs the right timing and spread too; "mean" needs only the right average',
    "tolerance": 'the largest error that would not matter: 1.5, "5%" or [-1, 2]',
    "primary": "it does not count in the verdict",
    "must_pass": "a slot shown to be outside fails the model, but an unsettled one does not bar a pass",
}


def write_study_file(path: Path, preview: Preview, simulated: Source, real: Source, reading: Reading) -> None:
    """A study file is meant to be edited, so one that is there is never replaced by another."""
    if path.suffix.lower() != ".toml":
        raise InputError(f'A study file\'s name ends in .toml, and "{path.name}" does not.')
    document = study_document(preview.study, preview.plan.name, PURPOSE)
    contents: dict[Path, bytes] = {}
    document["real"] = _files(real, "real", path, reading, contents) | document["real"]
    version = document["versions"][0]
    files = _files(simulated, "simulated", path, reading, contents)
    document["versions"] = [{"name": version["name"], **files, **version}]
    contents[path] = _as_toml(document, preview).encode()
    for target, content in contents.items():
        if target.is_file() and target.read_bytes() != content:
            raise InputError(f"{target} is already there, and differs. Remove it, or choose another name.")
    for target, content in contents.items():
        write_file(target, content)


def _files(source: Source, side: str, study: Path, reading: Reading, contents: dict[Path, bytes]) -> Document:
    """The keys that say where a side's data is. DataFrames are added to `contents`, as CSV."""
    paths = list(source.paths)
    if not paths:
        reading = Reading(decimal=".", header_row=1, transposed=False, keep_totals=True)
        for position, table in enumerate(source.tables, 1):
            numbering = f"-{position}" if len(source.tables) > 1 else ""
            paths.append(study.with_name(f"{study.stem}-{side}{numbering}.csv"))
            contents[paths[-1]] = _as_csv(table)
    names = [_relative(path, study.parent) for path in paths]
    keys: Document = {"file": names[0]} if len(names) == 1 and "*" not in names[0] else {"files": names}
    return keys | ({"reading": to_builtins(reading)} if reading != Reading() else {})


def _as_csv(table: Table) -> bytes:
    """A duration keeps its unit, which also makes a time of day read as one."""
    frame = table.frame.copy()
    for column in table.columns:
        if column.unit:
            frame[column.name] = frame[column.name].map(f"{{!r}} {column.unit}".format, na_action="ignore")
    return frame.to_csv(index=False, lineterminator="\n").encode()


def _relative(path: Path, folder: Path) -> str:
    try:
        return Path(os.path.relpath(path.parent.resolve() / path.name, folder.resolve())).as_posix()
    except ValueError:  # on another drive
        return path.absolute().as_posix()


def _as_toml(document: Document, preview: Preview) -> str:
    toml = tomlkit.document()
    for sentence in (OPENING, *preview.taken):
        printable = "".join(letter if letter.isprintable() else " " for letter in sentence)
        for line in textwrap.wrap(printable, 100, subsequent_indent="  "):
            toml.add(tomlkit.comment(line))
    toml.add(tomlkit.nl())
    for key, value in document.items():
        if isinstance(value, dict):
            toml.add(key, _section(value))
        elif isinstance(value, list):
            sections = tomlkit.aot()
            for entry in value:
                sections.append(_section(entry, preview.figures[entry["key"]] if key == "measures" else None))
            toml.add(key, sections)
        else:
            toml.add(key, _commented(key, value))
    return tomlkit.dumps(toml)


def _section(entry: Document, figures: RealFigures | None = None) -> TomlTable:
    section = tomlkit.table()
    for key, value in entry.items():
        if value != "":
            section.add(key, _commented(key, value))
    if figures and "tolerance" not in entry:
        section.add(tomlkit.comment(f"tolerance = ?  # {COMMENTS['tolerance']}"))
        section.add(
            tomlkit.comment(f"The real mean is {number(figures.mean)}, with SD {number(figures.sd)}.")
        )
    return section


def _commented(key: str, value: object) -> Any:
    item = _inline(value)
    if key in COMMENTS:
        item.comment(COMMENTS[key])
        item.trivia.comment_ws = "  "
    return item


def _inline(value: Any) -> Any:
    if not isinstance(value, dict):
        return tomlkit.item(list(value) if isinstance(value, tuple) else value)
    table = tomlkit.inline_table()
    for key, each in value.items():
        table.add(key, _inline(each))
    return table
