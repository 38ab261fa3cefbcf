import pytest

from analysis.features.studies.saving import save_version
from analysis.models import Version
from reviews.findings.decisions import retitle
from reviews.findings.splitting import split_off


@pytest.fixture
def findings(closed):
    """Eight comments: Ward-1's and then Ward-2's, on each of four simulated reports. Each is a finding."""
    gathered = closed.study.findings.get()
    first, *others = gathered.sources.all()
    retitle(gathered, first.text, by="tests")
    for source in others:
        split_off(source, by="tests")
    return list(closed.study.findings.all())


@pytest.fixture
def v1(study):
    return study.versions.get(name="v1")


@pytest.fixture
def v2(study, closed):
    return save_version(Version(study=study, name="v2"), by="tests")


@pytest.fixture
def inbox(study):
    return f"/studies/{study.slug}/findings/"
