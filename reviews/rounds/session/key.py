"""The expert's page once the round has closed: the key, their own score, replies and the debrief."""

from django import forms
from django.db import transaction
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.utils.translation import gettext as _

from analysis.stats.turing.judgments import right_call
from analysis.web.forms import posted, text_field
from reviews.panels.conversations import AnswersForm
from reviews.panels.expert_access import expert_page
from reviews.rounds.debriefs import save_debriefs
from reviews.rounds.overlap import would_tell
from reviews.rounds.session.sitting import Sitting


def key_page(request: HttpRequest, sitting: Sitting) -> HttpResponse:
    seat, design = sitting.seat, sitting.round.seal.opened()
    cards = {card.number: card for card in design.deck}
    calls = dict(seat.judgments.filter(final=True).values_list("report", "call"))
    in_order = list(enumerate((cards[number] for number in seat.order), start=1))
    caught = {
        position: card for position, card in in_order if card.source == calls.get(card.number) == "simulated"
    }

    form = forms.Form(posted(request))
    for position in caught:
        form.fields[f"text_{position}"] = text_field(_("How did you know?"), rows=4, required=False)
    # One form on the page holds both, so that either button keeps all that was typed.
    answers = AnswersForm(seat, posted(request))
    if form.is_valid() and answers.is_valid():
        texts = {card.number: form.cleaned_data[f"text_{position}"] for position, card in caught.items()}
        with transaction.atomic():
            save_debriefs(seat, texts)
            answered = answers.save()
        return HttpResponseRedirect(sitting.url() + ("?saved" if answered or any(texts.values()) else ""))

    context = {
        "token": seat.token,
        "form": form,
        "answers": answers,
        "saved": "saved" in request.GET,
        "closed_at": sitting.round.closed_at,
        "answered": len(calls),
        "correct": sum(right_call(cards[number].source) == call for number, call in calls.items()),
    }
    if would_tell(design, seat.expert_id):
        typed = [field for field in form if field.value()]
        return expert_page("rounds/session/key.html", context | {"withheld": True, "typed": typed})
    said = list(seat.debriefs.all())
    context |= {
        "key": [
            (
                position,
                card.source,
                design.altered_figure(card),
                calls.get(card.number),
                right_call(card.source),
            )
            for position, card in in_order
        ],
        "caught": [
            (position, card.report, form[f"text_{position}"], [d for d in said if d.report == card.number])
            for position, card in caught.items()
        ],
    }
    return expert_page("rounds/session/key.html", context)
