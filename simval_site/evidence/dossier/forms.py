from django import forms

from analysis.web.forms import text_field
from simval_site.models import Dossier
from simval_site.models.dossiers import USUAL_STANDARD


class DraftForm(forms.Form):
    paper = forms.ChoiceField(label="Paper size", choices=Dossier.Paper.choices, initial=Dossier.Paper.A4)
    standard = forms.ChoiceField(
        label="Reporting standard",
        choices=Dossier.Standard.choices,
        initial=USUAL_STANDARD,
        required=False,
        help_text="An appendix gives the page for each of its items. TRACE suits any model, STRESS-DES is "
        "for discrete-event studies, and MIL-STD-3022 is the US defence standard.",
    )

    def clean_standard(self) -> str:
        return str(self.cleaned_data["standard"] or USUAL_STANDARD)


class IssueForm(DraftForm):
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
    despite_misprints = forms.BooleanField(
        label="Issue it even if some characters do not print as they should",
        required=False,
        help_text="Without this, simval stops and names any such characters.",
    )
