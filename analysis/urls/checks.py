from django.urls import path

from analysis.views.checks import forms, record, running

urlpatterns = [
    path("checks/", record.checks, name="checks"),
    path("checks/plan/", forms.plan, name="check_plan"),
    path("checks/new/<slug:kind>/", forms.new_check, name="check_new"),
    path("checks/compare/<int:version_id>/", running.compare_version, name="compare_version"),
    path("checks/<int:number>/", record.check, name="check"),
    path("checks/<int:number>/rerun/", running.rerun, name="check_rerun"),
    path("checks/<int:number>/closer/", running.look_closer, name="check_closer"),
]
