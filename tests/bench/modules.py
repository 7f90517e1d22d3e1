# SPDX-License-Identifier: MIT
"""The bus time of a full 16x2 on an AiP31068, beside that of its vendor's driver."""

from collections.abc import Callable

from drivers import Driver, Grove, Lcdd
from rig import Folders, Frame, Rig, frame, new_rig
from speed import time_frames
from table import ms, print_table

SAMPLES = 5

ADAPTERS = {
    "100 kHz": "clock=100000",
    "400 kHz": "clock=400000",
    "100 kHz, SMBus with no block writes": "clock=100000 adapter=piix4",
}


def small_frame(number: int) -> Frame:
    return [row[:16] for row in frame(number)[:2]]


def lcdd(rig: Rig) -> Driver:
    return Lcdd(rig, "board = grove\nbus = 1\n", size="16x2")


def measure(folders: Folders, start: Callable[[Rig], Driver], adapter: str) -> float:
    with new_rig(folders) as rig:
        rig.standin(f"bus 1 {adapter}")
        rig.standin("panel lcd i2c=aip31068")
        driver = start(rig)
        driver.show(small_frame(0))
        rig.await_text(small_frame(0))
        timing = time_frames(rig, driver, [small_frame(n + 1) for n in range(SAMPLES)], True)
        if rig.breaches:
            raise RuntimeError(f"{rig.breaches} timing violations with {adapter}")
        return timing.bus


def report(folders: Folders) -> None:
    rows = []
    for name, adapter in ADAPTERS.items():
        ours, theirs = (measure(folders, start, adapter) for start in (lcdd, Grove))
        rows.append([name, ms(ours), ms(theirs), f"{theirs / ours:.1f}x"])
    print_table(["All 32 cells of a Grove 16x2: bus time", "lcdd", "grove.py", "Ratio"], rows)
