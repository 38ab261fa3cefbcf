"""Each slip gets a sentence, and loses neither what was typed nor what was uploaded."""

from django.urls import reverse

from analysis.models import Check
from tests.support import help_desk
from tests.support.quick_start import new_study, send, the_study, uploads, values_in, words

REAL, MODEL = help_desk.real_file(days=30), help_desk.model_file(3, days=30)


def other_files(client, **sides):
    sent = {side: uploads(files) for side, files in sides.items()}
    return client.post(reverse("quick_start_files", args=[the_study().slug]), sent, follow=True)


def test_swapped_files_are_swapped_back_with_one_button(as_outsider):
    page = new_study(as_outsider, real={"output.csv": MODEL}, simulated={"desk.csv": REAL})
    assert 'The real data (output.csv) has 3 runs in its column "replication"' in words(page)
    send(send(page, "swap"), "compare")
    study = the_study()
    assert (study.datasets.real().get().name, study.versions.get().output().name) == ("desk", "output")


def test_the_same_file_twice_needs_only_one_replaced(as_outsider):
    page = new_study(as_outsider, simulated={"copy.csv": REAL})
    assert "The same table is on both sides (copy.csv and desk.csv: 240 rows" in words(page)
    assert "The model has 3 runs" in words(other_files(as_outsider, simulated={"output.csv": MODEL}))
    assert [file.name for file in the_study().files.all()] == ["desk.csv", "output.csv"]


def test_with_no_shared_column_it_lists_them_and_takes_a_pair(as_outsider):
    days = [(f"2026-03-{day:02}", day % 7 + 0.5, day % 5 + 0.5) for day in range(1, 21)]
    real = help_desk.as_csv(["date", "apples", "pears"], days)
    model = help_desk.as_csv(["date", "kiwis", "plums"], [(day, b, a) for day, a, b in days])
    page = new_study(as_outsider, real={"a.csv": real}, simulated={"b.csv": model})
    assert 'The model (b.csv) has "kiwis" and "plums"' in words(page)
    assert 'The real data (a.csv) has "apples" and "pears"' in words(page)
    page = send(page, "update", {"measure-0-real": "apples", "measure-0-simulated": "plums"})
    assert "A real day averages 3.65" in words(page)


def test_a_misspelt_tolerance_keeps_the_rest(as_outsider):
    typed = {"measure-0-tolerance": "5%", "measure-1-tolerance": "half a minute", "measure-2-label": "Worst"}
    page = send(new_study(as_outsider), "compare", typed)
    assert 'The tolerance of "Avg wait" must be a number such as 1.5' in words(page)
    assert {name: values_in(page)[name][0] for name in typed} == typed
    assert not Check.objects.exists()


def test_other_files_keep_the_tolerances(as_outsider):
    send(new_study(as_outsider), "files", {"measure-1-tolerance": "0.5"})
    renamed = MODEL.replace(b"mean_queue_time", b"avg_delay")
    values = values_in(other_files(as_outsider, simulated={"again.csv": renamed}))
    assert (values["measure-1-tolerance"], values["measure-1-simulated"]) == (["0.5"], ["avg_delay"])


def test_a_file_that_cannot_be_read_loses_neither_the_study_nor_the_other_file(as_outsider):
    for simulated, sentence in (
        ({"runs.zip": b"PK\x03\x04broken"}, "runs.zip"),
        ({"empty.csv": b""}, "empty"),
    ):
        page = new_study(as_outsider, simulated=simulated)
        assert sentence in words(page).partition("Real data")[0]
        assert "The model has 3 runs" in words(other_files(as_outsider, simulated={"output.csv": MODEL}))
        the_study().delete()


def test_one_file_asks_for_the_other(as_outsider):
    assert "Add the missing file" in words(new_study(as_outsider, simulated={}))
    assert "The model has 3 runs" in words(other_files(as_outsider, simulated={"output.csv": MODEL}))


def test_dates_that_could_be_read_two_ways_are_asked_about_in_place(as_outsider):
    real = help_desk.as_csv(["date", "wait"], [(f"{day:02}/03/2026", day % 5 + 0.5) for day in range(1, 13)])
    model = help_desk.as_csv(["date", "wait"], [(f"2026-03-{day:02}", day % 4 + 0.5) for day in range(1, 13)])
    page = new_study(as_outsider, real={"a.csv": real}, simulated={"b.csv": model})
    assert "A question about the files" in words(page)
    page = send(page, "update", {"real-date_order": "dmy"})
    assert "A question" not in words(page)
    send(page, "compare")
    assert the_study().datasets.real().get().periods()[1].key == "2026-03-02"
