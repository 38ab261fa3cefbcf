from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.urls import reverse

from analysis.models import Job, Study
from simval_site.evidence.bundle.tasks import export_task
from tests.support.bundles import FROZEN, Members, exported, verified
from tests.support.cast import text_of


def send(client, content, button):
    fields = {"file": SimpleUploadedFile("evidence.zip", content), button: ""}
    return client.post(reverse("bundle_upload"), fields, follow=True)


def test_only_an_admin_downloads_a_bundle(study, closed, as_admin, as_modeller, as_outsider):
    url, listing = (
        reverse("bundle_export", args=[study.slug, closed.version_id]),
        reverse("dossiers", args=[study.slug]),
    )
    assert url in text_of(as_admin.get(listing)) and url not in text_of(as_modeller.get(listing))
    assert (as_modeller.post(url).status_code, as_outsider.post(url).status_code) == (403, 404)
    page = text_of(as_admin.get(url))
    assert "could look a report up" in page
    assert as_admin.post(url).getvalue() == exported(study)
    assert b"Ward-1" in Members(as_admin.post(url, {"named": "on"}).getvalue())["study.json"]


def test_a_bundle_made_by_a_job_waits_for_an_admin(study, as_admin, as_modeller):
    ready = export_task(lambda share: None, version_id=study.versions.get().pk, named=False)
    url = reverse("bundle_finished", args=[study.slug, ready.split("?ready=")[1]])
    page = text_of(as_admin.get(ready))
    assert url in page and verified(exported(study)).head in page
    assert as_admin.get(url).getvalue() == exported(study)
    assert as_modeller.get(url).status_code == 403
    assert "no longer kept" in text_of(as_admin.get(ready + "x"))


def test_whoever_imports_a_bundle_becomes_its_admin(as_outsider):
    assert reverse("bundle_upload") in text_of(as_outsider.get(reverse("home")))
    assert Client().post(reverse("bundle_upload")).url.startswith(reverse("login"))
    assert "Everything agrees" in text_of(send(as_outsider, FROZEN.read_bytes(), "verify"))
    assert not Study.objects.exists()
    assert "You are this study’s admin" in text_of(send(as_outsider, FROZEN.read_bytes(), "import"))
    assert list(Study.objects.get().members.values_list("user__username", "role")) == [("outsider", "admin")]


def test_an_altered_or_foreign_file_is_explained_and_not_imported(as_outsider):
    members = Members(FROZEN.read_bytes())
    members.edit("study.json", lambda study: study.update(purpose="<b>Anything</b>"))
    page = text_of(send(as_outsider, members.zipped(), "import"))
    assert "1 difference found" in page and "Nothing was imported" in page and "&lt;b&gt;Anything" in page
    assert "evidence.zip is not an evidence bundle" in text_of(send(as_outsider, b"day,wait", "import"))
    assert not Study.objects.exists()


def test_erasing_an_expert_discards_a_waiting_bundle_that_names_them(study, closed, as_admin):
    downloads = {}
    for named in (True, False):
        arguments = {"version_id": closed.version_id, "named": named}
        ready = export_task(lambda share: None, **arguments)
        task = "simval_site.evidence.bundle.tasks.export_task"
        Job.objects.create(study=study, task=task, arguments=arguments, next_url=ready)
        downloads[named] = reverse("bundle_finished", args=[study.slug, ready.partition("?ready=")[2]])
    blobs = study.blobs.count()
    as_admin.post(reverse("expert_erase", args=[study.slug, 1]), {"role_too": "on"})
    assert study.experts.get(number=1).erased_at and study.blobs.count() == blobs - 1
    assert as_admin.get(downloads[True]).status_code == 404
    assert b"".join(as_admin.get(downloads[False]).streaming_content).startswith(b"PK")
