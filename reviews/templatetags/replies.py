from django import template

from reviews.findings.expert_views import ReviewAnswersForm
from reviews.models import ReviewSeat

register = template.Library()


@register.inclusion_tag("findings/expert/review_form.html")
def review_replies(seat: ReviewSeat) -> dict[str, object]:
    return {"answers": ReviewAnswersForm(seat), "token": seat.token}
