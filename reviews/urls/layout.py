from django.urls import path

from reviews.views import flags, layout

urlpatterns = [
    path("report/", layout.edit, name="layout"),
    path("report/preview/", layout.preview, name="layout_preview"),
    path("rounds/<int:number>/flags/mend/", flags.mend, name="flag_mend"),
]
