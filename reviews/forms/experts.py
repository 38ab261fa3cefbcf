from django import forms

from analysis.models.fields import NAME_LENGTH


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
