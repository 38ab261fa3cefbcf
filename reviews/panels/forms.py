from django import forms
from django.http import QueryDict

from analysis.models.fields import NAME_LENGTH
from analysis.web.forms import text_field


class DetailsForm(forms.Form):
    name = forms.CharField(
        max_length=NAME_LENGTH,
        help_text="Only to correct it. For a different person, add a new expert to the panel.",
    )
    role = forms.CharField(max_length=NAME_LENGTH, required=False, help_text="Such as “Ward manager”.")
    email = forms.EmailField(
        label="Email address",
        max_length=254,
        required=False,
        help_text="If a link went to the wrong address, replace that link too.",
    )


class ErasureForm(forms.Form):
    role_too = forms.BooleanField(
        label="Erase their role too",
        required=False,
        help_text="Do this if the role alone would say who they are.",
    )


class SeatForm(forms.Form):
    """Adds an expert to a panel. It asks for a reason only when the blind calls for one."""

    reason_field = ""  # named as the seat's field that keeps the reason. Empty where no reason will do

    name = forms.CharField(
        max_length=NAME_LENGTH, widget=forms.TextInput(attrs={"list": "known-experts", "autocomplete": "off"})
    )
    role = forms.CharField(max_length=NAME_LENGTH, required=False)
    email = forms.EmailField(max_length=254, required=False)

    def __init__(self, data: QueryDict | None = None) -> None:
        super().__init__(data)
        if self.reason_field:
            self.fields[self.reason_field] = text_field("Reason to add them even so", rows=2, required=False)

    def reason_if_asked(self) -> forms.BoundField | None:
        if not self.reason_field:
            return None
        field = self[self.reason_field]
        return field if field.errors or field.value() else None
