"""Emailing a panel its links."""

from django.urls import path

from reviews.mail import views

urlpatterns = [
    path("rounds/<int:number>/email/", views.email, {"kind": "round"}, name="round_email"),
    path("rounds/line-ups/<int:number>/email/", views.email, {"kind": "lineup"}, name="lineup_email"),
    path("reviews/<int:number>/email/", views.email, {"kind": "review"}, name="review_email"),
]
