from django.urls import reverse

from tests.support import help_desk
from tests.support.pages import Page
from tests.support.quick_start import new_study, send, the_study, words

SIX = "\n".join(f"Desk-{number}" for number in range(1, 7))


def asking(client, model=None, days=90):
    real, model = help_desk.real_file(days=days), model or help_desk.model_file(2, days=days)
    send(new_study(client, {"desk.csv": real}, {"output.csv": model}), "compare")
    return reverse("ask_experts", args=[the_study().slug])


def test_names_open_a_round_once(as_outsider):
    url = asking(as_outsider)
    assert "line-up" in words(as_outsider.get(url))
    as_outsider.post(url, {"names": SIX})
    as_outsider.post(url, {"names": SIX})
    round = the_study().rounds.get()
    assert (round.state, round.seats.count()) == ("open", 6)
    assert round.control_count > 0


def test_a_name_given_twice_is_refused_and_kept(as_outsider):
    page = as_outsider.post(asking(as_outsider), {"names": "Desk-1\ndesk-1"})
    assert "desk-1 is there twice" in words(page)
    assert "Desk-1\ndesk-1" in page.text
    assert not the_study().rounds.exists()


def test_a_round_that_could_hardly_be_passed_waits_for_a_second_look(as_outsider):
    page = as_outsider.post(asking(as_outsider, days=20), {"names": "Desk-1"}, follow=True)
    assert "A pass is out of reach" in words(page)
    assert the_study().rounds.get().state == "draft"


def with_an_extra_hour():
    rows = [[run, *row] for run in (1, 2) for row in help_desk.hourly_rows(run)]
    rows += [[*row[:2], 16, 1, 4.25, 9.25] for row in rows if row[2] == 15]
    return help_desk.as_csv(help_desk.MODEL_COLUMNS, rows)


def test_a_flag_that_is_not_settled_keeps_the_round_shut(as_outsider):
    page = as_outsider.post(asking(as_outsider, with_an_extra_hour()), {"names": SIX}, follow=True)
    assert "Mend or accept" in words(page)
    assert the_study().rounds.get().state == "draft"


def test_flags_are_mended_or_accepted_on_the_way(as_outsider):
    url = asking(as_outsider, with_an_extra_hour())
    names = Page(as_outsider.get(url).text).field_names()
    first, *others = sorted(name.removeprefix("flag-") for name in names if name.startswith("flag-"))
    sent = {"names": SIX, f"flag-{first}": "removal"}
    as_outsider.post(url, sent | {f"reason-{code}": "The model stays open late" for code in others})
    round = the_study().rounds.get()
    assert round.state == "open"
    assert [flag.reason for flag in round.seal.opened().flags] == ["The model stays open late"] * len(others)
    assert the_study().events.filter(action="flag mended").count() == 1
