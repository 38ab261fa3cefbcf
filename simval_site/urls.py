from django.urls import include, path

from analysis.features.studies import views
from simval_site.quick_start.views.files import new_study
from simval_site.server.health import healthz

handler400 = "simval_site.server.error_views.bad_request"

within_a_study = [
    path("", include("simval_site.evidence.overview.urls")),
    path("", include("simval_site.quick_start.urls")),
    path("", include("analysis.features.studies.urls")),
    path("", include("analysis.features.datasets.urls")),
    path("", include("analysis.features.descriptions.urls")),
    path("", include("reviews.reports.urls")),
    path("", include("analysis.features.checks.urls")),
    path("", include("reviews.rounds.urls")),
    path("", include("reviews.lineups.urls")),
    path("", include("reviews.face_validity.urls")),
    path("", include("reviews.findings.urls")),
    path("", include("reviews.panels.urls")),
    path("", include("reviews.mail.urls")),
    path("", include("reviews.assumptions.urls")),
    path("", include("reviews.verification.urls")),
    path("", include("analysis.features.jobs.urls")),
    path("", include("simval_site.evidence.erasing.urls")),
    path("", include("simval_site.evidence.dossier.urls")),
]

urlpatterns = [
    path("", include("reviews.rounds.session.urls")),  # first, as the most visited
    path("", include("reviews.lineups.session.urls")),
    path("", include("reviews.face_validity.session.urls")),
    path("", include("reviews.findings.expert_urls")),
    path("", views.home, name="home"),
    path("healthz", healthz, name="healthz"),
    path("new-study/", new_study, name="study_new"),
    path("", include("simval_site.accounts.urls")),
    path("", include("simval_site.evidence.bundle.urls")),
    path("studies/<slug:slug>/", include(within_a_study)),
]
