"""Line-ups are listed with the rounds, so their addresses are under the rounds'."""

from django.urls import include, path

from reviews.lineups import views
from reviews.panels.urls import seat_routes

one_lineup = [
    path("", views.show, name="lineup"),
    path("design/", views.design, name="lineup_design"),
    path("discard/", views.discard, name="lineup_discard"),
    path("open/", views.open_, name="lineup_open"),
    path("close/", views.close, name="lineup_close"),
    path("picks.csv", views.export, name="lineup_export"),
    path("panel/", views.add_expert, name="lineup_seat_add"),
    *seat_routes("lineup", "lineup_seat"),
]

urlpatterns = [
    path("rounds/line-ups/new/", views.new, name="lineup_new"),
    path("rounds/line-ups/<int:number>/", include(one_lineup)),
]
