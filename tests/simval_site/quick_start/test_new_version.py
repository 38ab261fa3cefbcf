import pytest
from django.urls import reverse

from tests.support import help_desk
from tests.support.bundles import exported, verified
from tests.support.quick_start import compared, the_study, uploads, words


def drop(client, files):
    url = reverse("version_drop", args=[compared(client).slug])
    return client.post(url, {"name": "v2", "changes": "Faster", "simulated": uploads(files)}, follow=True)


@pytest.mark.parametrize(
    "files", [{"next.csv": help_desk.model_file(4, 20, days=30)}, help_desk.run_files(4, 20, days=30)]
)
def test_one_drop_is_compared_as_the_last_version_was(as_outsider, files):
    page = drop(as_outsider, files)
    version = the_study().versions.get(name="v2")
    assert page.request["PATH_INFO"] == version.checks.get().get_absolute_url()
    assert (version.paired, version.changes, version.output().run_count) == (True, "Faster", 4)
    assert verified(exported(the_study())).differences == []


def test_the_last_versions_file_is_refused(as_outsider):
    page = drop(as_outsider, {"again.csv": help_desk.model_file(3, days=30)})
    assert "That is the same as the output of v1" in words(page)
    assert the_study().datasets.count() == 2


def test_other_columns_are_kept_for_the_data_pages(as_outsider):
    page = drop(as_outsider, {"next.csv": help_desk.model_file(3, 20, days=30).replace(b"n_served", b"done")})
    assert 'They lack "n_served"' in words(page)
    assert "Preview of next" in words(page)
    assert the_study().versions.count() == 1
