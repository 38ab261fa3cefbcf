import importlib
import os
import re
from pathlib import Path

import pytest
from django.urls import get_resolver

from simval_site.commands.catalogue import COMMANDS
from simval_site.server.request_size import UPLOAD_ROUTES

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
PUBLIC = re.findall(r"^\| `(analysis\S+)` \| ([^|]+)", (ROOT / "docs" / "python.md").read_text("utf-8"), re.M)
PUBLIC_NAMES = {name: module for module, names in PUBLIC for name in re.findall(r"\w+", names)}
MOST_WORDS = 25_400
FLOORS = ("simval_site", "reviews", "analysis")


def markdown_files():
    """All of the project's own, and none from a hidden folder or a virtual environment."""
    for folder, subfolders, files in os.walk(ROOT):
        if "pyvenv.cfg" in files:
            subfolders.clear()
            continue
        subfolders[:] = sorted(name for name in subfolders if not name.startswith("."))
        yield from (Path(folder, name) for name in sorted(files) if name.endswith(".md"))


def prose_of(page):
    return re.sub(r"^```.*?^```", "", page.read_text("utf-8"), flags=re.M | re.S)


def anchors_in(page):
    headings = re.findall(r"^#+ (.+)", prose_of(page), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def broken_links_in(page):
    broken = []
    for link in re.findall(r"\]\((?!https?:)([^)]*)\)", prose_of(page)):
        file, _, anchor = link.partition("#")
        target = page.parent / file if file else page
        if not target.exists() or (anchor and anchor not in anchors_in(target)):
            broken.append(link)
    return broken


@pytest.mark.parametrize("page", list(markdown_files()), ids=lambda page: str(page.relative_to(ROOT)))
def test_links_lead_somewhere(page):
    assert broken_links_in(page) == []


def test_a_broken_link_is_noticed(tmp_path):
    page = tmp_path / "page.md"
    links = "[a](#whats-here) [b](page.md#whats-here) [c](#gone) ![d](gone.png) [e](#a-comment)"
    page.write_text(f"# What's here?\n\n{links}\n\n```sh\n# A comment\n```\n")
    assert broken_links_in(page) == ["#gone", "gone.png", "#a-comment"]


def test_the_manual_does_not_grow():
    assert sum(len(page.read_text("utf-8").split()) for page in PAGES) <= MOST_WORDS


def test_the_readme_lists_every_page_and_the_manual_every_command():
    readme, manual = PAGES[0].read_text("utf-8"), (ROOT / "docs" / "commands.md").read_text("utf-8")
    assert [page.name for page in PAGES[1:] if f"({page.relative_to(ROOT).as_posix()})" not in readme] == []
    assert [name for name in COMMANDS if f"`{name}" not in manual] == []


@pytest.mark.parametrize("floor", FLOORS)
def test_the_architecture_names_every_folder(floor):
    page = (ROOT / "docs" / "architecture.md").read_text("utf-8")
    [tree] = re.findall(rf"^    {floor}/.*\n((?:        .*\n)+)", page, re.M)
    named = set(re.findall(r"(\w+)/", tree))
    packages = {file.parent.name for file in (ROOT / floor).glob("*/__init__.py")} - {"migrations"}
    assert packages <= named
    assert named <= {folder.name for folder in (ROOT / floor).rglob("*") if folder.is_dir()}


def test_every_benchmark_has_its_figures_on_the_one_page():
    page = (ROOT / "docs" / "measurements.md").read_text("utf-8")
    benchmarks = [path.stem for path in (ROOT / "benchmarks").iterdir() if path.name[0] not in "._"]
    assert [name for name in benchmarks if not re.search(rf"benchmarks[./]{name}\b", page)] == []


@pytest.mark.parametrize("route", sorted(UPLOAD_ROUTES))
def test_the_proxy_lets_every_upload_through(route):
    [uploads] = re.findall(r"location ~ (\S+) \{", (ROOT / "docs" / "hosting.md").read_text("utf-8"))
    [(path, _)] = get_resolver().reverse_dict[route][0]
    assert re.search(uploads, f"/{path}")


@pytest.mark.parametrize(("module", "names"), PUBLIC)
def test_the_public_interface_is_there(module, names):
    assert set(re.findall(r"\w+", names)) <= vars(importlib.import_module(module)).keys()


@pytest.mark.parametrize("page", [p for p in PAGES if p.parent.name == "methods"], ids=lambda page: page.name)
def test_the_examples_print_what_their_comments_say(page, capsys):
    code = "\n".join(re.findall(r"```python\n(.*?)```", page.read_text("utf-8"), re.S))
    exec(code, {})
    promised = re.findall(r"^print\(.*\)  # (.*)", code, re.M)
    assert promised
    assert capsys.readouterr().out.splitlines() == promised
