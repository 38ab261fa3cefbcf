from django.urls import path

from analysis.features.checks.views import buttons, closer, pages, setting_up

urlpatterns = [
    path("checks/", pages.checks, name="checks"),
    path("checks/plan/", setting_up.plan, name="check_plan"),
    path("checks/new/<slug:kind>/", setting_up.new_check, name="check_new"),
    path("checks/compare/<int:version_id>/", buttons.compare_version, name="compare_version"),
    path("checks/<int:number>/", pages.check, name="check"),
    path("checks/<int:number>/rerun/", buttons.rerun, name="check_rerun"),
    path("checks/<int:number>/closer/", closer.closer, name="check_closer"),
]
