#!/bin/sh
# Runs a command as root, with sudo only if it is needed.
[ "$(id -u)" -eq 0 ] || set -- sudo "$@"
exec "$@"
