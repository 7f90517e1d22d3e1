#!/bin/sh
# Installs Home Assistant from PyPI into ROOT/opt/home-assistant, unless the same one is there.
# usage: install.sh ROOT
set -eu

root=$1 requirements=$(dirname "$0")/requirements.txt
if cmp -s "$requirements" "$root/opt/requirements.txt"; then exit 0; fi

# pip in the root reaches PyPI as this machine does.
cp -L /etc/resolv.conf /etc/hosts "$root/etc/"
cp -L /etc/ssl/certs/ca-certificates.crt "$root/etc/ssl/certs/"
tests/vm/in-root.sh "$root" "$root/opt" sh -ec "
	python3 -m venv --clear /opt/home-assistant
	/opt/home-assistant/bin/pip install --quiet --no-cache-dir --no-compile \
		--cert /etc/ssl/certs/ca-certificates.crt -r $requirements"
cp "$requirements" "$root/opt/"
