from typing import Any

from django import forms
from django.core.validators import MaxLengthValidator

PASSWORD_LENGTH = 1000


class LimitedPasswords(forms.BaseForm):
    """By a validator, since a browser would cut a pasted password down to `maxlength` without a word."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for name, field in self.fields.items():
            if "password" in name:
                field.validators.append(MaxLengthValidator(PASSWORD_LENGTH))
