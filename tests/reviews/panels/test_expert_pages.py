from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from reviews.panels.experts import expert_named
from tests.support.cast import draft_round, text_of


def test_the_list_shows_who_sat_where_in_a_fixed_number_of_queries(study, as_modeller):
    address, counts = reverse("experts", args=[study.slug]), []
    assert "No experts yet" in text_of(as_modeller.get(address))
    expert_named(study, "<Ward-1>", email="one@example.org")
    review = study.reviews.create(number=1, version=study.versions.last())
    for names in ["<Ward-1>"], ["Ward-2", "Ward-3", "Ward-4"]:
        for seat in draft_round(study, names).seats.all():
            review.seats.create(expert=seat.expert)
        with CaptureQueriesContext(connection) as queries:
            page = text_of(as_modeller.get(address))
        counts.append(len(queries))
    assert counts[0] == counts[1]
    for words in "&lt;Ward-1&gt;", "Ward manager", "Pseudonym: Expert 4", "one@example.org":
        assert words in page
    assert [page.count(f">{each}</a>") for each in ("Round 1", "Round 2", "Review 1")] == [1, 3, 4]


def test_editing_logs_which_details_changed_but_not_what_they_are(draft, study, as_modeller):
    details = {"name": " Ward  One ", "role": "Ward manager", "email": "one@example.org"}
    as_modeller.post(reverse("expert", args=[study.slug, 1]), details)
    assert study.experts.values_list("name", "email").first() == ("Ward One", "one@example.org")
    assert study.events.last().details == {"expert": 1, "changed": ["name", "email"]}


def test_two_experts_cannot_share_a_name(draft, study, as_modeller):
    page = text_of(
        as_modeller.post(reverse("expert", args=[study.slug, 1]), {"name": "WARD-2", "role": "Sister"})
    )
    assert "already has an expert called WARD-2" in page and 'value="Sister"' in page
    assert study.experts.first().name == "Ward-1"
