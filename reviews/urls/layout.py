from django.urls import path

from reviews.views import layout

urlpatterns = [path("report/", layout.preview, name="layout")]
