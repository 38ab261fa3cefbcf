import re

import pytest

from analysis.features.checks.running import compare_version
from tests.support.cast import text_of

STUDY = "/studies/walk-in-clinic/"


def next_step(client, address=STUDY):
    return re.search(
        r'class="notice next">.*?<(?:a|button) [^>]*>([^<]*)', text_of(client.get(address)), re.S
    )[1]


def test_a_new_study_starts_with_its_files(as_outsider):
    made = as_outsider.post("/new-study/", {"name": "Ward", "purpose": "Beds", "period_noun": "day"})
    assert next_step(as_outsider, made.url) == "Add the two files"


def test_tolerances_come_before_any_result(study, as_admin):
    assert next_step(as_admin) == "Compare with “Real data”"
    study.measures.update(tolerance_low=None, tolerance_high=None)
    assert next_step(as_admin) == "State the tolerances"


def test_an_open_round_is_followed_first(opened, as_admin):
    assert next_step(as_admin) == "Follow round 1"


def test_a_failure_leads_to_its_findings_and_a_new_version_to_a_repeat(closed, as_admin, add_output):
    assert next_step(as_admin) == "Work through 1 open finding"
    add_output("v2", 12.0)
    assert next_step(as_admin) == "Repeat the tests of v1"


def test_versions_stand_side_by_side(as_admin, add_output):
    # The same draws as the real days, shifted, so the differences are exactly 5 and 0.25.
    for name, mean_wait in ("v2", 17.0), ("v3", 12.25):
        compare_version(add_output(name, mean_wait), by="tests")
    page = text_of(as_admin.get(f"{STUDY}versions/"))
    assert re.search(r"±1 min</td><td>Inadequate: 5 min \(.*?\)</td><td>\w+: 0.25 min", page)
    assert "From v2 to v3, the model came closer to the real system on Average wait" in page
    assert "held-back data has been used on several versions" in page


def test_a_change_within_chance_is_not_called_closer(as_admin, add_output):
    for name, mean_wait in ("v2", 15.0), ("v3", 14.9):
        compare_version(add_output(name, mean_wait), by="tests")
    page = text_of(as_admin.get(f"{STUDY}versions/"))
    assert re.search(r"From v2 to v3, the model shows no clear change on Average wait", page)
    assert "came closer" not in page


def test_one_step_repeats_the_checks_and_the_rounds_design(study, closed, as_admin, add_output):
    compare_version(closed.version, by="tests")
    revised = add_output("v2", 17.0)
    given = {"source": closed.version.pk, "with_round": "on"}
    page = text_of(as_admin.post(f"{STUDY}versions/{revised.pk}/repeat/", given, follow=True))
    assert "The tests of v1, repeated on v2" in page
    assert revised.checks.get().verdict == "inadequate"
    draft = revised.rounds.get()
    assert (draft.state, draft.size) == ("draft", 8)
    assert [seat.expert.name for seat in draft.seats.all()] == ["Ward-1", "Ward-2"]


def test_with_nothing_to_repeat_the_form_says_so(study, as_admin):
    version = study.versions.get()
    page = as_admin.post(f"{STUDY}versions/{version.pk}/repeat/", {"source": version.pk})
    assert "v1 has no checks or rounds to repeat." in text_of(page)


@pytest.mark.parametrize(
    ("name", "words"), [("v3", "Nurses now take breaks"), ("v1", "already has a version")]
)
def test_a_version_can_be_described_but_not_given_anothers_name(as_admin, add_output, name, words):
    address = f"{STUDY}versions/{add_output('v2', 12.0).pk}/describe/"
    page = as_admin.post(address, {"name": name, "changes": "Nurses now take breaks"}, follow=True)
    assert words in text_of(page)
