"""The verification page and its checklist."""

from django.urls import include, path

from reviews.verification import views

one_item = [
    path("", views.record_item, name="checklist_item"),
    path("withdraw/", views.withdraw_item, name="checklist_withdraw"),
]

urlpatterns = [
    path("verification/", views.verification, name="verification"),
    path("verification/<int:version_id>/<slug:item>/", include(one_item)),
]
