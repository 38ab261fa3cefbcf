"""The expert's page once the round has closed: the key, their own score, and "how did you know?"."""

from django import forms
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.utils.translation import gettext as _

from analysis.forms.base import posted, text_field
from reviews.session import answering
from reviews.session.door import expert_page
from reviews.session.sitting import Sitting


def key_page(request: HttpRequest, sitting: Sitting) -> HttpResponse:
    seat = sitting.seat
    cards = {card.number: card for card in sitting.round.seal.opened().deck}
    calls = dict(seat.judgments.filter(final=True).values_list("report", "call"))
    in_order = list(enumerate((cards[number] for number in seat.order), start=1))
    caught = {
        position: card for position, card in in_order if card.source == calls.get(card.number) == "simulated"
    }

    form = forms.Form(posted(request))
    for position in caught:
        form.fields[f"text_{position}"] = text_field(_("How did you know?"), rows=4, required=False)
    if form.is_valid():
        texts = {card.number: form.cleaned_data[f"text_{position}"] for position, card in caught.items()}
        answering.save_debriefs(seat, texts)
        return HttpResponseRedirect(sitting.url() + ("?saved" if any(texts.values()) else ""))

    said = list(seat.debriefs.all())
    context = {
        "token": seat.token,
        "form": form,
        "saved": "saved" in request.GET,
        "closed_at": sitting.round.closed_at,
        "answered": len(calls),
        "correct": sum(cards[number].source == call for number, call in calls.items()),
        "key": [(position, card.source, calls.get(card.number)) for position, card in in_order],
        "caught": [
            (position, card.report, form[f"text_{position}"], [d for d in said if d.report == card.number])
            for position, card in caught.items()
        ],
    }
    return expert_page("expert/key.html", context)
