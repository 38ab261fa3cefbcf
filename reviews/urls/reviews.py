from django.urls import include, path

from reviews.assumptions import views as assumptions
from reviews.face_validity.views import questions, reviews, seats
from reviews.verification import views as verification
from reviews.views import panels

KIND = {"kind": "review"}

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
    path("panel/<int:seat_id>/remove/", panels.remove, KIND, name="review_seat_remove"),
    path("panel/<int:seat_id>/revoke/", panels.revoke, KIND, name="review_seat_revoke"),
    path("panel/<int:seat_id>/replace/", panels.replace, KIND, name="review_seat_replace"),
    path("panel/<int:seat_id>/exclude/", panels.exclude, KIND, name="review_seat_exclude"),
]

one_checklist_item = [
    path("", verification.record_item, name="checklist_item"),
    path("withdraw/", verification.withdraw_item, name="checklist_withdraw"),
]

urlpatterns = [
    path("reviews/", reviews.reviews, name="reviews"),
    path("reviews/new/", reviews.new, name="review_new"),
    path("reviews/<int:number>/", include(one_review)),
    path("assumptions/", assumptions.assumptions, name="assumptions"),
    path("assumptions/new/", assumptions.edit, name="assumption_new"),
    path("assumptions/<int:number>/", assumptions.edit, name="assumption"),
    path("verification/", verification.verification, name="verification"),
    path("verification/<int:version_id>/<slug:item>/", include(one_checklist_item)),
]
