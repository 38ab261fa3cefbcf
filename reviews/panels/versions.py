from django.http import HttpRequest

from analysis.models import Study, Version


def version_asked_for(request: HttpRequest, study: Study) -> Version | None:
    """The one that the query names, or else the newest."""
    versions = {str(version.pk): version for version in study.versions.all()}
    return versions.get(request.GET.get("version", "")) or next(reversed(versions.values()), None)
