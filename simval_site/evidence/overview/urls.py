from django.urls import path

from simval_site.evidence.overview import views

urlpatterns = [
    path("", views.overview, name="study"),
    path("versions/", views.versions, name="versions"),
    path("versions/<int:version_id>/", views.version, name="version"),
    path("versions/<int:version_id>/describe/", views.edit_version, name="version_edit"),
    path("versions/<int:version_id>/repeat/", views.repeat, name="repeat"),
    path("versions/repeated/<int:number>/", views.repeated, name="repeated"),
]
