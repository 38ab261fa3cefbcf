from django.urls import include, path

from reviews.face_validity.views import questions, reviews, seats
from reviews.panels.urls import seat_routes

one_review = [
    path("", reviews.show, name="review"),
    path("design/", reviews.design, name="review_design"),
    path("discard/", reviews.discard, name="review_discard"),
    path("open/", reviews.open_, name="review_open"),
    path("close/", reviews.close, name="review_close"),
    path("answers.csv", reviews.export, name="review_export"),
    path("questions/", questions.add, name="question_add"),
    path("questions/<int:question_id>/remove/", questions.remove, name="question_remove"),
    path("questions/<int:question_id>/link/", questions.link, name="question_link"),
    path("panel/", seats.add, name="review_seat_add"),
    *seat_routes("review", "review_seat"),
]


urlpatterns = [
    path("reviews/", reviews.reviews, name="reviews"),
    path("reviews/new/", reviews.new, name="review_new"),
    path("reviews/<int:number>/", include(one_review)),
]
