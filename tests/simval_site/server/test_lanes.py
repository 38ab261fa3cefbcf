import asyncio
import threading

from simval_site.server import lanes


def test_quick_requests_share_one_thread(monkeypatch):
    monkeypatch.setattr(lanes, "PATIENCE_SECONDS", 30)

    async def visit():
        lane = lanes.SingleFileLane("experts", 4)
        return await asyncio.gather(*(lane.run(threading.get_ident) for _ in range(20)))

    assert len(set(asyncio.run(visit()))) == 1


def test_a_request_passes_one_that_is_held_up_and_runs_once():
    passed, runs = threading.Event(), []

    async def visit():
        lane = lanes.SingleFileLane("experts", 4)
        return await asyncio.gather(
            lane.run(lambda: passed.wait(20)), lane.run(lambda: runs.append(passed.set()))
        )

    assert asyncio.run(visit())[0] and len(runs) == 1
