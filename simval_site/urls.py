from django.urls import include, path

from analysis.views import studies
from simval_site.health import healthz

handler400 = "simval_site.refusals.bad_request"

within_a_study = [
    path("", include("simval_site.overview.urls")),
    path("", include("analysis.urls.studies")),
    path("", include("analysis.urls.datasets")),
    path("", include("reviews.urls.layout")),
    path("", include("analysis.urls.checks")),
    path("", include("reviews.urls.rounds")),
    path("", include("reviews.urls.reviews")),
    path("", include("reviews.urls.findings")),
    path("", include("reviews.urls.experts")),
    path("", include("simval_site.erasing.urls")),
    path("", include("simval_site.dossier.urls")),
]

urlpatterns = [
    path("", include("reviews.urls.session")),  # first, as the most visited
    path("", include("reviews.urls.review_session")),
    path("", include("reviews.urls.replies")),
    path("", studies.home, name="home"),
    path("healthz", healthz, name="healthz"),
    path("new-study/", studies.new_study, name="study_new"),
    path("", include("simval_site.accounts.urls")),
    path("", include("simval_site.bundle.urls")),
    path("studies/<slug:slug>/", include(within_a_study)),
]
