from django.urls import path

from simval_site.evidence.erasing import views

urlpatterns = [path("experts/<int:number>/erase/", views.erase, name="expert_erase")]
