from axe_playwright_python.sync_playwright import Axe

from tests.support.clinic import write_clinic
from tests.support.live import create_admin


def test_an_experts_comment_reaches_the_modeller(installation, new_page, tmp_path):
    slug = installation.run("load", write_clinic(tmp_path / "clinic", simulated_wait=4.0))["study"]
    desk = new_page()
    create_admin(desk, installation.start()["setup"])
    desk.goto(f"{installation.url}/studies/{slug}/reviews/new/")
    desk.get_by_label("Reports to show").fill("1")
    desk.get_by_role("button", name="Save the design").click()
    desk.get_by_label("Name", exact=True).fill("Ward-1")
    desk.get_by_role("button", name="Add the expert").click()
    desk.get_by_role("button", name="Open the review").click()

    phone = new_page(viewport={"width": 360, "height": 700}, java_script_enabled=False)
    phone.goto(desk.get_by_label("Link for Ward-1").input_value())
    phone.get_by_role("button", name="Start").click()
    wait = phone.get_by_role("group", name="Average wait")
    wait.get_by_label("From").fill("9")
    wait.get_by_label("to", exact=True).fill("15")
    phone.get_by_role("button", name="Save and go on").click()
    phone.get_by_role("button", name="Show me the model").click()
    remark = phone.locator("details.remark", has_text="Average wait")
    remark.locator("summary").click()
    remark.get_by_label("What looks wrong?").fill("Nobody is seen this quickly.")
    remark.get_by_label("Major").check()
    phone.get_by_role("button", name="Save and go on").click()
    phone.get_by_label("Implausible").first.check()

    auditor = new_page(viewport={"width": 360, "height": 700})
    auditor.goto(phone.url)
    assert Axe().run(auditor).violations_count == 0
    assert auditor.evaluate("document.documentElement.scrollWidth") == 360

    phone.get_by_role("button", name="Save and go on").click()
    phone.get_by_role("button", name="Hand in my answers").click()
    phone.get_by_role("heading", name="Thank you").wait_for()

    desk.get_by_role("link", name="Close the review").click()
    desk.get_by_role("button", name="Close the review").click()
    assert "Mostly outside a range expected beforehand: Average wait" in desk.locator(".verdict").inner_text()
    assert "Nobody is seen this quickly." in desk.locator("blockquote").first.inner_text()
