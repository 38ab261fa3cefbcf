from django.urls import path

from simval_site.evidence.bundle import views

urlpatterns = [
    path("bundles/", views.upload, name="bundle_upload"),
    # Under the dossiers, so that the menu shows where one is.
    path(
        "studies/<slug:slug>/dossiers/versions/<int:version_id>/bundle/", views.export, name="bundle_export"
    ),
    path("studies/<slug:slug>/dossiers/bundles/<str:ticket>/", views.finished, name="bundle_finished"),
]
