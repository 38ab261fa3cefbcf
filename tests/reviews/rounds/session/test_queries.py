"""Query counts, leaving out the statements that begin and end a transaction."""

import pytest
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from analysis.features.studies.saving import set_role
from reviews.rounds.closing import close_round
from simval_site.database.load_study import load_study_file
from tests.support.cast import answer_rightly, opened_round, signed_in
from tests.support.clinic import write_clinic

SMALL, LARGE = {"experts": 1, "each": 2}, {"experts": 6, "each": 7}
SEAT_LOCK = int(connection.features.has_select_for_update)


def queries(send, *arguments, status=200):
    with CaptureQueriesContext(connection) as captured:
        assert send(*arguments).status_code == status
    return sum("SAVEPOINT" not in query["sql"] for query in captured)


def round_of(folder, slug, experts, each):
    path = write_clinic(folder / slug)
    path.write_text(f'slug = "{slug}"\n{path.read_text()}')
    names = [f"Ward-{number + 1}" for number in range(experts)]
    return opened_round(load_study_file(path, by="tests"), names, each=each, accept_flags=True)


@pytest.fixture
def rounds(db, tmp_path):
    return round_of(tmp_path, "small", **SMALL), round_of(tmp_path, "large", **LARGE)


def test_an_answer_and_the_next_report_take_three_queries_throughout_any_round(rounds):
    for round in rounds:
        for first, seat in enumerate(round.seats.all()):
            client, drawing = Client(), int(first == 0)  # the first to meet a report loads it
            for position in range(1, round.size + 1):
                page = f"/judge/{seat.token}/{position}/"
                assert queries(client.get, page) <= 1 + drawing
                assert queries(client.post, page, {"call": "real"}, status=302) == 2 + SEAT_LOCK


def test_an_experts_other_pages_do_not_grow_with_the_round(rounds):
    def counts(round):
        client, link = Client(), f"/judge/{round.seats.first().token}/"
        counted = [queries(client.get, link)]
        for position in range(1, round.size + 1):
            client.post(f"{link}{position}/", {"call": "simulated"})
        counted += [queries(client.get, link + page) for page in ("briefing/", "1/", "overview/")]
        counted += [queries(client.post, f"{link}1/", {"call": "real"}, status=302)]
        counted += [queries(client.post, f"{link}overview/", status=302), queries(client.get, link)]
        close_round(round, by="tests")
        return [*counted, queries(client.get, link)]

    small, large = map(counts, rounds)
    assert small == large


def test_members_pages_do_not_grow_with_experts_or_reports(rounds):
    def counts(round):
        member, address = signed_in(round.study.slug, round.study, "admin"), round.get_absolute_url()
        pages = [round.study.get_absolute_url(), reverse("rounds", args=[round.study.slug]), address]
        for seat in round.seats.all():
            answer_rightly(seat, "The wait is too even.")
        counted = [queries(member.get, page) for page in pages]
        close_round(round, by="tests")
        return counted + [queries(member.get, page) for page in (*pages, f"{address}deck/")]

    small, large = map(counts, rounds)
    assert all(more <= fewer for fewer, more in zip(small, large, strict=True)), (small, large)


def test_the_study_list_and_overview_do_not_grow_with_studies(db, tmp_path):
    study = round_of(tmp_path, "first", **SMALL).study
    member, pages = signed_in("member", study, "admin"), ["/", study.get_absolute_url()]
    alone = [queries(member.get, page) for page in pages]
    for slug in "second", "third":
        set_role(
            round_of(tmp_path, slug, **SMALL).study, member.get("/").wsgi_request.user, "admin", by="tests"
        )
    assert [queries(member.get, page) for page in pages] == alone
