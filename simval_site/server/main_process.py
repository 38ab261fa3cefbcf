import multiprocessing
import os
import socket
import sys

from django.conf import settings
from django.db import connections
from granian import Granian
from granian.constants import Interfaces
from granian.log import LogLevels

from analysis.errors import InputError
from simval_site.server.worker import load_worker

EVERY_ADDRESS = ("0.0.0.0", "::")
NO_PUBLIC_ADDRESS = (
    "Other computers will be turned away, and links will work only on this one, until you set SIMVAL_URL "
    "to the address that people will type, such as http://NAME-OF-THIS-COMPUTER:{port}."
)
THREADS = 4


def prepare_address(host: str, port: int) -> str:
    """Check that the address is free, point links at it unless SIMVAL_URL is set, and return its IP."""
    try:
        family, _, _, _, address = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0]
        # Granian would share a port with another server without a word.
        socket.create_server(address, family=family).close()
    except (OSError, OverflowError) as error:
        raise InputError(f"Cannot listen on {host}, port {port}: {error}. Try another --port.") from error
    if not os.environ.get("SIMVAL_URL"):
        if host in EVERY_ADDRESS:
            print(NO_PUBLIC_ADDRESS.format(port=port), file=sys.stderr)
        name = "127.0.0.1" if host in EVERY_ADDRESS else f"[{host}]" if ":" in host else host
        settings.SIMVAL_URL = os.environ["SIMVAL_URL"] = f"http://{name}:{port}"
    return str(address[0])


def serve(address: str, port: int, workers: int) -> None:
    connections.close_all()
    # Fresh processes read the settings again and share no database connection, as on Windows.
    multiprocessing.set_start_method("spawn", force=True)
    Granian(
        "simval_site.wsgi:application",
        address=address,
        port=port,
        interface=Interfaces.WSGI,
        workers=workers,
        blocking_threads=THREADS,
        websockets=False,
        log_level=LogLevels.error,
        workers_kill_timeout=5,
    ).serve(target_loader=load_worker, wrap_loader=False)
