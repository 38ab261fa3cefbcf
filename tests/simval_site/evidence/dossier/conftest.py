from io import BytesIO

import pytest
from pypdf import PdfReader

from analysis.pdf import fonts
from simval_site.evidence.dossier.issuing import issue_dossier
from simval_site.evidence.dossier.render import render_dossier
from simval_site.evidence.dossier.staleness import last_evidence


class Printed:
    """A PDF's text, with every run of white space as one space."""

    def __init__(self, content):
        self.reader = PdfReader(BytesIO(content), strict=True)
        self.pages = [" ".join(page.extract_text().split()) for page in self.reader.pages]
        self.text = " ".join(self.pages)

    def __contains__(self, words):
        return " ".join(words.split()) in self.text


@pytest.fixture(autouse=True)
def no_system_fonts(monkeypatch):
    monkeypatch.setattr(fonts, "system_fonts_with", lambda character: ())


@pytest.fixture
def read():
    return Printed


@pytest.fixture
def version(study):
    return study.versions.get()


@pytest.fixture
def printed(version):
    return lambda **options: Printed(render_dossier(version, **options).content)


@pytest.fixture
def issue(version):
    def issue(decision="not-accepted", reasons="The waits are wrong.", **options):
        covers = last_evidence(version.study).number
        return issue_dossier(
            version, decision=decision, reasons=reasons, covers=covers, by="admin", **options
        )

    return issue
