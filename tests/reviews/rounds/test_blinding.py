import re
from collections import Counter

import pytest
from django.test import Client

from simval_site.database.load_study import load_study_file
from tests.support.cast import answer_rightly, opened_round, text_of
from tests.support.clinic import write_clinic

DAYS = 6


def whole_deck_round(folder, controls=0, **clinic):
    """Every period is in the deck. One file is typed to whole minutes, the other has four decimals."""
    path = write_clinic(folder, days=DAYS + controls, **clinic)
    observed = folder / "observed.csv"
    observed.write_text(re.sub(r"\.\d+", "", observed.read_text()))
    return opened_round(
        load_study_file(path, by="tests"), each=DAYS, control_count=controls, accept_flags=True
    )


def everything_received(seat):
    """Each response of a whole session, headers too, with the random tokens and the position taken out."""
    client, link = Client(), f"/judge/{seat.token}/"
    responses = [client.get(link), client.post(link)]
    for position in range(1, len(seat.order) + 1):
        address = f"{link}{position}/"
        responses += [client.get(address), client.post(address), client.post(address, {"call": "real"})]
    responses += [client.get(f"{link}overview/"), client.post(f"{link}overview/"), client.get(link)]
    return [without_tokens(response, seat) for response in responses]


def without_tokens(response, seat):
    headers = {name: value for name, value in response.headers.items() if name != "Content-Length"}
    text = f"{response.status_code} {headers} {sorted(response.cookies)}\n{text_of(response)}"
    text = re.sub(r'name="shown" value="[^"]*"|handed in on [^<]*', "", text)
    return text.replace(seat.token, "TOKEN")


def split_off_report(received):
    report = re.search(r'<div class="report">.*?</fieldset>', received, re.DOTALL)
    return (received.replace(report[0], ""), report[0]) if report else (received, "")


@pytest.mark.django_db
def test_swapping_which_data_is_called_real_changes_nothing_that_an_expert_receives(tmp_path):
    sessions = []
    for name in "plain", "swapped":
        round = whole_deck_round(tmp_path / name, swapped=name == "swapped")
        sessions.append([split_off_report(each) for each in everything_received(round.seats.first())])
    (around, reports), (around_swapped, reports_swapped) = (
        zip(*session, strict=True) for session in sessions
    )
    assert around == around_swapped
    # Each report is real in one round and simulated in the other, and is the same to the byte in both.
    assert Counter(reports) == Counter(reports_swapped)
    assert len(set(reports) - {""}) == 2 * DAYS


@pytest.mark.django_db
def test_nothing_around_a_report_says_where_the_controls_fall(tmp_path):
    one, other = whole_deck_round(tmp_path / "clinic", controls=4).seats.all()
    other.order = one.order[::-1]
    other.save()
    around = [
        [split_off_report(each)[0].replace(seat.expert.name, "") for each in everything_received(seat)]
        for seat in (one, other)
    ]
    assert around[0] == around[1]


@pytest.mark.django_db
@pytest.mark.parametrize("controls", [0, 4])
def test_reports_of_a_deck_differ_only_in_their_values(tmp_path, controls):
    received = everything_received(whole_deck_round(tmp_path / "clinic", controls).seats.first())
    reports = {split_off_report(each)[1] for each in received} - {""}
    bars = re.compile(r'<path d="[^"]*z" ')
    values = re.compile(r'(class="value">|class="figure">)\d+')
    skeletons = {re.sub(r"#\.\d ", "#.# ", values.sub(r"\1#", bars.sub("", report))) for report in reports}
    assert len(reports) == 2 * DAYS + controls
    assert len(skeletons) == 1
    assert not re.search(r"2025|observed|runs\.csv|\bv1\b", "".join(received))


def test_the_pages_of_an_open_round_never_read_the_key(opened, django_assert_max_num_queries):
    client, link = Client(), f"/judge/{opened.seats.first().token}/"
    with django_assert_max_num_queries(50) as captured:
        for page in "", "1/", "overview/":
            client.get(link + page)
            client.post(link + page, {"call": "real"})
    assert not [query for query in captured.captured_queries if "reviews_seal" in query["sql"]]


def test_members_see_only_progress_until_closing(opened, as_admin):
    answer_rightly(opened.seats.first(), "a telling remark")
    address = opened.get_absolute_url()
    seen = "".join(
        text_of(as_admin.get(each)) for each in (address, f"{address}close/", "/studies/walk-in-clinic/log/")
    )
    assert "6 of 6 answered" in seen
    design = opened.seal.opened()
    for secret in (
        "a telling remark",
        design.seed,
        opened.seal.salt,
        *(card.period.key for card in design.deck),
    ):
        assert secret not in seen
    assert [as_admin.get(address + page).status_code for page in ("deck/", "judgments.csv")] == [404, 404]
