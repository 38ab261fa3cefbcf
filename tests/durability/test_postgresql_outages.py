"""A real server on a cluster of its own, which these tests stop and starve."""

import subprocess
import tempfile
from pathlib import Path

import pytest

from tests.support.databases import administer, needs_postgresql, query
from tests.support.live import MANAGE, Installation
from tests.support.visitor import Visitor, hidden_fields, open_clinic_round

pytestmark = needs_postgresql


class Cluster:
    def __init__(self, folder):
        self.folder = Path(folder)
        self.url = self.tell("start")

    def tell(self, action):
        script = MANAGE.parent / "scripts" / "postgres"
        return subprocess.check_output([script, action, self.folder], text=True).strip()

    def refuse_to_grow(self):
        """The kernel refuses every write of the connections that are made from now on."""
        pid_file = self.folder / "data" / "postmaster.pid"
        owner = pid_file.stat()
        limit = ["prlimit", "--fsize=0", "--pid", pid_file.read_text().split()[0]]
        subprocess.run(limit, user=owner.st_uid, group=owner.st_gid, check=True)
        others = "pg_stat_activity WHERE backend_type = 'client backend' AND pid <> pg_backend_pid()"
        administer(f"SELECT pg_terminate_backend(pid, 5000) FROM {others}", self.url)


@pytest.fixture(scope="module")
def cluster():
    with tempfile.TemporaryDirectory(prefix="simval-postgres.", dir="/tmp") as folder:
        cluster = Cluster(folder)
        yield cluster
        cluster.tell("stop")


@pytest.fixture(scope="module")
def served(cluster, tmp_path_factory):
    installation = Installation(tmp_path_factory.mktemp("served") / "home", DATABASE_URL=cluster.url)
    (path,) = open_clinic_round(installation)
    installation.start()
    yield installation, path
    installation.stop()


@pytest.mark.parametrize(("position", "failure"), [(1, "full"), (2, "down")])
def test_the_answer_is_kept_and_can_be_sent_again(cluster, served, position, failure):
    installation, path = served
    visitor, comment = Visitor(), f"Sent while {failure}"
    if failure == "full":
        cluster.refuse_to_grow()
        assert visitor.send(installation.port, f"{path}{position}/").status == 200
    else:
        cluster.tell("stop")
    page = visitor.send(installation.port, f"{path}{position}/", {"call": "real", "comment": comment})
    cluster.tell("stop")
    cluster.tell("start")
    assert page.status == 503
    assert "Your answer was not saved" in page.text

    assert visitor.send(installation.port, f"{path}{position}/", hidden_fields(page.text)).status == 302
    assert query(installation, "SELECT comment FROM reviews_judgment").count((comment,)) == 1


def test_nobody_notices_a_restart_between_requests(cluster, served):
    installation, path = served
    before = [Visitor().send(installation.port, f"{path}6/").status for _ in range(8)]
    cluster.tell("stop")
    cluster.tell("start")
    after = [Visitor().send(installation.port, f"{path}6/").status for _ in range(8)]
    assert before == after == [200] * 8
