"""What each of the server's worker processes does before it takes requests."""

import gc
import multiprocessing
import os
import sys
import threading
from collections.abc import Iterable
from contextlib import closing
from importlib import import_module
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from django.core.wsgi import get_wsgi_application
from django.http import HttpResponse


def load_worker() -> WSGIApplication:
    threading.Thread(target=_end_with_the_main_process, daemon=True).start()
    application = in_one_piece(get_wsgi_application())
    import_module("simval_site.urls")  # or the first visitor would wait for it
    gc.freeze()  # so that no request stalls while all of that is searched for rubbish
    # An answer lets go of the interpreter a dozen times, and waits this long each time behind a busy page.
    sys.setswitchinterval(0.001)
    return application


def in_one_piece(application: WSGIApplication) -> WSGIApplication:
    """Granian sends a list at once. Anything else it streams, which costs more than an expert's page does."""

    def respond(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        response = application(environ, start_response)
        if not isinstance(response, HttpResponse):
            return response
        with closing(response):
            return [response.content]

    return respond


def _end_with_the_main_process() -> None:
    """A worker that outlived a kill would hold the port, and the next server could not start."""
    if main := multiprocessing.parent_process():
        main.join()
        os._exit(1)
