from playwright.sync_api import expect

from tests.support.clinic import days_csv, write_clinic
from tests.support.judging import close_the_round, go_to, judge, open_the_round, plan_round
from tests.support.live import create_admin
from tests.support.uploads import press, upload_version

COMMENT = "Nobody waits this long here."


def test_a_failed_version_leads_through_a_finding_to_a_better_one(installation, new_page, tmp_path):
    installation.run("load", write_clinic(tmp_path / "clinic", simulated_wait=26.0, days=120))
    page = new_page()
    create_admin(page, installation.start()["setup"])
    page.get_by_role("link", name="Walk-in clinic").click()
    press(page, "Compare with “Real data”")
    expect(page.locator(".verdict .words").first).to_contain_text("Inadequate")

    plan_round(page, ["Ward-1"])
    (link,) = open_the_round(page)
    judge(new_page(), link, COMMENT)
    close_the_round(page)
    expect(page.locator(".verdict .words").first).to_contain_text("Distinguishable")

    revised = tmp_path / "revised.csv"
    revised.write_text(days_csv(3, 12.0, 120))
    upload_version(page, revised, "v2", "A second nurse joins at ten.")
    go_to(page, "Findings")
    page.get_by_role("listitem").filter(has_text=COMMENT).get_by_role("link").first.click()
    page.get_by_role("link", name="Mark as fixed").click()
    page.get_by_label("Fixed in").select_option("v2")
    press(page, "Mark as fixed")

    go_to(page, "Overview")
    page.get_by_role("link", name="Repeat the tests of v1").click()
    press(page, "Repeat the tests")
    expect(page.get_by_text("Round 2 has been drafted with the same design and panel.")).to_be_visible()
    page.get_by_role("link", name="Versions side by side").click()
    expect(page.locator(".card", has_text="A second nurse")).to_contain_text(
        "Comments on “Average wait” in round 1"
    )
    waits = page.get_by_role("table", name="Simulated minus real").get_by_role("row", name="Average wait")
    expect(waits.get_by_role("cell")).to_contain_text(["±1 min", "Inadequate: 1", "Adequate on average: "])
