from django.urls import include, path

from analysis.features.datasets.views import changes, definitions, matching, pages, preview, upload

of_a_dataset = [
    path("", pages.dataset, name="dataset"),
    path("periods.csv", pages.periods_csv, name="dataset_periods"),
    path("files/<int:file_id>/", pages.original_file, name="dataset_file"),
    path("preview/", preview.preview, name="dataset_preview"),
    path("keep/", preview.keep_table, name="dataset_keep"),
    path("match/", matching.match, name="dataset_match"),
    path("match/filter/", definitions.add_filter, name="dataset_filter"),
    path("match/<slug:kind>/", definitions.define, name="dataset_define"),
    path("review/", matching.review, name="dataset_review"),
    path("discard/", changes.discard, name="dataset_discard"),
    path("edit/", changes.edit, name="dataset_edit"),
    path("read-again/", changes.read_again, name="dataset_read_again"),
    path("hold-back/", changes.split, name="dataset_hold_back"),
    path("keep-runs-apart/", changes.separate_runs, name="dataset_keep_runs_apart"),
    path("retire/", changes.retire_dataset, name="dataset_retire"),
]

urlpatterns = [
    path("data/", pages.datasets, name="datasets"),
    path("data/upload/", upload.upload, name="dataset_upload"),
    path("data/details/<int:detail_id>/", changes.edit_detail, name="detail"),
    path("data/<int:dataset_id>/", include(of_a_dataset)),
]
