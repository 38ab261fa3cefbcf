from playwright.sync_api import expect

from tests.support.clinic import write_clinic
from tests.support.judging import close_the_round, judge, open_the_round, plan_round
from tests.support.live import create_admin

COMMENT = "Nobody waits this long here."


def test_a_round_with_controls_from_its_draft_to_the_experts_key(installation, new_page, tmp_path):
    """The model is sound, so the only waits that the scripted judge finds too long are altered ones."""
    installation.run("load", write_clinic(tmp_path / "clinic"))
    page, expert = new_page(), new_page(viewport={"width": 360, "height": 740})
    create_admin(page, installation.start()["setup"])
    page.get_by_role("link", name="Walk-in clinic").click()
    plan_round(page, ["Ward-1"], controls=4)
    expect(page.get_by_text("A pass is out of reach")).to_be_visible()
    page.get_by_text("See an example of a control").click()
    expect(page.get_by_text("Here Average wait is")).to_be_visible()

    (link,) = open_the_round(page)
    expert.goto(link)
    expect(expert.get_by_text("They count as simulated.")).to_be_visible()
    judge(expert, link, COMMENT)
    close_the_round(page)

    page.get_by_text("The tests behind the verdict").click()
    controls = page.get_by_role("table", name="The controls")
    expect(controls.get_by_role("row", name="Control reports")).to_contain_text("4")
    expect(controls.get_by_role("row", name="Controls called simulated")).to_contain_text("100.0%")
    expert.goto(link)
    expect(expert.get_by_text("Average wait was changed from")).to_have_count(4)
