"""A frozen bundle whose checks were made by the first edition of the methods, on made-up data that each
later correction changes: zeros, shared observations, caps, shifts, counts, bends and several runs."""

from pathlib import Path

from analysis.features.checks.reruns import rerun_check
from analysis.models import Study

BUNDLE = Path(__file__).with_name("first-edition.zip")


def test_its_checks_verify_by_the_methods_that_made_them(simval):
    status, out, _ = simval("verify", BUNDLE)
    assert (status, "19 checks" in out) == (0, True)


def test_its_checks_keep_their_verdicts_until_they_are_run_again(simval, db):
    study = Study.objects.get(slug=simval.json("load", BUNDLE)["study"])
    assert all(check.method_is_superseded for check in study.checks.all())
    bent_rise = study.checks.filter(kind="sensitivity").earliest("number")
    again = rerun_check(bent_rise, by="tests")
    assert (bent_rise.verdict, again.verdict, again.method_is_superseded) == ("inconclusive", "agrees", False)
