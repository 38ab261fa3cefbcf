import re

from playwright.sync_api import expect
from pypdf import PdfReader

from tests.support.clinic import days_csv
from tests.support.judging import close_the_round, go_to, judge, open_the_round, plan_round, start_study
from tests.support.live import PASSWORD, create_admin
from tests.support.uploads import fill_in, press, upload_real, upload_version

COMMENT = "No patient waits <that> long & stays."


def join_as_modeller(admin, modeller):
    go_to(admin, "Members")
    fill_in(admin, {"Who it is for": "The modeller"})
    press(admin, "Make an invitation")
    modeller.goto(admin.get_by_label("Link for The modeller", exact=True).input_value())
    fill_in(modeller, {"Username": "modeller", "Password": PASSWORD, "Password again": PASSWORD})
    press(modeller, "Create an account and join")


def test_from_first_start_to_the_verdict_in_the_pdf(installation, new_page, tmp_path):
    admin, modeller = new_page(), new_page()
    create_admin(admin, installation.start()["setup"])
    start_study(admin)
    join_as_modeller(admin, modeller)

    for name, seed, mean_wait in ("observed.csv", 1, 10.0), ("runs.csv", 2, 26.0):
        (tmp_path / name).write_text(days_csv(seed, mean_wait))
    upload_real(modeller, tmp_path / "observed.csv", held_back=True)
    upload_version(modeller, tmp_path / "runs.csv", "v1")
    plan_round(modeller, ["Ward-1", "Ward-2"])
    links = open_the_round(modeller)

    experts = [new_page(), new_page(viewport={"width": 360, "height": 640})]
    for expert, link in zip(experts, links, strict=True):
        judge(expert, link, COMMENT)
    modeller.reload()
    expect(modeller.get_by_text("2 of 2 experts have answered every report.")).to_be_visible()
    close_the_round(modeller)
    verdict = modeller.locator(".verdict").first
    expect(verdict).to_contain_text("Distinguishable")
    expect(verdict).to_contain_text("p = 0.014")  # one of the 70 ways to call four of eight simulated

    experts[0].goto(links[0])
    expect(experts[0].get_by_role("heading", level=1)).to_have_text("You called 8 of 8 correctly")

    go_to(admin, "Dossier")
    admin.get_by_role("link", name="Decide and issue").click()
    fill_in(admin, {"Not accepted": True, "Reasons, and any limits": "The waits are far too long."})
    press(admin, "Issue the dossier")
    with admin.expect_download() as download:
        admin.get_by_role("link", name="Download the PDF").click()
    text = re.sub(
        r"\s+", " ", " ".join(page.extract_text() for page in PdfReader(download.value.path()).pages)
    )
    for words in *verdict.locator("p").all_inner_texts(), COMMENT, "Not accepted", "Expert 2":
        assert words in text
    assert "Ward-1" not in text
