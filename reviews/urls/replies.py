from django.urls import path

from reviews.findings.conversations import review_answers

urlpatterns = [path("review/<slug:token>/replies/", review_answers, name="review_session_replies")]
