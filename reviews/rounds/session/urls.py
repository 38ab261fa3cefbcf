from django.urls import path

from reviews.rounds.session import views

urlpatterns = [
    path("judge/<slug:token>/<int:position>/", views.report, name="session_report"),
    path("judge/<slug:token>/", views.start, name="session"),
    path("judge/<slug:token>/briefing/", views.briefing, name="session_briefing"),
    path("judge/<slug:token>/overview/", views.overview, name="session_overview"),
]
