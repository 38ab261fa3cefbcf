import random

import pytest
from django.urls import reverse

from analysis.errors import InputError
from analysis.features.datasets.storing import apply_recipe, tables_of
from reviews.reports.study_layout import layout_of
from reviews.rounds.drafting import accept_flags
from reviews.rounds.opening import open_round
from reviews.rounds.readiness import readiness
from simval_site.database.load_study import load_study_file
from tests.support.cast import draft_round, signed_in, text_of

STUDY_FILE = """
name = "Wards"
purpose = "Plan the rota"

[[measures]]
key = "wait"
column = "wait"
label = "Longest wait"
statistic = "maximum"
unit = "min"

[[breakdowns]]
key = "wards"
label = "Patients by ward"
by = "category"
column = "ward"

[[breakdowns]]
key = "waits"
label = "Wait by desk"
unit = "min"
decimals = 1
by = "category"
column = "desk"
value = { column = "desk_wait", statistic = "median" }

[[context]]
column = "team"
label = "Team"

[real]
file = "real.csv"
period = { by = "column", column = "day" }

[[versions]]
name = "v1"
file = "model.csv"
period = { by = "column", column = "day" }
"""


def log(seed, wait=float, desk_wait=float, wards=("Ward A", "Ward B"), team=str):
    rng = random.Random(seed)
    rows = (
        f"{day},{wait(rng.uniform(5, 60))},{desk_wait(rng.uniform(5, 60))},{rng.choice(wards)},"
        f"{'Front' if n % 2 else 'Back'},{team('Red' if day % 2 else 'Blue')}"
        for day in range(1, 16)
        for n in range(14)
    )
    return "\n".join(["day,wait,desk_wait,ward,desk,team", *rows])


@pytest.fixture
def planted(db, tmp_path):
    """A draft round whose real and simulated logs are written as given, and a modeller's browser."""

    def plant(real=None, simulated=None):
        (tmp_path / "real.csv").write_text(log(1, **real or {}))
        (tmp_path / "model.csv").write_text(log(2, **simulated or {}))
        (tmp_path / "study.toml").write_text(STUDY_FILE)
        study = load_study_file(tmp_path / "study.toml", by="tests")
        return draft_round(study), signed_in("modeller", study, "admin")

    return plant


def mend(client, round, flag, remedy):
    address = reverse("flag_mend", args=[round.study.slug, round.number])
    return client.post(address, {"code": flag.code, "remedy": remedy}, follow=True)


def waits(round):
    return [period.values["wait"] for period in round.version.output().periods()]


@pytest.mark.parametrize(
    ("real", "simulated", "remedy"),
    [
        ({"wait": round}, {}, "rounding"),
        ({"desk_wait": lambda v: 10 * round(v / 10)}, {}, "rounding"),
        ({}, {"wait": lambda v: v * 60}, "conversion-simulated"),
        ({"desk_wait": lambda v: v * 60}, {}, "conversion-real"),
        ({}, {"wards": ("ward_a", "ward_b")}, "merging"),
        ({}, {"team": str.upper}, "merging"),
        ({"wards": ("Ward A", "Ward B", "Unknown")}, {}, "commonlabels"),
        ({}, {"team": lambda _: "run 3"}, "removal"),
    ],
)
def test_one_click_mends_the_flag_and_is_logged(planted, real, simulated, remedy):
    draft, client = planted(real, simulated)
    [flag] = readiness(draft).flags
    assert f'value="{remedy}"' in text_of(client.get(draft.get_absolute_url()))
    with pytest.raises(InputError, match="cannot open yet"):
        open_round(draft, by="tests")
    assert "Ready to open" in text_of(mend(client, draft, flag, remedy))
    event = draft.study.events.get(action="flag mended")
    assert (event.actor, event.details["flag"]) == ("modeller", flag.text)
    open_round(draft, by="tests")
    shown = str([report.content for report in draft.reports.all()])
    assert not any(word in shown for word in ("ward_a", "RED", "BLUE", "Unknown", "run 3"))


def test_a_conversion_divides_by_sixty_once_however_often_it_is_clicked(planted):
    draft, client = planted(simulated={"wait": lambda v: v * 60})
    before, [flag] = waits(draft), readiness(draft).flags
    mend(client, draft, flag, "conversion-simulated")
    assert "nothing was done" in text_of(mend(client, draft, flag, "conversion-simulated"))
    assert waits(draft) == pytest.approx([wait / 60 for wait in before])


def test_a_conversion_undoes_a_unit_that_was_stated_wrongly(planted):
    draft, client = planted()
    before, output = waits(draft), draft.version.output()
    output.recipe["measures"]["wait"]["from_unit"] = "h"
    apply_recipe(output, output.shape(), tables_of(output), by="tests")
    mend(client, draft, readiness(draft).flags[0], "conversion-simulated")
    assert waits(draft) == pytest.approx(before)


def test_cells_that_state_their_unit_are_not_overruled(planted):
    draft, client = planted(simulated={"wait": lambda v: f"{v * 60:.2f} min"})
    before = waits(draft)
    assert "state their own unit" in text_of(
        mend(client, draft, readiness(draft).flags[0], "conversion-simulated")
    )
    assert waits(draft) == before and not draft.study.events.filter(action="flag mended")


def test_only_a_member_can_mend_and_only_as_offered_on_a_draft(planted):
    draft, client = planted({"wait": round})
    [flag], layout = readiness(draft).flags, layout_of(draft.study)
    assert mend(signed_in("outsider"), draft, flag, "removal").status_code == 404
    assert client.get(reverse("flag_mend", args=[draft.study.slug, 1])).status_code == 405
    assert "nothing was done" in text_of(mend(client, draft, flag, "conversion-real"))
    accept_flags(draft, [flag.code], "The desk records whole minutes.")
    open_round(draft, by="tests")
    assert "is already open" in text_of(mend(client, draft, flag, "removal"))
    assert layout_of(draft.study) == layout and not draft.study.events.filter(action="flag mended")


def test_an_acceptance_outlasts_other_remedies_but_not_other_data(planted):
    draft, client = planted({"wait": round}, {"team": str.upper})
    coarse, spelling = readiness(draft).flags
    accept_flags(draft, [coarse.code], "The desk records whole minutes.")
    mend(client, draft, spelling, "merging")
    assert not readiness(draft).open_flags
    draft.real.recipe["filters"] = [{"column": "day", "test": "<", "value": 15}]
    apply_recipe(draft.real, draft.real.shape(), tables_of(draft.real), by="tests")
    assert [flag.text for flag in readiness(draft).open_flags] == [coarse.text]
