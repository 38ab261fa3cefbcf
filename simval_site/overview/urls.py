from django.urls import path

from simval_site.overview import views

urlpatterns = [
    path("", views.overview, name="study"),
    path("versions/<int:version_id>/", views.version, name="version"),
]
