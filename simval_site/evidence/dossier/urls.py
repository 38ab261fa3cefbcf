from django.urls import path

from simval_site.evidence.dossier import views

urlpatterns = [
    path("dossiers/", views.dossiers, name="dossiers"),
    path("dossiers/<int:number>/", views.dossier, name="dossier"),
    path("dossiers/<int:number>/pdf/", views.pdf, name="dossier_pdf"),
    path("dossiers/<int:number>/withdraw/", views.withdraw, name="dossier_withdraw"),
    path("dossiers/versions/<int:version_id>/draft/", views.draft, name="dossier_draft"),
    path("dossiers/versions/<int:version_id>/issue/", views.issue, name="dossier_issue"),
    path("dossiers/drafts/<str:ticket>/", views.finished_draft, name="dossier_finished_draft"),
]
