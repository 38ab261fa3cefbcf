"""The page that shows a job’s progress."""

from django.urls import path

from analysis.features.jobs import views

urlpatterns = [path("jobs/<int:job_id>/", views.job, name="job")]
