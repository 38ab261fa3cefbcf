"""A kind that simval has never heard of, to show that its declaration is all that the rest needs."""

import pytest

from analysis.checks.declaration import Kind
from analysis.checks.registry import KINDS
from analysis.checks.results import Outcome
from analysis.checks.settings import Settings
from analysis.explain.explanation import Explanation
from analysis.features.checks.forms import comparisons
from analysis.features.checks.forms.base import CheckForm, number_field
from analysis.features.checks.jobs import Order
from simval_site.evidence.dossier.decision import NO_PASS, beyond_evidence
from simval_site.evidence.overview.standing import standing
from tests.support.bundles import Members, exported, pdf_text
from tests.support.cast import text_of


class CeilingSettings(Settings, frozen=True):
    ceiling: float


class CeilingForm(CheckForm):
    ceiling = number_field("Ceiling", required=True)

    def order(self):
        version = self.study.versions.get()
        return Order(CeilingSettings(self.cleaned_data["ceiling"]), {"simulated": version.output()}, version)


def run(settings, inputs):
    longest = max(inputs.data["simulated"].values("mean_wait"))
    verdict, outlook = ("breached", "bad") if longest > settings.ceiling else ("kept", "good")
    words = Explanation("Ceiling on waits", outlook, f"Ceiling {verdict}", "Each day was looked at.")
    return Outcome(verdict, {"longest": longest}, words)


@pytest.fixture(autouse=True)
def declared(monkeypatch):
    monkeypatch.setattr(comparisons, "CeilingForm", CeilingForm, raising=False)
    kind = Kind(
        name="ceiling",
        group="adequacy",
        position=35,
        label="Set a ceiling",
        question="Is every wait under it?",
        settings=CeilingSettings,
        run=run,
        form="comparisons.CeilingForm",
        setting_labels={"ceiling": "Longest wait allowed"},
        can_pass=True,
    )
    monkeypatch.setitem(KINDS, "ceiling", kind)


def test_its_failure_reaches_the_pages_findings_overview_dossier_and_verify(bench, as_modeller):
    assert "Is every wait under it?" in text_of(as_modeller.get(bench.url("checks")))

    page = text_of(as_modeller.post(bench.url("check_new", "ceiling"), {"ceiling": 1}, follow=True))

    assert "Ceiling breached" in page
    assert "Longest wait allowed" in page
    assert bench.study.findings.get().title == "Ceiling on waits. Ceiling breached"
    assert "Breached" in text_of(as_modeller.get(bench.study.get_absolute_url()))
    bundle = Members(exported(bench.study))
    assert "Each day was looked at." in " ".join(pdf_text(bundle["dossier.pdf"]).split())
    assert bundle.differences() == ""
    bundle.edit("checks/1.json", lambda check: check["result"].update(longest=0.5))
    assert "result.longest is recorded as 0.5" in bundle.differences()


def test_its_pass_counts_towards_a_sign_off(bench, as_modeller):
    assert NO_PASS in beyond_evidence(standing(bench.v1), "accepted")
    as_modeller.post(bench.url("check_new", "ceiling"), {"ceiling": 1000})
    assert NO_PASS not in beyond_evidence(standing(bench.v1), "accepted")
