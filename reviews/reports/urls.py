"""The editor of a study’s report."""

from django.urls import path

from reviews.reports import views

urlpatterns = [
    path("report/", views.edit, name="layout"),
    path("report/preview/", views.preview, name="layout_preview"),
]
