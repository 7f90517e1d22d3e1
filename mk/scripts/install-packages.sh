#!/bin/sh
# Installs those of the named Debian packages that are missing, with sudo only if it is needed.
set -eu

if ! command -v apt-get >/dev/null; then
	echo "This is not Debian or Ubuntu. Install your system's equivalents of: $*" >&2
	exit 1
fi

for package; do
	shift
	dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed ||
		set -- "$@" "$package"
done
[ $# -gt 0 ] || exit 0

apt() {
	set -- env DEBIAN_FRONTEND=noninteractive apt-get -q -o DPkg::Lock::Timeout=600 "$@"
	if [ "$(id -u)" -eq 0 ]; then "$@"; else sudo "$@"; fi
}

echo "Installing: $*"
apt update || echo "Some package lists could not be updated; trying with the rest." >&2
apt install -y --no-install-recommends "$@"
