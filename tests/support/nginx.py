"""A private nginx on loopback, with the configuration that the manual gives and a certificate of its own."""

import os
import re
import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

MANUAL = Path(__file__).parents[2] / "docs" / "hosting.md"
NGINX = shutil.which(
    "nginx", path=os.pathsep.join([*os.get_exec_path(), "/usr/sbin", f"{sys.prefix}/nginx/usr/sbin"])
)

# As one process, so that it needs no other user and its pid stops all of it.
AROUND = """
daemon off; master_process off; pid nginx.pid; error_log error.log info;
events {}
http {
    access_log access.log;
    client_body_temp_path body; proxy_temp_path proxy;
    fastcgi_temp_path unused; uwsgi_temp_path unused; scgi_temp_path unused;
    include simval.conf;
}
"""


@contextmanager
def proxy(folder, *, http_port, https_port, simval_port):
    [site] = re.findall(r"```nginx\n(.*?)```", MANUAL.read_text(encoding="utf-8"), re.DOTALL)
    for theirs, ours in {
        "listen 80": f"listen 127.0.0.1:{http_port}",
        "listen 443": f"listen 127.0.0.1:{https_port}",
        "127.0.0.1:8000": f"127.0.0.1:{simval_port}",
        "simval.example.org": "localhost",
        "/etc/ssl/simval": folder,
        "/var/log/nginx": folder,
    }.items():
        assert theirs in site
        site = site.replace(theirs, str(ours))
    folder.mkdir()
    (folder / "simval.conf").write_text(site)
    (folder / "nginx.conf").write_text(AROUND)
    certify = (
        "openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=localhost -keyout key.pem -out fullchain.pem"
    )
    subprocess.run(certify.split(), cwd=folder, check=True, capture_output=True)
    nginx = subprocess.Popen([NGINX, "-p", folder, "-c", "nginx.conf", "-e", "error.log"])
    try:
        _wait_for(nginx, https_port, folder)
        yield
    finally:
        nginx.terminate()
        nginx.wait()


def _wait_for(nginx, port, folder):
    deadline = time.monotonic() + 30
    while True:
        try:
            return socket.create_connection(("127.0.0.1", port)).close()
        except OSError:
            assert nginx.poll() is None and time.monotonic() < deadline, (folder / "error.log").read_text()
            time.sleep(0.05)
