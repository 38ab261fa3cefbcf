"""What each of the server's worker processes does before it takes requests."""

import gc
import multiprocessing
import os
import threading
from collections.abc import Awaitable, Callable
from importlib import import_module

from django.conf import settings
from django.core.wsgi import get_wsgi_application


def load_worker(shared_names: list[str]) -> Callable[..., Awaitable[None]]:
    threading.Thread(target=_end_with_the_main_process, daemon=True).start()
    application = get_wsgi_application()
    settings.SIMVAL_SHARED_NAMES = shared_names
    from simval_site.server.gateway import Gateway  # which needs Django to be set up

    import_module("simval_site.urls")  # or the first visitor would wait for it
    gc.freeze()  # so that no request stalls while all of that is searched for rubbish
    gc.set_threshold(10_000)  # at Python's own, every few answers would stop for a search
    return Gateway(application)


def _end_with_the_main_process() -> None:
    """A worker that outlived a kill would hold the port, and the next server could not start."""
    if main := multiprocessing.parent_process():
        main.join()
        os._exit(1)
