import itertools
import threading
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import urlsplit

from simval_site.environment import secret_key
from tests.support.databases import query
from tests.support.live import free_port
from tests.support.visitor import Visitor, hidden_fields


def test_those_that_start_together_get_one_secret_key(tmp_path, monkeypatch):
    monkeypatch.delenv("SIMVAL_SECRET_KEY", raising=False)
    together = threading.Barrier(8)

    def start(_):
        together.wait()
        return secret_key(tmp_path)

    with ThreadPoolExecutor(8) as pool:
        assert set(pool.map(start, range(8))) == {(tmp_path / "secret-key").read_text()}


def test_two_servers_start_together_and_share_an_expert(installation):
    ports = [installation.port, free_port()]
    with ThreadPoolExecutor(2) as pool:
        first, second = pool.map(lambda port: installation.start("demo", port=port), ports)
    assert first == second  # the link that sets up the admin is derived from the secret key
    assert query(installation, "SELECT COUNT(*) FROM analysis_study") == [(1,)]
    applied = query(installation, "SELECT app, name FROM django_migrations")
    assert len(applied) == len(set(applied))

    visitor, start, turns = Visitor(), urlsplit(first["judge"]).path, itertools.cycle(ports)
    path, answered = visitor.send(next(turns), start, {}).location, 0
    while not path.endswith("/overview/"):
        form = hidden_fields(visitor.send(next(turns), path).text)
        path = visitor.send(next(turns), path, {**form, "call": "real", "comment": "Shared"}).location
        answered += 1
    assert visitor.send(next(turns), path, {}).location == start

    # An answer is timed only if the server that took it accepts the other's signature.
    timed = "SELECT COUNT(*), COUNT(seconds) FROM reviews_judgment WHERE comment = 'Shared'"
    assert answered >= 4
    assert query(installation, timed) == [(answered, answered)]
    seat = f"SELECT handed_in_at FROM reviews_seat WHERE token = '{start.split('/')[2]}'"
    assert query(installation, seat) != [(None,)]
