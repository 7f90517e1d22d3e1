# SPDX-License-Identifier: MIT
"""How long a change takes on the bus, and from the request to the glass."""

import random
import time
from collections.abc import Callable
from dataclasses import dataclass
from statistics import median

from drivers import GPIO, I2C, NO_UPKEEP, Driver, Lcdd, Lcdproc, Luma
from rig import COLUMNS, NS_PER_MS, ROWS, Folders, Frame, Rig, frame, new_rig
from table import ms, print_table

SAMPLES = 25

# LCDd draws eight times a second, so requests must come at all points of its cycle.
LCDPROC_CYCLE = 0.125


@dataclass
class Timing:
    bus: float
    longest_bus: float
    glass: float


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
        rig.standin("forget lcd")
        time.sleep(random.uniform(0, LCDPROC_CYCLE))
        start = driver.show(rows)
        time.sleep(driver.settle)
        rig.await_text(rows)
        glass.append(rig.changed_ms_after(start))
        bus.append(rig.count("bus-busy-ns") / NS_PER_MS if on_bus else 0)
        rig.breaches += rig.count("breaches")
    return Timing(median(bus), max(bus), median(glass))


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
        rig.breaches = rig.count("breaches")
        singles = one_cell_changes(frame(SAMPLES))
        every, one, unchanged = (
            time_frames(rig, driver, frames, clock is not None) for frames in
            ([frame(number + 1) for number in range(SAMPLES)], singles, [singles[-1]] * 3))
        return Result(every, one, unchanged, rig.breaches, driver.private_kb())


def bus_row(work: str, timings: list[Timing]) -> list[str]:
    ours, *peers = timings
    ratio = min(peer.bus for peer in peers) / ours.longest_bus
    return [work, ms(ours.longest_bus), *(ms(peer.bus) for peer in peers), f"{ratio:.1f}x"]


def glass_row(timings: list[Timing]) -> list[str]:
    ours, *peers = timings
    ratio = min(peer.glass for peer in peers) / ours.glass
    return ["The same, request to glass", *(ms(timing.glass) for timing in timings),
            f"{ratio:.1f}x"]


def report(folders: Folders) -> None:
    def on_i2c(rig: Rig) -> Driver:
        return Lcdd(rig, I2C + NO_UPKEEP)

    # The other two wait only as long as a panel at its nominal 270 kHz needs.
    results = [measure(folders, on_i2c, 100_000),
               measure(folders, Lcdproc, 100_000, "oscillator=270000"),
               measure(folders, Luma, 100_000, "oscillator=270000")]
    fast = measure(folders, on_i2c, 400_000)
    gpio = measure(folders, lambda rig: Lcdd(rig, GPIO + NO_UPKEEP), None)
    ours = results[0]
    breaches = ours.breaches + fast.breaches + gpio.breaches
    print_table(["Work, 20x4", "lcdd", "LCDd", "luma.lcd", "Ratio"], [
        bus_row("All 80 cells change, 100 kHz: bus time", [r.every_cell for r in results]),
        glass_row([result.every_cell for result in results]),
        bus_row("One cell changes: bus time", [result.one_cell for result in results]),
        glass_row([result.one_cell for result in results]),
        ["All cells, 400 kHz: bus time", ms(fast.every_cell.longest_bus), "", "", ""],
        ["All cells, GPIO: request to glass", ms(gpio.every_cell.glass), "", "", ""],
        ["An unchanged frame: bus time", *(ms(r.unchanged.longest_bus) for r in results), ""],
        ["Private memory", *(f"{result.private_kb / 1024:.2f} MB" for result in results), ""],
        ["Timing breaches at 190 kHz", str(breaches), "", "", ""],
    ])
