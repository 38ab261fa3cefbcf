"""The floor: Django with no middleware and no template, on simval's own SQLite settings."""

import os
from pathlib import Path

import django
from django.conf import settings
from django.core.wsgi import get_wsgi_application
from django.db import connection, models
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.urls import path

from simval_site.environment import database
from simval_site.serving import in_one_piece

settings.configure(
    SECRET_KEY="not used",
    ALLOWED_HOSTS=["127.0.0.1"],
    ROOT_URLCONF=__name__,
    DATABASES={"default": database(Path(os.environ["FLOOR_HOME"]))},
)
django.setup()


class Answer(models.Model):
    comment = models.TextField()

    class Meta:
        app_label = "floor"

    def __str__(self) -> str:
        return self.comment


def single(request: HttpRequest) -> HttpResponse:
    if request.method == "POST":
        Answer.objects.create(comment=request.POST["comment"])
    return HttpResponse("Saved")


def pair(request: HttpRequest) -> HttpResponse:
    if request.method == "POST":
        Answer.objects.create(comment=request.POST["comment"])
        return HttpResponseRedirect(request.path)
    return HttpResponse("Next")


urlpatterns = [path("single/", single), path("pair/", pair)]
application = in_one_piece(get_wsgi_application())  # as simval does

if __name__ == "__main__":
    with connection.schema_editor() as editor:
        editor.create_model(Answer)
