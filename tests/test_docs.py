import importlib
import re
from pathlib import Path

import pytest

from simval_site.commands.catalogue import COMMANDS

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
PUBLIC = re.findall(r"^\| `(analysis\S+)` \| ([^|]+)", (ROOT / "docs" / "python.md").read_text("utf-8"), re.M)
PUBLIC_NAMES = {name: module for module, names in PUBLIC for name in re.findall(r"\w+", names)}


def anchors_in(page):
    headings = re.findall(r"^#+ (.+)", page.read_text("utf-8"), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for file, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / file if file else page
        assert target.exists(), file
        assert not anchor or anchor in anchors_in(target), f"{file}#{anchor}"


def test_the_readme_lists_every_page_and_the_manual_every_command():
    readme, manual = PAGES[0].read_text("utf-8"), (ROOT / "docs" / "commands.md").read_text("utf-8")
    assert [page.name for page in PAGES[1:] if f"({page.relative_to(ROOT).as_posix()})" not in readme] == []
    assert [name for name in COMMANDS if f"`{name}" not in manual] == []


@pytest.mark.parametrize(("module", "names"), PUBLIC)
def test_the_public_interface_is_there(module, names):
    assert set(re.findall(r"\w+", names)) <= vars(importlib.import_module(module)).keys()


@pytest.mark.parametrize("page", [p for p in PAGES if p.parent.name == "methods"], ids=lambda page: page.name)
def test_the_examples_run(page, capsys):
    exec("\n".join(re.findall(r"```python\n(.*?)```", page.read_text("utf-8"), re.S)), {})
    assert capsys.readouterr().out
