"""The register of assumptions."""

from django.urls import path

from reviews.assumptions import views

urlpatterns = [
    path("assumptions/", views.assumptions, name="assumptions"),
    path("assumptions/new/", views.edit, name="assumption_new"),
    path("assumptions/<int:number>/", views.edit, name="assumption"),
]
