import pytest

from tests.support.cast import text_of

NEW = "/studies/walk-in-clinic/measures/new/"
LONGEST = {"label": "Longest wait", "unit": "min", "decimals": 0}


@pytest.mark.parametrize(
    ("tolerance", "words"),
    [
        ({"tolerance": 2}, "±2 min"),
        ({"tolerance_low": -1, "tolerance_high": 2.5}, "-1 to 2.5 min"),
        ({"tolerance": 10, "tolerance_is_percent": "on"}, "±10% of the real mean"),
        ({}, "Not stated"),
    ],
)
def test_a_tolerance_can_be_even_uneven_or_a_percentage(as_modeller, tolerance, words):
    assert words in text_of(as_modeller.post(NEW, {**LONGEST, **tolerance}, follow=True))


@pytest.mark.parametrize(
    ("tolerance", "words"),
    [
        ({"tolerance": -2}, "above zero"),
        ({"tolerance_low": 2, "tolerance_high": 1}, "above the lower end"),
        ({"tolerance_low": 2}, "both ends"),
        ({"tolerance": 1, "tolerance_low": -1, "tolerance_high": 2}, "not both"),
    ],
)
def test_a_bad_tolerance_keeps_what_was_typed(study, as_modeller, tolerance, words):
    page = text_of(as_modeller.post(NEW, {**LONGEST, **tolerance}))
    assert words in page
    assert 'value="Longest wait"' in page
    assert study.measures.count() == 2


def test_a_change_of_tolerance_stays_on_record(study, as_modeller):
    before = study.measures.first()
    same = {"label": before.label, "unit": "min", "decimals": 1, "primary": "on"}
    as_modeller.post(f"/studies/walk-in-clinic/measures/{before.pk}/", {**same, "tolerance": 3})
    event = study.events.last()
    assert (event.actor, event.details["tolerance_high"]) == ("modeller", [1, 3])
    assert study.measures.first().tolerance_set_at > before.tolerance_set_at
