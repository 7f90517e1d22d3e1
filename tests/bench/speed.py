# SPDX-License-Identifier: MIT
"""How long a change takes on the bus, and from the request to the glass."""

import random
import time
from collections.abc import Callable
from dataclasses import dataclass
from statistics import median

from drivers import GPIO, I2C, Driver, Lcdd, Lcdproc, Luma, show_request
from rig import COLUMNS, NS_PER_MS, ROWS, Folders, Frame, Rig, frame, new_rig
from table import ms, print_table

SAMPLES = 25

# Long enough for two refreshes, with requests so close together that some meet each part of them.
BARRAGE_SECONDS = 22
BARRAGE_GAP = 0.008

# LCDd draws eight times a second, so requests must come at all points of its cycle.
LCDPROC_CYCLE = 0.125


@dataclass
class Timing:
    bus: float
    glass: list[float]


@dataclass
class Result:
    every_cell: Timing
    one_cell: Timing
    unchanged: Timing
    breaches: int
    private_kb: int


def one_cell_changes(rows: Frame) -> list[Frame]:
    frames = []
    for cell in random.Random(1).sample(range(COLUMNS * ROWS), SAMPLES):
        row, column = divmod(cell, COLUMNS)
        rows = rows.copy()
        rows[row] = rows[row][:column] + "0" + rows[row][column + 1:]
        frames.append(rows)
    return frames


def time_frames(rig: Rig, driver: Driver, frames: list[Frame], on_bus: bool) -> Timing:
    bus, glass = [], []
    for rows in frames:
        time.sleep(random.uniform(0, LCDPROC_CYCLE))
        rig.breaches += rig.count("breaches")
        rig.standin("forget lcd")
        start = driver.show(rows)
        time.sleep(driver.settle)
        rig.await_text(rows)
        glass.append(rig.changed_ms_after(start))
        bus.append(rig.count("bus-busy-ns") / NS_PER_MS if on_bus else 0)
    return Timing(median(bus), glass)


def measure(folders: Folders, start: Callable[[Rig], Driver], clock: int | None,
            panel: str = "") -> Result:
    with new_rig(folders) as rig:
        if clock:
            rig.wire_i2c(clock, panel)
        else:
            rig.wire_gpio()
        driver = start(rig)
        driver.show(frame(0))
        rig.await_text(frame(0))
        singles = one_cell_changes(frame(SAMPLES))
        every, one, unchanged = (
            time_frames(rig, driver, frames, clock is not None) for frames in
            ([frame(number + 1) for number in range(SAMPLES)], singles, [singles[-1]] * 3))
        return Result(every, one, unchanged, rig.breaches + rig.count("breaches"),
                      driver.private_kb())


def barrage(folders: Folders) -> list[float]:
    """One cell after another, each timed to the reply that says that it is on the glass."""
    with new_rig(folders) as rig:
        rig.wire_i2c()
        lcdd = Lcdd(rig, I2C)
        cells = list("".join(frame(0)))
        waits = []
        end = time.monotonic() + BARRAGE_SECONDS
        while time.monotonic() < end:
            # Few cells change, so that the refresh still has the rest to do.
            cell = random.choice([2, 18, 25, 79])
            cells[cell] = "1" if cells[cell] == "0" else "0"
            rows = ["".join(cells[row * COLUMNS:][:COLUMNS]) for row in range(ROWS)]
            start = lcdd.request(show_request(rows, " --sync"))
            waits.append((time.monotonic_ns() - start) / NS_PER_MS)
            time.sleep(random.uniform(0, BARRAGE_GAP))
        # The first opens the panel and draws every cell.
        return waits[1:]


def spread(times: list[float]) -> str:
    return f"{ms(median(times))}, worst {ms(max(times))}"


def bus_row(work: str, timings: list[Timing]) -> list[str]:
    ours, *peers = (timing.bus for timing in timings)
    return [work, *(ms(timing.bus) for timing in timings), f"{min(peers) / ours:.1f}x"]


def glass_row(timings: list[Timing]) -> list[str]:
    ours, *peers = (median(timing.glass) for timing in timings)
    return ["The same, request to glass", *(spread(timing.glass) for timing in timings),
            f"{min(peers) / ours:.1f}x"]


def report(folders: Folders) -> None:
    def on_i2c(rig: Rig) -> Driver:
        return Lcdd(rig, I2C)

    # The other two wait only as long as a panel at its nominal 270 kHz needs.
    results = [measure(folders, on_i2c, 100_000),
               measure(folders, Lcdproc, 100_000, "oscillator=270000"),
               measure(folders, Luma, 100_000, "oscillator=270000")]
    fast = measure(folders, on_i2c, 400_000)
    gpio = measure(folders, lambda rig: Lcdd(rig, GPIO), None)
    ours = results[0]
    breaches = ours.breaches + fast.breaches + gpio.breaches
    print_table(["Work, 20x4", "lcdd", "LCDd", "luma.lcd", "Ratio"], [
        bus_row("All 80 cells change, 100 kHz: bus time", [r.every_cell for r in results]),
        glass_row([result.every_cell for result in results]),
        bus_row("One cell changes: bus time", [result.one_cell for result in results]),
        glass_row([result.one_cell for result in results]),
        ["One cell, thousands of times, request to reply", spread(barrage(folders)), "", "", ""],
        ["All cells, 400 kHz: bus time", ms(fast.every_cell.bus), "", "", ""],
        ["All cells, GPIO: request to glass", spread(gpio.every_cell.glass), "", "", ""],
        ["An unchanged frame: bus time", *(ms(r.unchanged.bus) for r in results), ""],
        ["Private memory", *(f"{result.private_kb / 1024:.2f} MB" for result in results), ""],
        ["Timing breaches at 190 kHz", str(breaches), "", "", ""],
    ])
