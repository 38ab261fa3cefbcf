from axe_playwright_python.sync_playwright import Axe

from tests.support.clinic import write_clinic
from tests.support.live import create_admin


def assert_usable(page):
    assert not Axe().run(page).response["violations"]
    assert page.evaluate("document.documentElement.scrollWidth <= window.innerWidth")


def test_comments_are_split_and_merged_and_a_reply_is_answered(installation, new_page, tmp_path):
    slug = installation.run("load", write_clinic(tmp_path / "clinic"))["study"]
    opened = installation.run(
        "round", "open", slug, "--reports", 4, "--expert", "Ward-1", "--accept-flags", "A test"
    )
    link, phone = opened["links"][0]["url"], {"width": 360, "height": 740}
    modeller, expert = new_page(viewport=phone), new_page(viewport=phone)
    create_admin(modeller, installation.start()["setup"])
    for position in 1, 2:
        expert.request.post(f"{link}{position}/", form={"call": "simulated", "comment": "Too even"})
    installation.run("round", "close", opened["round"])

    inbox = f"{installation.url}/studies/{slug}/findings/"
    modeller.goto(inbox)
    modeller.get_by_role("link", name="1. General comments").click()
    modeller.get_by_role("button", name="Split off comment 2").click()
    modeller.get_by_text("is now finding 2").wait_for()
    modeller.goto(inbox)
    modeller.get_by_label("Choose all 2").check()
    assert_usable(modeller)
    modeller.get_by_role("button", name="Merge").click()
    modeller.get_by_label("New title").fill("Waits vary too little")
    modeller.get_by_role("button", name="Merge").click()
    modeller.get_by_role("link", name="1. Waits vary too little").click()
    modeller.get_by_label("Your reply").fill("Which days vary most?")
    modeller.get_by_role("button", name="Send the reply").click()
    modeller.get_by_text("Reply saved.").wait_for()
    assert_usable(modeller)

    expert.goto(link)
    expert.get_by_text("Which days vary most?").wait_for()
    assert_usable(expert)
    expert.get_by_label("Your answer").fill("Mondays")
    expert.get_by_role("button", name="Send my answer").click()
    expert.get_by_text("Saved. Thank you").wait_for()

    modeller.goto(inbox)
    modeller.get_by_role("link", name="1 finding with a new answer").click()
    modeller.get_by_role("link", name="1. Waits vary too little").click()
    modeller.get_by_role("button", name="Mark the answers as read").click()
    modeller.get_by_text("New answer").wait_for(state="detached")
    assert modeller.get_by_text("Mondays").is_visible()
