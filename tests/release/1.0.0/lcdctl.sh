#!/bin/sh
# What the command line adds to the socket: standard input, files and exit codes.
try() {
	"$@" 2>/dev/null
	echo "$* -> $?"
}

printf 'one\r\ntwo\r\n' | try lcdctl show
try lcdctl dump
printf '\377\376G\0r\0\374\0n\0' | try lcdctl show -fs other
try lcdctl clear -s other
printf '\377\376G\0r\0\374\0n\0' | try lcdctl show first - last
try lcdctl dump
printf 'a\nb\nc\nd\ne\n' | try lcdctl tail -t5m
try lcdctl dump
echo 'byte g[8] = { 0x00, 0x0A, B01010, 0, 17, 14, 0, 0 };' | try lcdctl glyph define g --file -
try lcdctl glyph show g
try lcdctl --display small --socket lcdd.sock show -5°C
try lcdctl dump -d small
try lcdctl screenshot picture.svg
try grep -c '<svg' picture.svg
try timeout 0.3 lcdctl events
try lcdctl version
try lcdctl
try lcdctl glyph define g --file missing
try lcdctl --socket missing dump
try lcdd --nonsense
try lcdd --check -c missing
