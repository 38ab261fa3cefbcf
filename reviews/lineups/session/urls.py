from django.urls import path

from reviews.lineups.session import views

urlpatterns = [
    path("line-up/<slug:token>/", views.start, name="lineup_session"),
    path("line-up/<slug:token>/charts/", views.charts, name="lineup_session_charts"),
]
