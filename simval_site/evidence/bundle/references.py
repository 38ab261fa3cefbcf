"""Between rows and records. A record's fields are the list of what crosses; no row's id ever does."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any, TypeVar

from django.core.exceptions import ValidationError
from django.db.models import Model
from msgspec import Struct

from analysis.errors import InputError
from analysis.models import Measure, Version
from reviews.models import FindingSource

R = TypeVar("R", bound=Struct)
M = TypeVar("M", bound=Model)

KNOWN_BY: dict[type[Model], str] = {Version: "name", Measure: "key", FindingSource: "key"}


def _known_by(model: type[Model]) -> str:
    return KNOWN_BY.get(model, "number")


class Recorder:
    """Makes records of rows. A row must be introduced before another can refer to it."""

    def __init__(self) -> None:
        self._names: dict[tuple[type[Model], int], object] = {}

    def introduce(self, rows: Iterable[M]) -> list[M]:
        """Rows that have no number of their own are numbered in order."""
        listed = list(rows)
        for place, row in enumerate(listed, 1):
            self._names[type(row), row.pk] = getattr(row, _known_by(type(row)), place)
        return listed

    def name(self, row: Model) -> Any:
        return self._names[type(row), row.pk]

    def record(self, shape: type[R], row: Model, **given: object) -> R:
        taken = {name: self._value(row, name) for name in shape.__struct_fields__ if name not in given}
        return shape(**taken, **given)

    def records(self, shape: type[R], rows: Iterable[Model]) -> list[R]:
        return [self.record(shape, row) for row in rows]

    def _value(self, row: Model, name: str) -> object:
        field: Any = row._meta.get_field(name)
        if field.many_to_many:
            return [self.name(other) for other in sorted(getattr(row, name).all(), key=lambda each: each.pk)]
        value = getattr(row, field.attname)
        # Only a bundle that withholds a round can refer to what is not there, and it cannot be imported.
        return self._names.get((field.related_model, value)) if field.is_relation else value


class Builder:
    """Stores rows made of records, under the limits that a form would apply."""

    def __init__(self) -> None:
        self._rows: defaultdict[type[Model], dict[object, Any]] = defaultdict(dict)

    def store(self, model: type[M], records: Iterable[Struct], **shared: object) -> list[M]:
        return self.store_each(model, [(record, shared) for record in records])

    def store_each(self, model: type[M], entries: Sequence[tuple[Struct, dict[str, Any]]]) -> list[M]:
        """Each record comes with the values that it does not hold, or that replace its own."""
        rows = model._default_manager.bulk_create([self._row(model, *entry) for entry in entries])
        pairs = [(record, row) for (record, _), row in zip(entries, rows, strict=True)]
        self._rows[model].update((getattr(record, _known_by(model), None), row) for record, row in pairs)
        for field in model._meta.fields:
            if field.related_model is model:
                linked = [(row, to) for record, row in pairs if (to := getattr(record, field.name))]
                for row, to in linked:
                    setattr(row, field.name, self._find(model, to))
                for row, _ in linked:
                    _refuse_circle(row, field.name)
                model._default_manager.bulk_update([row for row, _ in linked], [field.name], batch_size=200)
        for many in model._meta.many_to_many:
            for record, row in pairs:
                others = [self._find(many.related_model, name) for name in getattr(record, many.name)]
                getattr(row, many.name).add(*others)
        return rows

    def _find(self, model: Any, name: object) -> Any:
        if name not in self._rows[model]:
            raise InputError(f"It refers to the {model._meta.verbose_name} “{name}”, which it does not hold.")
        return self._rows[model][name]

    def _row(self, model: type[M], record: Struct, given: dict[str, Any]) -> M:
        values, unchecked = dict(given), set()
        for field in model._meta.fields:
            value = getattr(record, field.name, None)
            if isinstance(value, str) and "\0" in value:
                raise InputError(f"The {field.name} of a {model._meta.verbose_name} holds a null character.")
            if field.is_relation or value in (None, "", (), [], {}):
                unchecked.add(field.name)
            if value is not None and field.name not in given and field.related_model is not model:
                values[field.name] = self._find(field.related_model, value) if field.is_relation else value
        row = model(**values)
        try:
            row.clean_fields(exclude=unchecked)
        except ValidationError as error:
            name, messages = next(iter(error.message_dict.items()))
            raise InputError(f"The {name} of a {model._meta.verbose_name}: {messages[0]}") from error
        return row


def _refuse_circle(start: Model, link: str) -> None:
    """Pages follow such links to their end."""
    seen, row = set(), start
    while row is not None:
        if row.pk in seen:
            raise InputError(f"The link “{link.replace('_', ' ')}” of {start} goes round in a circle.")
        seen.add(row.pk)
        row = getattr(row, link)
