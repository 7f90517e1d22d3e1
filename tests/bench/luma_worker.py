# SPDX-License-Identifier: MIT
"""Shows each line of input through luma.lcd, a word to a row, and prints when it began."""

import sys
import time

from luma.core.interface.serial import pcf8574
from luma.lcd.device import hd44780


def main() -> None:
    # Without a `backlight` of some kind, luma.lcd looks for a Raspberry Pi's GPIO.
    device = hd44780(pcf8574(port=1, address=0x27), width=int(sys.argv[1]),
                     height=int(sys.argv[2]), backlight=lambda on: None)
    for line in sys.stdin:
        text = "\n".join(line.split())
        start = time.monotonic_ns()
        device.text = text
        print(start, flush=True)


if __name__ == "__main__":
    main()
