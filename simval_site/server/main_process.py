import multiprocessing
import os
import socket
import sys
from functools import partial

from django.conf import settings
from django.db import connections
from granian import Granian
from granian.constants import Interfaces
from granian.log import LogLevels

from analysis.errors import InputError
from analysis.features.jobs.child_processes import import_path, import_variables
from simval_site.environment import remember_url
from simval_site.server import sharing
from simval_site.server.worker import load_worker

EVERY_ADDRESS = ("0.0.0.0", "::")
NO_PUBLIC_ADDRESS = (
    "Other computers will be turned away, and links will work only on this one, until you set SIMVAL_URL "
    "to the address that people will type, or add --share."
)


def prepare_address(host: str, port: int, *, share: bool = False) -> str:
    """Check that the address is free, point links at it unless SIMVAL_URL is set, and return its IP."""
    try:
        family, _, _, _, address = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0]
        # Granian would share a port with another server without a word.
        socket.create_server(address, family=family).close()
    except (OSError, OverflowError) as error:
        raise InputError(f"Cannot listen on {host}, port {port}: {error}. Try another --port.") from error
    if not os.environ.get("SIMVAL_URL"):
        name = f"[{host}]" if ":" in host else host
        if host in EVERY_ADDRESS and share:
            name = sharing.network_address()
        elif host in EVERY_ADDRESS:
            print(NO_PUBLIC_ADDRESS, file=sys.stderr)
            name = "127.0.0.1"
        settings.SIMVAL_URL = os.environ["SIMVAL_URL"] = f"http://{name}:{port}"
    remember_url(settings.SIMVAL_HOME, settings.SIMVAL_URL)
    return str(address[0])


def serve(address: str, port: int, workers: int, shared_names: list[str]) -> None:
    connections.close_all()
    # Fresh processes read the settings again and share no database connection, as on Windows.
    multiprocessing.set_start_method("spawn", force=True)
    sys.path[:] = import_path()
    os.environ.update(import_variables())
    Granian(
        "simval_site.wsgi:application",
        address=address,
        port=port,
        interface=Interfaces.ASGINL,
        workers=workers,
        respawn_failed_workers=True,
        websockets=False,
        log_level=LogLevels.error,
        workers_kill_timeout=5,
    ).serve(target_loader=partial(load_worker, shared_names), wrap_loader=False)
