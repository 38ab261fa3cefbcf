"""Where an expert answers replies, once their review has closed."""

from django.urls import path

from reviews.findings.expert_views import review_answers

urlpatterns = [path("review/<slug:token>/replies/", review_answers, name="review_session_replies")]
