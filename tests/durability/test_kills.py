import http.client
import itertools
import threading
import time
from concurrent.futures import ThreadPoolExecutor

from tests.support.databases import query
from tests.support.visitor import Visitor, open_clinic_round

EXPERTS, REPORTS, KILLS = 6, 10, 3


def keep_answering(port, path, acknowledged, cut_short, finished):
    """Round and round the deck. An answer that gets no reply is sent again, as a reload would."""
    visitor = Visitor()
    visitor.cookies["simval_browser"] = path.split("/")[2]
    for turn in itertools.count():
        answer = {"call": "real", "comment": f"{path}{turn}"}
        while True:
            try:
                reply = visitor.send(port, f"{path}{turn % REPORTS + 1}/", answer)
                break
            except ConnectionRefusedError:
                if finished.wait(0.05):
                    return
            except (OSError, http.client.HTTPException):
                cut_short.append(answer["comment"])
        assert reply.status == 302
        acknowledged.append(answer["comment"])


def test_every_acknowledged_answer_survives_repeated_kills_once(installation):
    paths = open_clinic_round(installation, EXPERTS, REPORTS)
    acknowledged, cut_short, finished = [], [], threading.Event()
    with ThreadPoolExecutor(EXPERTS) as pool:
        experts = [
            pool.submit(keep_answering, installation.port, path, acknowledged, cut_short, finished)
            for path in paths
        ]
        try:
            for _ in range(KILLS):
                installation.start()
                enough = len(acknowledged) + 40
                while len(acknowledged) < enough and not any(expert.done() for expert in experts):
                    time.sleep(0.005)
                installation.stop()
        finally:
            installation.stop()
            finished.set()
    for expert in experts:
        expert.result()

    stored = [comment for (comment,) in query(installation, "SELECT comment FROM reviews_judgment")]
    assert cut_short, "no kill met an answer on its way"
    assert len(stored) == len(set(stored))
    assert set(acknowledged) <= set(stored) <= {*acknowledged, *cut_short}
    latest = query(installation, "SELECT MAX(id) FROM reviews_judgment GROUP BY seat_id, report")
    assert sorted(query(installation, "SELECT id FROM reviews_judgment WHERE final")) == sorted(latest)
