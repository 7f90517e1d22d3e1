# SPDX-License-Identifier: MIT
"""A stand-in bus with one 20x4 panel, and the processes that drive it."""

import os
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

COLUMNS = 20
ROWS = 4
NS_PER_MS = 1_000_000

Frame = list[str]


@dataclass(frozen=True)
class Folders:
    build: Path
    peers: Path


def frame(number: int) -> Frame:
    """No cell is the same in two frames whose numbers are less than 26 apart."""
    cells = "".join(chr(ord("A") + (number + cell) % 26) for cell in range(COLUMNS * ROWS))
    return [cells[row * COLUMNS:][:COLUMNS] for row in range(ROWS)]


def wait_for(condition: Callable[[], bool], what: str, pause: float = 0.05) -> None:
    limit = time.monotonic() + 40
    while not condition():
        if time.monotonic() > limit:
            raise TimeoutError(f"gave up waiting for {what}")
        time.sleep(pause)


class Rig:
    def __init__(self, folders: Folders, folder: Path) -> None:
        self.folders = folders
        self.folder = folder
        self.environment = {**os.environ, "STANDIN": str(folder / "standin")}
        self.processes: list[subprocess.Popen[str]] = []
        self.breaches = 0
        self.standin("init")

    def standin(self, command: str) -> str:
        program = self.folders.build / "tests/bin/standin"
        return subprocess.check_output([str(program), *command.split()], env=self.environment,
                                       text=True)

    def wire_i2c(self, clock: int = 100_000, panel: str = "") -> None:
        self.standin(f"bus 1 clock={clock}")
        self.standin(f"panel lcd size={COLUMNS}x{ROWS} {panel}")

    def wire_gpio(self) -> None:
        self.standin("chip 0")
        self.standin(f"panel lcd size={COLUMNS}x{ROWS} board=gpio")

    def count(self, key: str) -> int:
        return int(self.standin(f"get lcd {key}"))

    def await_text(self, rows: Frame) -> None:
        wait_for(lambda: self.standin("text lcd").splitlines() == rows, f"the text {rows}")

    def changed_ms_after(self, start_ns: int) -> float:
        """The stand-in stamps each change of the glass, so slow polling costs no accuracy."""
        return (self.count("changed-at-ns") - start_ns) / NS_PER_MS

    def spawn(self, *command: str | Path) -> "subprocess.Popen[str]":
        preload = {"LD_PRELOAD": str(self.folders.build / "tests/standin.so")}
        with open(self.folder / "log", "a", encoding="utf-8") as log:
            process = subprocess.Popen(command, env=self.environment | preload, text=True,
                                       stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=log)
        self.processes.append(process)
        return process


@contextmanager
def new_rig(folders: Folders) -> Iterator[Rig]:
    with tempfile.TemporaryDirectory() as folder:
        rig = Rig(folders, Path(folder).resolve())
        try:
            yield rig
        except Exception as error:
            log = rig.folder / "log"
            raise RuntimeError(log.read_text() if log.exists() else "no driver ran") from error
        finally:
            for process in rig.processes:
                process.kill()
                process.communicate()
