from django.db import Error
from django.http import HttpRequest, HttpResponse

from analysis.models import Study


def healthz(request: HttpRequest) -> HttpResponse:
    try:
        Study.objects.exists()
    except Error:
        return HttpResponse("The database cannot be reached.\n", content_type="text/plain", status=503)
    return HttpResponse("ok\n", content_type="text/plain")
