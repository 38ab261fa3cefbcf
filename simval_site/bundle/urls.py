from django.urls import path

from simval_site.bundle import views

urlpatterns = [
    path("bundles/", views.upload, name="bundle_upload"),
    path("studies/<slug:slug>/bundle/<int:version_id>/", views.export, name="bundle_export"),
    path("studies/<slug:slug>/bundle/ready/<str:ticket>/", views.finished, name="bundle_finished"),
]
