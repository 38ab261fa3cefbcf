from playwright.sync_api import expect

from tests.support.clinic import write_clinic


def tab_to(page, selector):
    for _ in range(20):
        page.keyboard.press("Tab")
        if page.locator(f"{selector}:focus").count():
            return
    raise AssertionError(f"Tab never reached {selector}")


def press_onward(page):
    tab_to(page, "button")
    with page.expect_navigation():
        page.keyboard.press("Enter")
    assert page.locator("main").bounding_box()["width"] <= 360


def test_a_round_is_finished_by_keyboard_at_360_px_with_javascript_off(installation, new_page, tmp_path):
    installation.run("load", write_clinic(tmp_path / "clinic"))
    opened = installation.run("round", "open", "walk-in-clinic", "--reports", 4, "--expert", "Ward-1")
    installation.start()
    page = new_page(java_script_enabled=False, viewport={"width": 360, "height": 640})
    hosts = set()
    page.on("request", lambda request: hosts.add(request.url.split("/")[2]))
    page.goto(opened["links"][0]["url"])
    press_onward(page)
    for position in range(1, 5):
        expect(page.get_by_role("heading", level=1)).to_have_text(f"Report {position} of 4")
        for control in "[name=cues]", "[name=call]":
            tab_to(page, control)
            page.keyboard.press("Space")
        page.keyboard.press("ArrowRight")
        tab_to(page, "textarea")
        page.keyboard.type("Odd")
        press_onward(page)
    press_onward(page)
    expect(page.get_by_role("heading", level=1)).to_have_text("Thank you")

    installation.run("round", "close", opened["round"])
    judgments = installation.run("round", "export", opened["round"])["judgments"]
    assert [(j["call"], j["cues"], j["comment"]) for j in judgments] == [
        ("simulated", "Average wait", "Odd")
    ] * 4
    assert hosts == {f"127.0.0.1:{installation.port}"}
