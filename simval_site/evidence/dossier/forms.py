from django import forms

from analysis.web.forms import text_field
from simval_site.models import Dossier


def paper_field() -> forms.ChoiceField:
    return forms.ChoiceField(label="Paper size", choices=Dossier.Paper.choices, initial=Dossier.Paper.A4)


class DraftForm(forms.Form):
    paper = paper_field()


class IssueForm(forms.Form):
    covers = forms.IntegerField(widget=forms.HiddenInput)
    decision = forms.ChoiceField(
        label="Your decision",
        choices=Dossier.Decision.choices,
        widget=forms.RadioSelect,
        error_messages={"required": "Choose a decision."},
    )
    reasons = text_field(
        "Reasons, and any limits",
        rows=6,
        help_text="The first few lines go on page one, and all of it in the sign-off.",
    )
    named = forms.BooleanField(
        label="Print the experts’ names",
        required=False,
        help_text="Otherwise they are “Expert 1”, “Expert 2” and so on. Roles, comments and reasons are "
        "printed as they were typed, so read the draft for names.",
    )
    paper = paper_field()
    despite_misprints = forms.BooleanField(
        label="Issue it even if some characters do not print as they should",
        required=False,
        help_text="Without this, simval stops and names any such characters.",
    )
