"""Turning TOML values into structures, with mistakes worded for the person who wrote the file."""

import difflib
import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

import msgspec
from msgspec import inspect

from analysis.errors import InputError

T = TypeVar("T")
_TYPES = {
    "str": "text in quotes",
    "int": "a whole number",
    "float": "a number",
    "bool": "true or false",
    "array": "a list",
    "object": "a table",
}


@contextmanager
def at(key: str) -> Iterator[None]:
    """Says where any mistake within lies."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{key}: {error}") from None


def checked(raw: Any, kind: type[T]) -> T:
    try:
        return msgspec.convert(raw, kind)
    except msgspec.ValidationError as error:
        problem, _, path = str(error).partition(" - at `$")
        path = path.strip("`.").replace("[...]", "")
        # People count entries from 1.
        where = re.sub(r"\[(\d+)\]", lambda index: f"[{int(index[1]) + 1}]", path)
        sentence = _reworded(problem, _types_at(kind, path))
        raise InputError(f"{where}: {sentence}" if where else sentence) from None


def unknown(what: str, name: str, known: list[str]) -> str:
    near = difflib.get_close_matches(name, known, 1)
    hint = f'Did you mean "{near[0]}"?' if near else f"The choices are: {', '.join(known) or 'none'}."
    return f'there is no {what} "{name}". {hint}'


def _reworded(problem: str, types: list[inspect.Type]) -> str:
    if found := re.fullmatch(r"Object contains unknown field `(.*)`", problem, re.DOTALL):
        names = [field.name for t in types if isinstance(t, inspect.StructType) for field in t.fields]
        return unknown("key", found[1], list(dict.fromkeys(names)))
    if found := re.fullmatch(r"Object missing required field `(.*)`", problem):
        return f'the key "{found[1]}" is missing.'
    if found := re.fullmatch(r"Invalid enum value '(.*)'", problem):
        choices = [str(value) for t in types if isinstance(t, inspect.LiteralType) for value in t.values]
        return unknown("choice", found[1], choices)
    if "matching regex" in problem:
        if "a-z" in problem:
            return "use only small letters, digits and hyphens."
        return "use only letters, digits, _ and -." if "w-" in problem else "it cannot be empty."
    worded = re.sub(r"`([a-z |]+)`", lambda names: _type_names(names[1]), problem)
    return worded[0].lower() + worded[1:].replace(", got", ", but found") + "."


def _type_names(names: str) -> str:
    return " or ".join(_TYPES.get(name, name) for name in names.split(" | ") if name != "null")


def _types_at(kind: type, path: str) -> list[inspect.Type]:
    types = _members(inspect.type_info(kind))
    for name in re.findall(r"[a-z_]+", path):
        fields = [field for t in types if isinstance(t, inspect.StructType) for field in t.fields]
        types = [member for field in fields if field.name == name for member in _members(field.type)]
    return types


def _members(info: inspect.Type) -> list[inspect.Type]:
    if isinstance(info, inspect.UnionType):
        return [member for each in info.types for member in _members(each)]
    return _members(info.item_type) if isinstance(info, inspect.VarTupleType) else [info]
