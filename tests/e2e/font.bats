#!/usr/bin/env bats
# SPDX-License-Identifier: MIT
# The font's compiler, as someone who edits a sheet meets it.

load helpers

setup() {
	common_setup
	cd "$ROOT" || return
	sheet=$WORK/extra.txt
}

# refuses TEXT MESSAGE: a sheet with that text, read after the ASCII one, stops the build.
refuses() {
	printf '%b\n' "$1" >"$sheet"
	run -1 env LC_ALL=C awk -f lib/text/font.awk lib/text/font/1-ascii.txt "$sheet"
	[[ $output == "$sheet:$2"* ]]
}

@test "a mistake in a sheet is reported with its line" {
	refuses 'drwa é' "1: expected draw"
	refuses 'draw é\n ..#.' "2: '..#.' is not a row of 5 dots"
	refuses 'draw é è\n ..#..' "2: expected a row of dots for each of 2"
	refuses 'draw é\n ..#..' "2: the last pictures need 8 rows"
	refuses 'compose acute é=e' "1: 'acute' has not been drawn yet"
	refuses 'same A=B' "1: 'A' already has a picture"
	refuses 'spell é' "1: 'é' is not CHARACTER=TEXT"
	refuses 'spell é=e é=ee' "1: 'é=ee' already has a spelling"
	refuses 'plain e éè' "1: 'éè' is not one character"
}

@test "two characters cannot look alike by accident" {
	refuses 'compose - ±=+' "1: '±' looks just like '+'"
}

@test "the manual lists every icon" {
	local name character count=0
	while read -r _ name character; do
		grep -qF "\`$name\` $character" docs/text.md
		count=$((count + 1))
	done < <(grep -h '^icon ' lib/text/font/*.txt)
	((count >= 30))
}
