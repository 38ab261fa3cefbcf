from django.urls import path

from reviews.face_validity.session import views

urlpatterns = [
    path("review/<slug:token>/", views.start, name="review_session"),
    path("review/<slug:token>/briefing/", views.briefing, name="review_session_briefing"),
    path("review/<slug:token>/go-on/", views.reveal, name="review_session_reveal"),
    path("review/<slug:token>/overview/", views.overview, name="review_session_overview"),
    path("review/<slug:token>/page/<slug:page>/", views.sheet, name="review_session_page"),
]
