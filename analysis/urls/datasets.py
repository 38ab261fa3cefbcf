from django.urls import path

from analysis.views import datasets

urlpatterns = [
    path("data/", datasets.datasets, name="datasets"),
    path("data/<int:dataset_id>/", datasets.dataset, name="dataset"),
]
