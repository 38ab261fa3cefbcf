"""How fast experts are served, beside oTree: python -m benchmarks.serving

It starts and stops its own servers, on loopback. The first run installs oTree into a cache folder.
"""

import argparse
import asyncio
import re
import statistics
import tempfile
import time
from collections.abc import Coroutine
from contextlib import ExitStack
from pathlib import Path
from typing import Any

from benchmarks.serving import modeller
from benchmarks.serving.browser import PATIENCE_SECONDS
from benchmarks.serving.experts import DECK, Expert, flat_out, median_and_95th, steadily
from benchmarks.serving.installation import Installation, installation
from benchmarks.serving.otree import VERSION, otree
from benchmarks.serving.stalls import STALLED, stalled_clients
from benchmarks.serving.weight import kilobytes_from_cold, text_of

PANEL, CROWD = 20, 200
TURNS, EACH, OTREE_EACH = 5, 20, 3  # the turns and a warm-up fit within one deck
PAUSE_SECONDS, USUAL_SECONDS = 1.0, 15


def show(label: str, figure: str, target: str = "", met: bool = True) -> None:
    verdict = f"{'meets' if met else 'MISSES'} the target: {target}" if target else ""
    print(f"  {label:<52}{figure:<24}{verdict}".rstrip(), flush=True)


async def throughput(simval: Installation, folder: Path) -> None:
    """The servers take turns, so that a passing disturbance falls on all of them."""
    print(f"Answers a second, {PANEL} experts at once: median of {TURNS} turns (least to most)")
    ours = simval.experts[:PANEL]
    await flat_out(ours, 10)
    report = re.findall(r'<div class="report">.*?(?=</fieldset>)', text_of(ours[0].page), re.DOTALL)[0]
    with ExitStack() as servers:
        # One more than the panel, to weigh a page that is still unvisited.
        newcomer, *theirs = servers.enter_context(otree(folder / "otree", report, PANEL + 1))
        panels = {"simval": (ours, EACH), f"oTree {VERSION}": (theirs, OTREE_EACH)}
        for panel, _ in panels.values():
            await flat_out(panel, 2)
        turns = [{name: (await flat_out(*load))[0] for name, load in panels.items()} for _ in range(TURNS)]
        their_page = await kilobytes_from_cold(newcomer.browser.port, newcomer.first_report)

    rates = {}
    for name in panels:
        seen = [turn[name] for turn in turns]
        rates[name] = statistics.median(seen)
        show(name, f"{rates[name]:.0f} ({min(seen):.0f} to {max(seen):.0f})")
    ratio = rates["simval"] / rates[f"oTree {VERSION}"]
    show("simval ÷ oTree", f"{ratio:.1f}", "at least 5, aiming for 10", ratio >= 5)

    print("Transferred from a cold cache, with every asset and header")
    for name, page in ("briefing", ""), ("report", "1/"):
        size = await kilobytes_from_cold(simval.port, simval.links[-1] + page)
        show(f"simval, first {name}", f"{size:.1f} KB", "under 40", size < 40)
    show("oTree, first report", f"{their_page:.1f} KB")


async def crowd(simval: Installation, folder: Path) -> None:
    print(f"{CROWD} experts at once (any error stops the benchmark)")
    rate, waits = await flat_out(simval.experts[PANEL : PANEL + CROWD], 10)
    show(f"{len(waits)} answers, no error", f"{rate:.0f} a second")
    show("wait, median and 95th percentile", "{:.0f} and {:.0f} ms".format(*median_and_95th(waits)))


async def stalled(simval: Installation, folder: Path) -> None:
    print(f"Wait for the next report, {PANEL} experts, with {STALLED} stalled clients and a slow upload")
    experts = simval.experts[PANEL:][:PANEL]
    usual = await usual_waits(simval, experts)
    async with stalled_clients(simval.port, experts[0].first_report) as hearing:
        start = time.monotonic()
        busy = await steadily(experts, PAUSE_SECONDS, lambda: time.monotonic() > start + USUAL_SECONDS)
        compare_waits(usual, busy)
        await asyncio.wait_for(asyncio.gather(*(each.read() for each in hearing)), PATIENCE_SECONDS)
        show("the stalled were all dropped after", f"{time.monotonic() - start:.0f} s")


async def usual_waits(simval: Installation, experts: list[Expert]) -> list[float]:
    # One expert goes through the deck first, or the usual wait alone would include drawing each report.
    if not simval.experts[-1].acknowledged:
        await flat_out(simval.experts[-1:], DECK - 1)
    start = time.monotonic()
    usual = await steadily(experts, PAUSE_SECONDS, lambda: time.monotonic() > start + USUAL_SECONDS)
    show(
        f"usually ({len(usual)}), median and 95th percentile",
        "{:.1f} and {:.1f} ms".format(*median_and_95th(usual)),
    )
    return usual


async def importing(simval: Installation, folder: Path) -> None:
    print(f"Wait for the next report, {PANEL} experts who think for {PAUSE_SECONDS:g} s")
    log, browser = modeller.flight_log(), await modeller.signed_in(simval)
    experts = simval.experts[PANEL + CROWD :][:PANEL]
    usual = await usual_waits(simval, experts)
    dataset = await beside(experts, usual, "import", modeller.import_log(browser, simval.study, log))
    await beside(experts, usual, "fit", modeller.fit_delays(browser, simval.study, dataset))
    browser.hang_up()


async def beside(experts: list[Expert], usual: list[float], name: str, task: Coroutine[Any, Any, Any]) -> Any:
    start, work = time.monotonic(), asyncio.create_task(task)
    busy = await steadily(experts, PAUSE_SECONDS, work.done)
    result = await work
    show(f"{name} of {modeller.ROWS:,} rows", f"{time.monotonic() - start:.0f} s")
    compare_waits(usual, busy)
    return result


def compare_waits(usual: list[float], busy: list[float]) -> None:
    show(
        f"meanwhile ({len(busy)}), median and 95th percentile",
        "{:.1f} and {:.1f} ms".format(*median_and_95th(busy)),
    )
    for figure, before, during in zip(
        ("median", "95th percentile"), *map(median_and_95th, (usual, busy)), strict=True
    ):
        show(f"meanwhile ÷ usually, {figure}", f"{during / before:.2f}", "at most 2", during <= 2 * before)


PARTS = {part.__name__: part for part in (throughput, crowd, stalled, importing)}


async def main(parts: list[str]) -> None:
    with tempfile.TemporaryDirectory(prefix="simval-serving-") as name:
        with installation(Path(name) / "simval", 2 * PANEL + CROWD + 1) as simval:
            for part in parts:
                await PARTS[part](simval, Path(name))
        answers = sum(len(expert.acknowledged) for expert in simval.experts)
        print(f"After a kill, simval’s database held all {answers:,} acknowledged answers, once each.")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="python -m benchmarks.serving", description=__doc__)
    parser.add_argument("--only", choices=PARTS, help="one part alone")
    only = parser.parse_args().only
    asyncio.run(main([only] if only else list(PARTS)))
