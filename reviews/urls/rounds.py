from django.urls import include, path

from reviews.views import panels, results, rounds, seats

KIND = {"kind": "round"}

one_round = [
    path("", rounds.show, name="round"),
    path("design/", rounds.design, name="round_design"),
    path("discard/", rounds.discard, name="round_discard"),
    path("flags/accept/", rounds.accept_flag, name="flag_accept"),
    path("open/", rounds.open_, name="round_open"),
    path("close/", rounds.close, name="round_close"),
    path("deck/", results.deck, name="round_deck"),
    path("judgments.csv", results.export, name="round_export"),
    path("panel/", seats.add, name="seat_add"),
    path("panel/<int:seat_id>/remove/", panels.remove, KIND, name="seat_remove"),
    path("panel/<int:seat_id>/revoke/", panels.revoke, KIND, name="seat_revoke"),
    path("panel/<int:seat_id>/replace/", panels.replace, KIND, name="seat_replace"),
    path("panel/<int:seat_id>/exclude/", panels.exclude, KIND, name="seat_exclude"),
]

urlpatterns = [
    path("rounds/", rounds.rounds, name="rounds"),
    path("rounds/new/", rounds.new, name="round_new"),
    path("rounds/<int:number>/", include(one_round)),
]
