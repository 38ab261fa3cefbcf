from django.urls import path

from reviews.mail import views as mail
from reviews.paper import views as paper
from reviews.views import experts

urlpatterns = [
    path("experts/", experts.experts, name="experts"),
    path("experts/<int:number>/", experts.edit, name="expert"),
    path("rounds/<int:number>/panel/<int:seat_id>/deck.pdf", paper.deck, name="paper_deck"),
    path("rounds/<int:number>/panel/<int:seat_id>/answers/", paper.answers, name="paper_answers"),
    path("rounds/<int:number>/email/", mail.email_round, name="round_email"),
    path("reviews/<int:number>/email/", mail.email_review, name="review_email"),
]
