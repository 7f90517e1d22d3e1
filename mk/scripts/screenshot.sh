#!/bin/bash
# screenshot.sh BIN FILE: draws the README's picture. Its figures are fixed, so that it says
# nothing of the machine that made it and changes only when the product does.
set -eu
# shellcheck source=demo-daemon.bash
. "$(dirname "$0")/demo-daemon.bash"

start_demo_daemon "${1:?usage: screenshot.sh BIN FILE}"
lcdctl set cpu 42
lcdctl set disk 78
lcdctl show --sync --format \
	'{glyph:home} homelab{fill}{glyph:thermometer}47°C' \
	'CPU  {var:cpu|bar} {var:cpu}%' \
	'Disk {var:disk|bar} {var:disk}%' \
	'{glyph:check} Backup{fill}Zürich'
lcdctl screenshot -- "${2:?usage: screenshot.sh BIN FILE}"
