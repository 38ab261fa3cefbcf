from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django import forms
from django.contrib import messages
from django.forms.renderers import TemplatesSetting
from django.http import HttpRequest, QueryDict

from analysis.errors import InputError
from analysis.models.fields import TEXT_LENGTH


class Renderer(TemplatesSetting):
    form_template_name = "forms/form.html"
    field_template_name = "forms/field.html"


def posted(request: HttpRequest) -> QueryDict | None:
    """A form's data. Unlike `request.POST or None`, an empty post still binds the form."""
    return request.POST if request.method == "POST" else None


def text_area(rows: int = 3) -> forms.Textarea:
    return forms.Textarea(attrs={"rows": rows})


def text_field(label: Any, *, rows: int = 3, **options: Any) -> forms.CharField:
    return forms.CharField(label=label, max_length=TEXT_LENGTH, widget=text_area(rows), **options)


@contextmanager
def refusal_on(form: forms.BaseForm, field: str | None = None) -> Iterator[None]:
    """Show a service's refusal on the form, which keeps what was typed."""
    try:
        yield
    except InputError as error:
        form.add_error(field, str(error))


@contextmanager
def refusal_as_message(request: HttpRequest) -> Iterator[None]:
    """For a button with nothing typed to keep."""
    try:
        yield
    except InputError as error:
        messages.error(request, str(error))


class ReasonForm(forms.Form):
    reason = text_field("Reason", help_text="It stays on record, and the dossier prints it.")
