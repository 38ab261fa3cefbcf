"""The code and commands of the README, the notebook tutorial and the how-to pages, run as written."""

import re
import runpy
import shlex
import shutil
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
HELP_DESK = ROOT / "examples" / "help-desk"
NOTEBOOK = ROOT / "docs" / "notebook.md"
HOW_TO = ROOT / "docs" / "how-to"
GUIDES = [ROOT / "README.md", ROOT / "docs" / "tutorial.md", NOTEBOOK, *sorted(HOW_TO.glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.M | re.S)


def commands(page):
    lines = "".join(blocks(page, "sh")).replace("\\\n", "").splitlines()
    return [shlex.split(line) for line in lines]


def for_each_page_with(language):
    pages = [page for page in GUIDES if blocks(page, language)]
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.name)


@pytest.fixture
def in_its_folder(page, tmp_path, monkeypatch):
    """In a copy of the examples, since some of the code writes files."""
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path / "examples" / "influenza" if page == NOTEBOOK else tmp_path)


@for_each_page_with("python")
def test_the_code_does_what_its_comments_say(page, in_its_folder, capsys):
    code, names = "\n".join(blocks(page, "python")), {}
    exec(code, names)
    tests = [value for name, value in names.items() if name.startswith("test_")]
    for test in tests:
        test()
    promised = re.findall(r"^print\(.*\)  # (.*)", code, re.M)
    assert promised or tests
    assert capsys.readouterr().out.splitlines() == promised


@pytest.mark.django_db
@for_each_page_with("sh")
def test_the_commands_succeed(page, in_its_folder, simval):
    for program, *arguments in commands(page):
        status, out, err = simval(*arguments)
        assert (program, status) == ("simval", 0), out + err


@pytest.mark.parametrize("page", [HOW_TO / "ci.md"])
def test_the_study_file_for_ci_passes_too(page, in_its_folder, simval):
    [(_, *arguments)] = commands(page)
    simval(*arguments[: arguments.index("--report")], "--write-study", "study.toml")
    assert simval.json("validate", "study.toml")["verdict"] == "adequate"


@for_each_page_with("csv")
def test_the_rows_shown_are_the_examples_own(page):
    for rows in blocks(page, "csv"):
        assert (HELP_DESK / "model.csv").read_text().startswith(rows)


def test_no_block_goes_untested():
    for page in GUIDES:
        openings = re.findall(r"^```(.*)", page.read_text("utf-8"), re.M)[::2]
        assert set(openings) <= {"python", "sh", "csv"}, page.name


def test_the_help_desks_files_are_their_generators():
    for name, text in runpy.run_path(str(HELP_DESK / "make_data.py"))["files"]().items():
        assert (HELP_DESK / name).read_text() == text


def test_what_a_how_to_puts_in_bold_is_in_the_product():
    """The tutorial's own names are met in a browser."""
    sources = [*(ROOT / "templates").rglob("*.html")]
    for floor in ("simval_site", "analysis"):
        sources += (ROOT / floor).rglob("*.py")
    wording = "".join(path.read_text("utf-8") for path in sources)
    prose = " ".join(word for page in HOW_TO.glob("*.md") for word in page.read_text("utf-8").split())
    names = re.findall(r"\*\*(.+?)\*\*", prose)
    assert names
    assert [name for name in names if name not in wording] == []
