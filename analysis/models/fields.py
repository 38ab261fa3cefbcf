import json
import math
import secrets
from typing import Any

from django.core.exceptions import NON_FIELD_ERRORS, ValidationError
from django.core.validators import MaxLengthValidator
from django.db import models

from analysis.errors import InputError
from analysis.jsonable import jsonable

NAME_LENGTH = 200
TEXT_LENGTH = 10_000
TEXT_LIMIT = [MaxLengthValidator(TEXT_LENGTH)]


class DocumentField(models.JSONField):
    """JSON kept as text, and not for querying.

    PostgreSQL's jsonb reorders keys and rewrites numbers, which would change reports and fingerprints.
    """

    def db_type(self, connection: Any) -> str:
        return "text"

    def get_db_prep_value(self, value: Any, connection: Any, prepared: bool = False) -> str:
        return json.dumps(jsonable(value), separators=(",", ":"))


def new_token() -> str:
    """128 random bits, in characters that mail programs do not trim from the end of a link."""
    return secrets.token_hex(16)


def save_valid(instance: models.Model) -> None:
    """Save under the limits that a form would apply, for values that come from commands and files."""
    try:
        _refuse_unstorable(instance)
        instance.full_clean()
    except ValidationError as error:
        field, messages = next(iter(error.message_dict.items()))
        where = "" if field == NON_FIELD_ERRORS else f", {field.replace('_', ' ')}"
        subject = f"{instance._meta.verbose_name} “{str(instance)[:60]}”"
        raise InputError(f"The {subject}{where}: {messages[0]}") from error
    instance.save()


def _refuse_unstorable(instance: models.Model) -> None:
    """Forms catch these, and model validation does not."""
    for name, value in vars(instance).items():
        if isinstance(value, float) and not math.isfinite(value):
            raise ValidationError({name: "Enter a finite number."})
        if isinstance(value, str) and "\0" in value:
            raise ValidationError({name: "Null characters are not allowed."})
