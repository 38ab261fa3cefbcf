import pytest

from analysis.features.checks import looking_closer
from analysis.features.checks.looking_closer import look_closer
from analysis.features.checks.running import compare_version
from analysis.models import Dataset
from tests.support.cast import text_of


@pytest.mark.parametrize("reshaped", [False, True])
def test_it_shows_the_measure_as_that_check_saw_it(bench, as_modeller, reshaped):
    version = bench.version("v2", wait=17.0)
    check = compare_version(version, by="t")
    bench.restate("mean_wait", 50)
    bench.output(version, wait=12.0)
    if reshaped:  # so the files must be read again
        Dataset.objects.update(fingerprint="other")
    (row,) = look_closer(check, "mean_wait").result.measures
    stored = next(each for each in check.measure_results() if each.key == "mean_wait")
    assert (row.verdict, row.tolerance.high) == ("inadequate", 1)
    assert (row.low, row.high) == pytest.approx((stored.low, stored.high))
    page = text_of(as_modeller.get(bench.url("check_closer", 1), {"measure": "mean_wait"}))
    assert "may no longer hold" in page and "Inadequate: outside the tolerance" in page


def test_with_much_data_it_shows_what_was_kept(bench, as_modeller, monkeypatch):
    monkeypatch.setattr(looking_closer, "MOST_PERIODS", 10)
    compare_version(bench.v1, by="t")
    page = text_of(as_modeller.get(bench.url("check_closer", 1), {"measure": "mean_wait"}))
    assert "too much data" in page and "<svg" in page
    assert as_modeller.get(bench.url("check_closer", 1), {"measure": "none"}).status_code == 404
