# SPDX-License-Identifier: MIT
"""The drivers, each started on a rig and then asked to show frames."""

import getpass
import socket
import sys
import time
from abc import ABC, abstractmethod
from pathlib import Path

from rig import COLUMNS, ROWS, Frame, Rig, wait_for

I2C = "bus = 1\naddress = 0x27\n"
GPIO = ("backend = gpio\nchip = pinctrl-bcm2711\npin_rs = 25\npin_e = 24\npin_d4 = 23\n"
        "pin_d5 = 17\npin_d6 = 18\npin_d7 = 22\npin_backlight = 4\n")
NO_UPKEEP = "check = off\nrefresh = off\n"


class Driver(ABC):
    pid: int

    # Seconds to leave it alone after a request, so that looking at the panel does not slow it.
    settle: float

    @abstractmethod
    def show(self, rows: Frame) -> int:
        """Returns when the request was made, in nanoseconds on the monotonic clock."""

    def private_kb(self) -> int:
        return self._sum_of("Anonymous:", [Path(f"/proc/{self.pid}/smaps_rollup")])

    def wake_ups(self) -> int:
        threads = Path(f"/proc/{self.pid}/task").glob("*/status")
        return self._sum_of("voluntary_ctxt_switches:", list(threads))

    @staticmethod
    def _sum_of(key: str, files: list[Path]) -> int:
        lines = [line for file in files for line in file.read_text().splitlines()]
        return sum(int(line.split()[1]) for line in lines if line.startswith(key))


def show_request(rows: Frame, options: str = "") -> bytes:
    return (" ".join(["show" + options, *(f'"{row}"' for row in rows)]) + "\n").encode()


class Lcdd(Driver):
    settle = 0.06

    def __init__(self, rig: Rig, display: str, daemon: str = "",
                 size: str = f"{COLUMNS}x{ROWS}") -> None:
        self.path = str(rig.folder / "lcdd.sock")
        config = rig.folder / "lcdd.conf"
        config.write_text(f"[daemon]\nsocket = {self.path}\nruntime_dir = {rig.folder}/run\n"
                          f"state_dir = {rig.folder}/state\n{daemon}"
                          f"[display]\nsize = {size}\n{display}")
        self.process = rig.spawn(rig.folders.build / "bin/lcdd", "-c", config)
        self.pid = self.process.pid
        self.socket = socket.socket(socket.AF_UNIX)
        wait_for(lambda: self.socket.connect_ex(self.path) == 0, "lcdd")
        self.replies = self.socket.makefile("rb")

    def request(self, line: bytes) -> int:
        start = time.monotonic_ns()
        self.socket.sendall(line)
        while (reply := self.replies.readline()).startswith((b"data", b"warning")):
            pass
        if reply != b"ok\n":
            raise RuntimeError(f"lcdd answered {reply!r} to {line!r}")
        return start

    def show(self, rows: Frame) -> int:
        return self.request(show_request(rows))


class Lcdproc(Driver):
    settle = 0.3

    def __init__(self, rig: Rig) -> None:
        with socket.create_server(("127.0.0.1", 0)) as placeholder:
            address = placeholder.getsockname()
        drivers = next(rig.folders.peers.glob("root/**/hd44780.so")).parent
        pins = "".join(f"i2c_line_{signal}={1 << bit:#x}\n" for bit, signal in
                       enumerate(["RS", "RW", "EN", "BL", "D4", "D5", "D6", "D7"]))
        config = rig.folder / "LCDd.conf"
        config.write_text(f"[server]\nDriverPath={drivers}/\nDriver=hd44780\nBind={address[0]}\n"
                          f"Port={address[1]}\nUser={getpass.getuser()}\nForeground=yes\n"
                          "ReportToSyslog=no\nServerScreen=no\nHeartbeat=off\n"
                          "[hd44780]\nConnectionType=i2c\nDevice=/dev/i2c-1\nPort=0x27\n"
                          f"Size={COLUMNS}x{ROWS}\nBacklight=yes\nBacklightInvert=yes\n{pins}")
        self.pid = rig.spawn(rig.folders.peers / "bin/LCDd", "-c", config).pid
        self.socket = socket.socket()
        self.socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        wait_for(lambda: self.socket.connect_ex(address) == 0, "LCDd")
        widgets = "".join(f"widget_add s r{row} string\n" for row in range(ROWS))
        self.socket.sendall(f"hello\nscreen_add s\n{widgets}".encode())

    def show(self, rows: Frame) -> int:
        lines = "".join(f"widget_set s r{row} 1 {row + 1} {text}\n"
                        for row, text in enumerate(rows))
        start = time.monotonic_ns()
        self.socket.sendall(lines.encode())
        self.socket.recv(65536)
        return start


class Worker(Driver):
    """A Python library, in a process of its own."""

    settle = 0.0

    def __init__(self, rig: Rig, python: str | Path, script: str, *arguments: str) -> None:
        self.process = rig.spawn(python, "-B", Path(__file__).with_name(script), *arguments)
        self.pid = self.process.pid

    def show(self, rows: Frame) -> int:
        assert self.process.stdin and self.process.stdout
        print(*rows, file=self.process.stdin, flush=True)
        return int(self.process.stdout.readline())


class Luma(Worker):
    def __init__(self, rig: Rig) -> None:
        super().__init__(rig, sys.executable, "luma_worker.py", str(COLUMNS), str(ROWS))


class Grove(Worker):
    def __init__(self, rig: Rig) -> None:
        super().__init__(rig, rig.folders.peers.with_name("judges") / "bin/python",
                         "grove_worker.py")
