"""For a model of one history, a review shows the real history over the band of the model's runs."""

from collections.abc import Sequence
from itertools import pairwise

from django.utils.translation import gettext as _

from analysis.charts.spec import Chart
from analysis.features.checks.running import default_real
from analysis.models import Dataset, Version
from analysis.tables.recipe import PeriodData
from reviews.models import Review
from reviews.panels.one_history import is_one_history
from reviews.panels.seen_histories import in_an_open_test
from reviews.records.history_band import HistoryBand, band_chart
from reviews.records.review_snapshot import ReviewSnapshot


def history_to_suggest(version: Version) -> Dataset | None:
    """Not where each period stands alone: its values are better kept unseen, for a round."""
    real = default_real(version.study)
    if real is None or real.independent or not is_one_history(real, version):
        return None
    periods = real.periods()
    keys = version.study.measures.values_list("key", flat=True)
    return real if any(_carries_over(periods, key) for key in keys) else None


def _carries_over(periods: Sequence[PeriodData], measure: str) -> bool:
    """Whether a value tells much about the next: a correlation of over a half between neighbours."""
    values = [value for period in periods if (value := period.values.get(measure)) is not None]
    mean = sum(values) / max(len(values), 1)
    gaps = [value - mean for value in values]
    together = sum(one * following for one, following in pairwise(gaps))
    return together > sum(gap * gap for gap in gaps) / 2


def history_withheld(review: Review, showing: ReviewSnapshot) -> bool:
    """From the whole panel, since whoever sees it could show it to a colleague who is still judging."""
    return any(in_an_open_test(review.version, band.real) for band in showing.bands)


def history_charts(review: Review, showing: ReviewSnapshot) -> dict[str, Chart]:
    """By the measure's key. There are none while they are withheld."""
    if history_withheld(review, showing):
        return {}
    return {band.measure: _chart(band, showing) for band in showing.bands}


def _chart(band: HistoryBand, showing: ReviewSnapshot) -> Chart:
    form = next(measure.form for measure in showing.measures if measure.key == band.measure)
    return band_chart(
        band,
        title=_("%s: what really happened, over the range of the model’s runs") % form.label,
        summary=_("The line is what really happened. The band holds all %s runs of the model.") % band.runs,
        axes=(showing.period_noun.capitalize(), form.unit),
        labels=(_("Real"), _("Range of the runs")),
    )
