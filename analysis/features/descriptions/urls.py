from django.urls import path

from analysis.features.descriptions import views

urlpatterns = [
    path("versions/<int:version_id>/description/", views.describe, name="version_description"),
    path("attachments/<int:attachment_id>/", views.attachment, name="attachment"),
]
