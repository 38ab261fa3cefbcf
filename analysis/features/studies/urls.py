"""The pages of a study itself, and of its measures."""

from django.urls import path

from analysis.features.studies import measure_views, views

urlpatterns = [
    path("settings/", views.study_settings, name="study_settings"),
    path("settings/delete/", views.delete, name="study_delete"),
    path("log/", views.log, name="log"),
    path("measures/", measure_views.measures, name="measures"),
    path("measures/new/", measure_views.edit_measure, name="measure_new"),
    path("measures/<int:measure_id>/", measure_views.edit_measure, name="measure"),
]
