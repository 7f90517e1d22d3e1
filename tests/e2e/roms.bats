#!/usr/bin/env bats
# SPDX-License-Identifier: MIT
# ROM tables and fallbacks, through the daemon.

load helpers

@test "the rom setting decides what needs a slot" {
	start_sim 16x2 'rom = a00'
	lcdctl show --sync 'àáâãåçèéêë'
	shows 'àáâãåçèéee'
	stop_lcdd
	start_sim 16x2 'rom = a02'
	lcdctl show --sync 'àáâãåçèéêë'
	shows 'àáâãåçèéêë'
}

@test "the manual's own table loads, and its codes spare slots" {
	sed -n '/^base a00/,/^ED/p' "$ROOT/docs/text.md" >my.rom
	start_sim 16x2 "rom = $WORK/my.rom"
	lcdctl show --sync 'àáâãåçèé' 'ÄÖÜß Θ £'
	shows 'àáâãåçèe' 'ÄÖÜß θ £'
}

@test "a mistake in a table is reported with its file and line" {
	printf 'base a00\n80 = Ä\n' >my.rom
	printf '[display]\nbackend = sim\nrom = %s\n' "$WORK/my.rom" | write_config
	refused 78 "my.rom:2: leave out the '='" lcdd --check -c lcdd.conf
}

@test "a reload reads an edited table again" {
	printf 'base a00\n' >my.rom
	start_sim 16x2 "rom = $WORK/my.rom"
	lcdctl show 'àáâãåçèéê'
	shows 'àáâãåçèée'
	printf 'base a00\n80 ê\n' >my.rom
	lcdctl reload
	shows 'àáâãåçèéê'
}
