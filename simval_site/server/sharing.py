"""`--share`: how others on the local network can reach this computer."""

import socket
import sys
from contextlib import suppress

from django.conf import settings

from analysis.web.links import links_are_local

# Reserved for documentation. Nothing is sent to it: the system is only asked which way it would go.
SOMEWHERE_ELSE = ("192.0.2.1", 9)

NOT_ENCRYPTED = (
    "The connection is not encrypted: others on this network could read passwords, links and answers. "
    "Share only on a network that you trust."
)
FIREWALLS = {
    "win32": "If Windows asks, allow Python on private networks, and set this network to private.",
    "darwin": "If macOS asks, allow Python to accept incoming connections.",
}
ANY_FIREWALL = "If others cannot connect, have the firewall let in TCP port {port}."
GUEST_WIFI = "Guest Wi-Fi often keeps devices apart. A phone’s hotspot is one way round that."
STILL_LOCAL = (
    "The links point to {url}, which only this computer can open. "
    "Join a network, and leave out --host and SIMVAL_URL."
)


def own_names(*, with_domain: bool) -> list[str]:
    """Finding the domain may ask a name server."""
    name = socket.gethostname().lower()
    short = name.partition(".")[0]
    names = [name, short, f"{short}.local", *([socket.getfqdn().lower()] if with_domain else [])]
    return list(dict.fromkeys(names))


def network_address() -> str:
    """The address to put in links, since phones often cannot look up a laptop's name."""
    with suppress(OSError), socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as probe:
        probe.connect(SOMEWHERE_ELSE)
        return str(probe.getsockname()[0])
    with suppress(OSError):  # a network with no way out
        for address in socket.gethostbyname_ex(socket.gethostname())[2]:
            if not address.startswith("127."):
                return address
    return socket.gethostname().lower()


def advice(names: list[str], port: int) -> str:
    firewall = filter(None, [FIREWALLS.get(sys.platform), ANY_FIREWALL.format(port=port), GUEST_WIFI])
    paragraphs = [
        f"Shared on the local network, also as http://{names[0]}:{port}",
        NOT_ENCRYPTED,
        " ".join(firewall),
    ]
    if links_are_local():
        paragraphs.append(STILL_LOCAL.format(url=settings.SIMVAL_URL))
    return "\n\n".join(paragraphs) + "\n"
