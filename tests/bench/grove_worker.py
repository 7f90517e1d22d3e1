# SPDX-License-Identifier: MIT
"""Shows each line of input through Seeed's grove.py, a word to a row, and prints when it began."""

import sys
import time

from grove.display.jhd1802 import JHD1802


def main() -> None:
    device = JHD1802()
    for line in sys.stdin:
        start = time.monotonic_ns()
        for row, text in enumerate(line.split()):
            device.setCursor(row, 0)
            device.write(text)
        print(start, flush=True)


if __name__ == "__main__":
    main()
