"""The scripted experts. The same ones visit every server."""

import asyncio
import itertools
import random
import statistics
import time
from collections.abc import Callable, Iterable, Sequence

from benchmarks.serving.browser import Browser, Failure, Page

DECK = 120
_serials = itertools.count()


class Expert:
    def __init__(self, port: int, first_report: str) -> None:
        self.browser, self.first_report = Browser(port), first_report
        self.acknowledged: list[str] = []
        self.page: Page

    async def arrive(self) -> None:
        self.page = await self.browser.get(self.first_report)

    async def answer(self) -> float:
        """Seconds from pressing the button to holding the next page."""
        comment = f"Scripted answer {next(_serials)}"
        given = {"call": "simulated", "confidence": "2", "cues": "measure:on_time", "comment": comment}
        start = time.perf_counter()
        self.page = await self.browser.submit(self.page.path, self.page.hidden_fields() | given)
        self.acknowledged.append(comment)
        return time.perf_counter() - start


async def flat_out(experts: Sequence[Expert], each: int) -> tuple[float, list[float]]:
    """Answers a second, and every wait, when nobody stops to think."""

    async def work(expert: Expert) -> list[float]:
        return [await expert.answer() for _ in range(each)]

    await asyncio.gather(*(expert.arrive() for expert in experts if not expert.acknowledged))
    start = time.perf_counter()
    waits = await asyncio.gather(*map(work, experts))
    seconds = time.perf_counter() - start
    for expert in experts:
        expert.browser.hang_up()
    return len(experts) * each / seconds, [wait for some in waits for wait in some]


async def steadily(experts: Sequence[Expert], pause: float, done: Callable[[], bool]) -> list[float]:
    """Every wait, when each thinks for about `pause` seconds a report, until `done` or the deck ends.

    Equal pauses would keep experts in step for good once anything had held them up together.
    """
    waits: list[float] = []

    chance = random.Random(0)

    async def work(expert: Expert) -> None:
        if not expert.acknowledged:
            await expert.arrive()
        await asyncio.sleep(chance.uniform(0, pause))
        while not done() and len(expert.acknowledged) < DECK - 1:
            waits.append(await expert.answer())
            await asyncio.sleep(pause * chance.uniform(0.5, 1.5))
        expert.browser.hang_up()

    await asyncio.gather(*map(work, experts))
    return waits


def median_and_95th(waits: Sequence[float]) -> tuple[float, float]:
    """In milliseconds."""
    return 1000 * statistics.median(waits), 1000 * statistics.quantiles(waits, n=20)[-1]


def check_stored(experts: Iterable[Expert], comments: Iterable[str]) -> int:
    sent, stored = sorted(each for expert in experts for each in expert.acknowledged), sorted(comments)
    if sent != stored:
        raise Failure(f"The {len(stored)} answers stored are not the {len(sent)} acknowledged.")
    return len(stored)
