from analysis.features.checks.running import compare_version
from reviews.models import FindingMessage, FindingSource, Judgment
from simval_site.database.load_study import load_study_file
from simval_site.demo.findings import add_demo_findings
from simval_site.demo.rounds import scripted_round
from simval_site.demo.study import DATA


def test_the_demo_is_left_with_a_handful_of_findings_and_every_comment(db):
    study = load_study_file(DATA / "study.toml", by="tests")
    compared = []
    for version, real in zip(study.versions.all(), study.datasets.real(), strict=True):
        scripted_round(version, real)
        compared.append(compare_version(version, real, by="tests").measure_results())
    add_demo_findings(study)
    findings = study.findings.unmerged()
    assert findings.count() <= 12  # six measures' comments, the noise, four failed measures and a limitation
    assert study.findings.count() <= 17  # at most six measures' comments from each of two rounds
    keys = {round.pk: round.seal.opened().key() for round in study.rounds.all()}
    commented = Judgment.objects.exclude(comment="").values_list("seat__round", "report")
    sources = [keys[round][report] for round, report in commented]
    assert "control" in sources
    assert FindingSource.objects.filter(kind="comment").count() == len(sources) - sources.count("control")
    assert {"accepted", "dismissed"} <= {each.status for each in findings}
    assert FindingMessage.objects.count() == 1
    # A measure that v1 fails stays open, unless v2 is shown to be adequate on it.
    expected = {
        naive.key: "fixed" if revised.verdict == "adequate" else "open"
        for naive, revised in zip(*compared, strict=True)
        if naive.fails_overall
    }
    assert {each.measure.key: each.status for each in findings.filter(sources__kind="check")} == expected


def test_it_copes_with_no_comments_and_no_checks(db):
    study = load_study_file(DATA / "study.toml", by="tests")
    add_demo_findings(study)
    assert [each.status for each in study.findings.all()] == ["accepted"]
