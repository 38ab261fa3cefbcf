"""Emailing a panel its links."""

from django.urls import path

from reviews.mail import views

urlpatterns = [
    path("rounds/<int:number>/email/", views.email_round, name="round_email"),
    path("reviews/<int:number>/email/", views.email_review, name="review_email"),
]
