# SPDX-License-Identifier: MIT
"""How long lcdd takes, with its default settings, to put the glass right after a fault."""

import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

from drivers import GPIO, I2C, Lcdd
from rig import Folders, Frame, Rig, frame, new_rig, wait_for
from table import print_table

# Each trial starts just after the last repair, and so waits nearly the longest for the next.
TRIALS = 3

ERRORS = ["EIO", "ENXIO", "EREMOTEIO", "ETIMEDOUT", "EAGAIN"]
SLIPS = ["fault lcd stray-pulse", "fault lcd lost-pulse", "fault lcd reset"]


def on_backpack(rig: Rig, panel: str = "") -> Lcdd:
    rig.wire_i2c(panel=panel)
    return Lcdd(rig, I2C)


def on_gpio(rig: Rig) -> Lcdd:
    rig.wire_gpio()
    return Lcdd(rig, GPIO)


def on_module(board: str, light: str) -> Callable[[Rig], Lcdd]:
    def start(rig: Rig) -> Lcdd:
        rig.wire_i2c(panel=f"i2c=aip31068 light={light}")
        return Lcdd(rig, f"board = {board}\nbus = 1\n")
    return start


@dataclass
class Fault:
    name: str
    # Commands for the stand-in. Of several, separated by ";", the clock starts at the last.
    variants: list[str]
    # Some faults do no harm until the next update.
    update: bool = True
    start: Callable[[Rig], Lcdd] = on_backpack


FAULTS = [
    Fault("A stray E pulse", ["fault lcd stray-pulse"]),
    Fault("A lost E pulse", ["fault lcd lost-pulse"]),
    Fault("The controller alone resets", ["fault lcd reset"], update=False),
    Fault("The backpack loses power", ["fault lcd power-loss"], update=False),
    Fault("Unplugged, and plugged in again", ["fault lcd unplug; fault lcd plug"], False),
    Fault("The bus device goes, and comes back", ["remove bus 1; fault lcd plug; bus 1"], False),
    Fault("A transfer fails midway, with each of five errors",
          [f"bus 1 fail={error} after=7" for error in ERRORS]),
    Fault("A cell or a glyph flips", ["fault lcd cell which=5", "fault lcd glyph"], False),
    Fault("The display turns off or shifts, or a cursor appears",
          ["fault lcd display-off", "fault lcd shift", "fault lcd cursor"], False),
    Fault("A stray or lost pulse or a reset, R/W grounded", SLIPS,
          start=lambda rig: on_backpack(rig, "rw=none")),
    Fault("The same on GPIO", SLIPS, start=on_gpio),
    Fault("A module that cannot be read loses power", ["fault lcd power-loss"], False,
          on_module("grove-rgb-v5", "sgm31323")),
    Fault("The same with a PCA9633, which shows it", ["fault lcd power-loss"], False,
          on_module("waveshare-rgb", "pca9633")),
]


def with_glyph(rows: Frame) -> Frame:
    return ["Ж" + rows[0][1:], *rows[1:]]


def appearance(rig: Rig) -> str:
    return rig.standin("dots lcd") + rig.standin("get lcd cursor")


def slowest_repair(folders: Folders, fault: Fault, variant: str) -> float:
    with new_rig(folders) as rig:
        lcdd = fault.start(rig)
        frames = [with_glyph(frame(0)), with_glyph(frame(1))]
        healthy = []
        for rows in frames:
            lcdd.show(rows)
            rig.await_text([text.replace("Ж", "▒") for text in rows])
            healthy.append(appearance(rig))
        *before, last = variant.split(";")
        showing, times = 1, []
        for _ in range(TRIALS):
            for command in before:
                rig.standin(command)
                time.sleep(1.5)
            start = time.monotonic_ns()
            rig.standin(last)
            if fault.update:
                showing = 1 - showing
                lcdd.show(frames[showing])
            wait_for(lambda: appearance(rig) == healthy[showing], fault.name, pause=0.2)
            times.append(rig.changed_ms_after(start) / 1000)
        if min(times) < 0:
            raise RuntimeError(f"{variant} did not touch the glass")
        return max(times)


def late_arrival(folders: Folders, delay: float) -> float:
    with new_rig(folders) as rig:
        Lcdd(rig, I2C).show(frame(0))
        time.sleep(delay)
        start = time.monotonic_ns()
        rig.wire_i2c()
        rig.await_text(frame(0))
        return rig.changed_ms_after(start) / 1000


def row(name: str, seconds: float) -> list[str]:
    return [name, f"{seconds:.2f} s"]


def report(folders: Folders) -> None:
    with ThreadPoolExecutor(sum(len(fault.variants) for fault in FAULTS)) as pool:
        jobs = [[pool.submit(slowest_repair, folders, fault, variant) for variant in fault.variants]
                for fault in FAULTS]
        slowest = [max(job.result() for job in variants) for variants in jobs]
    late = max(late_arrival(folders, delay) for delay in (1.0, 1.1, 1.2, 1.3, 1.4))
    print_table(["Fault", "Right again after"], [
        row("The bus and the panel are absent at the start", late),
        *(row(fault.name, seconds) for fault, seconds in zip(FAULTS, slowest))])
