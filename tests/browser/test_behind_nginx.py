from urllib.parse import urlsplit

import pytest

from tests.support.clinic import days_csv, write_clinic
from tests.support.live import PASSWORD, Installation, create_admin, free_port
from tests.support.nginx import NGINX, proxy
from tests.support.uploads import press, upload
from tests.support.visitor import Visitor

pytestmark = pytest.mark.skipif(NGINX is None, reason="nginx is not installed; scripts/test fetches it")


@pytest.fixture
def hosted(tmp_path):
    https_port, http_port = free_port(), free_port()
    hosted = Installation(tmp_path / "home", SIMVAL_URL=f"https://localhost:{https_port}")
    hosted.url, hosted.http_port = hosted.environment["SIMVAL_URL"], http_port
    try:
        with proxy(tmp_path / "nginx", http_port=http_port, https_port=https_port, simval_port=hosted.port):
            yield hosted
    finally:
        hosted.stop()


def test_from_sign_in_to_an_answer_and_an_upload(hosted, new_page, tmp_path):
    study = hosted.run("load", write_clinic(tmp_path / "clinic"))["study"]
    opened = hosted.run("round", "open", study, "--reports=6", "--accept-flags=A test", "--expert=Ward-1")
    link, setup = opened["links"][0]["url"], hosted.start()["setup"]

    admin = new_page(ignore_https_errors=True)
    create_admin(admin, setup)
    press(admin, "Sign out")
    admin.get_by_label("Username").fill("admin")
    admin.get_by_label("Password").fill(PASSWORD)
    press(admin, "Sign in")

    expert, referrers = new_page(ignore_https_errors=True), set()
    expert.on("request", lambda request: referrers.add(request.headers.get("referer")))
    arrival = expert.goto(f"http://localhost:{hosted.http_port}{urlsplit(link).path}")
    assert expert.url == link
    assert arrival.headers["strict-transport-security"] == "max-age=31536000; includeSubDomains"
    expert.locator("form button").first.click()
    expert.locator("[name=call][value=real]").check(force=True)
    expert.locator("form button").first.click()
    expert.wait_for_url(f"{link}2/")
    assert referrers - {None} == {f"{hosted.url}/"}
    cookies = admin.context.cookies() + expert.context.cookies()
    assert {each["name"] for each in cookies} >= {"sessionid", "csrftoken", "simval_browser"}
    assert all(each["secure"] and each["httpOnly"] for each in cookies)

    # Larger than any form may be, for the proxy or for simval.
    large = tmp_path / "large.csv"
    header, *rows = days_csv(3, 12).splitlines()
    large.write_text("\n".join([f"{header},notes", *(f"{row},{'x' * 100_000}" for row in rows * 3)]))
    admin.goto(f"{hosted.url}/studies/{study}/")
    upload(admin, "Upload real data", large)

    stranger = new_page(ignore_https_errors=True)
    stranger.goto(f"{hosted.url}/sign-in/?next={urlsplit(link).path}")
    for path in "/sign-in/", f"/studies/{study}/data/upload/":
        refused = stranger.request.post(hosted.url + path, data="x" * 6_000_000, max_redirects=0)
        assert refused.status == (413 if path == "/sign-in/" else 302)
        assert "nginx" not in refused.text()

    assert Visitor().send(hosted.port, "/healthz").status == 200
    hosted.stop()
    assert expert.goto(link).status == 502
    logs = "".join(log.read_text() for log in (tmp_path / "nginx").glob("*.log"))
    assert "POST /judge/[hidden] 302" in logs and "GET /setup/[hidden] 200" in logs
    assert link.split("/")[-2] not in logs and setup.split("/")[-2] not in logs
