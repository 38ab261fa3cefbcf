from django.urls import reverse

from analysis.models import Study
from reviews.models import Expert
from tests.support.everything import awkward


def test_awkward_names_stay_text_and_add_no_header(smtp, as_admin, opened):
    Study.objects.update(name=awkward("study"))
    Expert.objects.filter(number=1).update(name=awkward("expert"), email="expert@example.org")
    as_admin.post(reverse("round_email", args=[opened.study.slug, opened.number]), {"letter": "invitation"})
    [message] = smtp.messages
    assert (smtp.recipients, message["Bcc"]) == ([["expert@example.org"]], None)
    assert message["Subject"].startswith(" ".join(awkward("study").split()))
    assert message.get_content_type() == "text/plain"
    assert f"Dear {awkward('expert')}," in message.get_content()
