from django import forms


class ExportForm(forms.Form):
    named = forms.BooleanField(
        label="Name the experts",
        required=False,
        help_text="Otherwise they appear as Expert 1, Expert 2 and so on, with their roles. "
        "Email addresses and links never go in.",
    )


class UploadForm(forms.Form):
    file = forms.FileField(
        label="Evidence bundle",
        help_text="The zip as you received it. Do not unpack it.",
        max_length=255,
        widget=forms.FileInput(attrs={"accept": ".zip"}),
    )
