from django.urls import path

from reviews.findings import action_views, views

urlpatterns = [
    path("findings/", views.inbox, name="findings"),
    path("findings/new/", action_views.new, name="finding_new"),
    path("findings/<int:number>/", views.show, name="finding"),
    path("findings/<int:number>/unmerge/", action_views.undo_merge, name="finding_unmerge"),
    path("findings/<int:number>/split/<int:source_id>/", action_views.split, name="finding_split"),
    path("findings/<int:number>/read/<int:up_to>/", action_views.read, name="finding_read"),
    path("findings/<slug:action>/", action_views.act, name="findings_act"),
]
