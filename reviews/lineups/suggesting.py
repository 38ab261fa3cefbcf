"""Line-ups on the page that lists the rounds."""

from django.db.models import Count

from analysis.features.checks.running import default_real
from analysis.models import Study, Version
from reviews.panels.one_history import is_one_history


def suits_a_lineup(version: Version) -> bool:
    real = default_real(version.study)
    return real is not None and is_one_history(real, version)


def lineups_listed(study: Study) -> dict[str, object]:
    listed = study.lineups.select_related("version").defer("showing").annotate(panel_size=Count("seats"))
    newest = study.versions.last()
    return {
        "study": study,
        "lineups": listed.order_by("-number"),
        "has_versions": newest is not None,
        "suited": newest if newest and suits_a_lineup(newest) else None,
    }
