"""The backup file, as docs/backup.md describes it. Every later release must still read this format."""

import math
from collections.abc import Sequence
from typing import Any

from django.db import connection
from django.db.models import Field, JSONField, Model
from msgspec import Struct

from simval_site.database.schema import Migration

KIND = "simval backup"
VERSION = 1
MANIFEST = "manifest.json"


class Heading(Struct, frozen=True):
    """The part of the manifest that is the same in every version of the format."""

    format: str
    version: int


class Table(Struct, frozen=True):
    columns: list[str]
    rows: int


class Manifest(Heading, frozen=True):
    release: str
    made_at: str
    migrations: list[Migration]
    tables: dict[str, Table]

    def summary(self) -> dict[str, int]:
        counted = {"studies": "analysis_study", "accounts": "auth_user", "judgments": "reviews_judgment"}
        return {noun: self.tables[name].rows if name in self.tables else 0 for noun, name in counted.items()}


def member_name(table: str) -> str:
    return f"tables/{table}.jsonl"


def stored_fields(model: type[Model]) -> dict[str, Field]:
    """By column."""
    return {str(field.column): field for field in model._meta.local_fields}


def to_file(row: Sequence[object]) -> list[object]:
    """JSON has no infinity."""
    return [str(value) if isinstance(value, float) and not math.isfinite(value) else value for value in row]


def to_database(field: Field, value: Any) -> Any:
    # A document travels as its text, so that nothing can reorder its keys or rewrite its numbers.
    if value is None or isinstance(field, JSONField):
        return value
    return field.get_db_prep_save(field.to_python(value), connection)
