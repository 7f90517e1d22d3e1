#!/bin/sh
# Runs a command in a root, in its /source, which is a view of the working directory. Of that, it
# can change only OUTPUT, which it sees as /output. The mounts and processes end with it.
# usage: in-root.sh ROOT OUTPUT COMMAND...
set -eu

root=$1 output=$2
if [ $$ -ne 1 ]; then
	exec unshare --mount --pid --fork --kill-child "$0" "$@"
fi
shift 2

mkdir -p "$root/source" "$root/output" "$output"
mount --bind -o ro . "$root/source"
mount --bind "$output" "$root/output"
mount --rbind /dev "$root/dev"
mount -t proc proc "$root/proc"
mount -t sysfs -o ro sysfs "$root/sys"
mount -t tmpfs tmpfs "$root/tmp"
chroot "$root" env -i -C /source PATH=/usr/sbin:/usr/bin HOME=/tmp LC_ALL=C.UTF-8 "$@"
