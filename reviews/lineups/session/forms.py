from typing import Any

from django import forms
from django.utils.translation import gettext as _

from analysis.web.forms import text_field


class PickForm(forms.Form):
    def __init__(self, charts: int, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        choose = _("Pick the chart that you think is real. If you cannot tell, go with your hunch.")
        self.fields["pick"] = forms.TypedChoiceField(
            label=_("Your pick"),
            choices=[(position, position) for position in range(1, charts + 1)],
            coerce=int,
            error_messages={"required": choose, "invalid_choice": choose},
        )
        self.fields["comment"] = text_field(
            _("What made you think so?"),
            required=False,
            help_text=_("What does it do that the others do not? That is what helps most."),
        )
