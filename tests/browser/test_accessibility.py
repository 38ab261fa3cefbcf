"""Every page of the study of everything, with its folded parts opened, and again with its form's errors.

The pages are fetched first and handed to the browser, so that a post can be tried and undone.
"""

from urllib.parse import urlsplit

import pytest
from axe_playwright_python.base import AXE_SCRIPT
from django.contrib.staticfiles import finders
from django.template.loader import render_to_string

from simval_site.server.content_policy import POLICY
from tests.support.live import running_chromium
from tests.support.pages import Page
from tests.support.routes import Rule
from tests.support.walking import Person, everything_for_a_module, is_page

ERROR_PAGES = ("400", "403", "403_csrf", "404", "413", "500", "503", "wrong_host", "accounts/locked_out")
FAULTS_PLANTED = [["control", "label"], ["control", "scrolls sideways"]]
VIOLATIONS = """async () => {
  const runOnly = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"];
  const found = await axe.run({ runOnly, resultTypes: ["violations"], preload: false });
  return found.violations.map(each => `${each.id}: ${each.nodes[0].html.slice(0, 150)}`);
}"""
STICKING_OUT = """() => {
  const page = document.documentElement;
  if (page.scrollWidth <= page.clientWidth) return [];
  const wide = [...document.querySelectorAll("body *:not(.scroll *, svg *)")].filter(each =>
    each.getBoundingClientRect().left + each.scrollWidth > page.clientWidth
    && !each.matches(".scroll, .unseen, input"));
  return [`scrolls sideways: ${wide.at(-1)?.outerHTML.slice(0, 150)}`];
}"""


@pytest.fixture(scope="module")
def pages(django_db_setup, django_db_blocker, tmp_path_factory):
    found = {name: render_to_string(f"{name}.html") for name in ERROR_PAGES}
    found["control"] = found["404"].replace("</main>", f"<input><pre>{'wide ' * 20}</pre></main>")
    with everything_for_a_module(django_db_blocker, tmp_path_factory.mktemp("everything")) as everything:
        admin, stranger, with_errors = Person(everything.users["admin"]), Person(), set()
        for route, rule, url in everything.addresses:
            visitor = stranger if rule in (Rule.ANYONE, Rule.INVITED) else admin
            if not is_page(response := visitor.get(url, follow=True)):
                continue
            found[url] = response.text
            if route not in with_errors and (
                names := Page(response.text).field_names() - {"csrfmiddlewaretoken"}
            ):
                refused = visitor.post(url, dict.fromkeys(names, "\0"))
                if is_page(refused) and "error" in refused.text:
                    found[f"{url} with errors"] = refused.text
                    with_errors.add(route)
    assert len(with_errors) > 25
    return found


def faults_of(page):
    page.evaluate("document.querySelectorAll('details').forEach(each => each.open = true)")
    faults = page.evaluate(VIOLATIONS)
    page.set_viewport_size({"width": 360, "height": 740})
    faults += page.evaluate(STICKING_OUT)
    page.set_viewport_size({"width": 1280, "height": 800})
    return faults


def test_no_page_breaks_wcag_or_scrolls_sideways(pages, db):
    def serve(route):
        kind, _, name = urlsplit(route.request.url).path[1:].partition("/")
        if kind == "static":
            route.fulfill(path=finders.find(name))
        elif kind != "page":
            route.abort()  # an attached picture
        else:
            policy = {"Content-Security-Policy": POLICY}
            route.fulfill(body=list(pages.values())[int(name)], content_type="text/html", headers=policy)

    faults = []
    with running_chromium() as chromium:
        page = chromium.new_page(viewport={"width": 1280, "height": 800})
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("console", lambda note: "Content Security Policy" in note.text and faults.append(note.text))
        page.add_init_script(AXE_SCRIPT)
        page.route("**/*", serve)
        for number, name in enumerate(pages):
            page.goto(f"http://localhost/page/{number}")
            faults += [f"{name}: {fault}" for fault in faults_of(page)]
    assert [fault.split(": ")[:2] for fault in faults] == FAULTS_PLANTED, "\n".join(faults)
