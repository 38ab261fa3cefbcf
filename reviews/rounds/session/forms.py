from django import forms
from django.utils.translation import gettext_lazy as _

from analysis.web.forms import text_field
from reviews.models import Judgment


class JudgmentForm(forms.Form):
    call = forms.ChoiceField(
        label=_("Your call"),
        choices=Judgment.Call.choices,
        error_messages={"required": _("Choose real or simulated. If you cannot tell, go with your hunch.")},
    )
    confidence = forms.TypedChoiceField(
        label=_("How sure are you?"),
        choices=Judgment.Confidence.choices,
        coerce=int,
        empty_value=None,
        required=False,
    )
    comment = text_field(_("What made you think so?"), required=False)
