from django.urls import path

from simval_site.quick_start.views import experts, files, is_this_right

urlpatterns = [
    path("data/start/", is_this_right.is_this_right, name="quick_start"),
    path("data/start/files/", files.files, name="quick_start_files"),
    path("versions/drop/", files.new_version, name="version_drop"),
    path("rounds/ask/", experts.ask_experts, name="ask_experts"),
]
