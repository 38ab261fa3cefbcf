from datetime import date

import pytest

from analysis.features.studies.saving import save_version
from analysis.models import Version
from reviews.verification.checklist import checklist
from tests.support.cast import text_of
from tests.support.reviewing import sensitivity_check

DONE = {"done_by": "Analyst-2", "done_on": "2025-04-02", "note": "No faults in 200 events"}


@pytest.fixture
def url(study):
    return f"/studies/{study.slug}/verification/"


def test_an_item_is_recorded_corrected_and_withdrawn(study, as_modeller, url):
    version = study.versions.get()
    item = f"{url}{version.pk}/trace/"
    page = text_of(as_modeller.post(item, DONE, follow=True))
    assert "1 of 6 recorded" in page and "Analyst-2, 2 Apr 2025" in page and DONE["note"] in page
    assert 'value="2025-04-02"' in text_of(as_modeller.get(item))
    as_modeller.post(item, DONE | {"done_on": "2025-04-03"})
    assert [line.entry.done_on for line in checklist(version) if line.entry] == [date(2025, 4, 3)]
    assert "0 of 6 recorded" in text_of(as_modeller.post(item + "withdraw/", follow=True))
    assert study.events.filter(action__startswith="checklist", actor="modeller").count() == 3


def test_a_future_date_and_an_unknown_item_are_refused(study, as_modeller, url):
    version = study.versions.get()
    page = text_of(as_modeller.post(f"{url}{version.pk}/trace/", DONE | {"done_on": "2999-01-01"}))
    assert "in the future" in page and DONE["note"] in page
    assert as_modeller.post(f"{url}{version.pk}/other/", DONE).status_code == 404
    assert not version.checklist.exists()


def test_each_version_has_its_own_checklist_and_checks(study, as_modeller, url):
    first, second = study.versions.get(), save_version(Version(study=study, name="v2"), by="tests")
    check = sensitivity_check(first, -5)
    as_modeller.post(f"{url}{first.pk}/trace/", DONE)
    older, newest = text_of(as_modeller.get(f"{url}?version={first.pk}")), text_of(as_modeller.get(url))
    assert check.headline in older and "1 of 6" in older
    assert check.headline not in newest and "0 of 6" in newest
    assert f"/trace/?version={second.pk}" in newest
