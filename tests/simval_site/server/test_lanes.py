import asyncio
import sys
import threading

import pytest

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


def test_turns_are_short_only_while_a_members_page_is_at_work():
    usual, finish = sys.getswitchinterval(), threading.Event()

    async def visit():
        every = lanes.Lanes()

        def turn_seen_from(path):
            return every.run(sys.getswitchinterval, path, is_upload=False)

        slow = asyncio.create_task(every.run(lambda: finish.wait(20), "/studies/", is_upload=True))
        await turn_seen_from("/studies/")  # the end of a quick page must not end the slow one's short turns
        beside = await turn_seen_from("/judge/")
        finish.set()
        await slow
        return beside, await turn_seen_from("/judge/")

    assert asyncio.run(visit()) == pytest.approx((0.001, usual))
