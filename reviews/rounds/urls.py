from django.urls import include, path

from reviews.panels.urls import seat_routes
from reviews.rounds.paper import views as paper
from reviews.rounds.views import flags, results, rounds, seats

one_round = [
    path("", rounds.show, name="round"),
    path("design/", rounds.design, name="round_design"),
    path("discard/", rounds.discard, name="round_discard"),
    path("flags/accept/", rounds.accept_flag, name="flag_accept"),
    path("flags/mend/", flags.mend, name="flag_mend"),
    path("open/", rounds.open_, name="round_open"),
    path("close/", rounds.close, name="round_close"),
    path("deck/", results.deck, name="round_deck"),
    path("judgments.csv", results.export, name="round_export"),
    path("panel/", seats.add, name="seat_add"),
    *seat_routes("round", "seat"),
    path("panel/<int:seat_id>/deck.pdf", paper.deck, name="paper_deck"),
    path("panel/<int:seat_id>/answers/", paper.answers, name="paper_answers"),
]

urlpatterns = [
    path("rounds/", rounds.rounds, name="rounds"),
    path("rounds/new/", rounds.new, name="round_new"),
    path("rounds/<int:number>/", include(one_round)),
]
