from django.urls import path

from analysis.views import jobs, measures, studies

urlpatterns = [
    path("settings/", studies.study_settings, name="study_settings"),
    path("settings/delete/", studies.delete, name="study_delete"),
    path("log/", studies.log, name="log"),
    path("jobs/<int:job_id>/", jobs.job, name="job"),
    path("measures/", measures.measures, name="measures"),
    path("measures/new/", measures.edit_measure, name="measure_new"),
    path("measures/<int:measure_id>/", measures.edit_measure, name="measure"),
]
