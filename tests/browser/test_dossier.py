import hashlib

from axe_playwright_python.sync_playwright import Axe
from pypdf import PdfReader

from tests.support.clinic import write_clinic
from tests.support.describing import picture
from tests.support.live import create_admin


def assert_usable(page):
    assert not Axe().run(page).response["violations"]
    assert page.evaluate("document.documentElement.scrollWidth <= window.innerWidth")


def downloaded(page, control):
    with page.expect_download() as download:
        control.click()
    return download.value.path()


def test_an_admin_reads_a_draft_and_issues_the_dossier(installation, new_page, tmp_path):
    slug = installation.run("load", write_clinic(tmp_path / "clinic"))["study"]
    page = new_page(viewport={"width": 360, "height": 740})
    create_admin(page, installation.start()["setup"])
    page.goto(f"{installation.url}/studies/{slug}/dossiers/")
    assert_usable(page)
    draft = downloaded(page, page.get_by_role("button", name="Download a draft"))
    assert "DRAFT" in PdfReader(draft).pages[0].extract_text()

    page.get_by_role("link", name="Decide and issue").click()
    page.get_by_label("Accepted with limits").check()
    assert_usable(page)
    page.get_by_label("Reasons").fill("For rough planning only.")
    page.get_by_role("button", name="Issue the dossier").click()
    issued = downloaded(page, page.get_by_role("link", name="Download the PDF"))
    assert_usable(page)
    assert hashlib.sha256(issued.read_bytes()).hexdigest() in page.content()
    assert "Accepted with limits: this goes beyond the evidence" in PdfReader(issued).pages[0].extract_text()


def test_a_modeller_describes_a_version_and_attaches_its_diagram(installation, new_page, tmp_path):
    slug = installation.run("load", write_clinic(tmp_path / "clinic"))["study"]
    page = new_page(viewport={"width": 360, "height": 740})
    create_admin(page, installation.start()["setup"])
    page.goto(f"{installation.url}/studies/{slug}/")
    page.get_by_role("link", name="Describe this version").click()
    page.get_by_label("How the model works").fill("Patients queue for a nurse.")
    (diagram := tmp_path / "flow.png").write_bytes(picture())
    page.get_by_label("Add diagrams").set_input_files(diagram)
    page.get_by_role("button", name="Save the description").click()
    page.get_by_role("link", name="The model’s description").click()
    page.wait_for_load_state()
    assert_usable(page)
    assert page.locator("main img").evaluate("image => image.naturalWidth") == 300
