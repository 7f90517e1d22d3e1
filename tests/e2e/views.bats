#!/usr/bin/env bats
# lcdctl watch and lcdctl screenshot.
load helpers
load terminal

# The top of the glyph below, in half blocks and in quadrants.
HALF_BLOCKS='█▀▀▀█'
QUADRANTS='▛▀▌'

show_box() {
	lcdctl glyph define frame 31 17 17 17 17 17 17 31
	lcdctl show --sync -f '{glyph:frame}'
}

# Notes the terminal's modes before and after, and the process id.
watch_in_terminal() {
	start_sim 16x2
	show_box
	start_terminal "$1" "$2" sh
	type_line "stty -g >before; sh -c 'echo \$\$ >pid; exec lcdctl watch'"
	eventually terminal_holds '16x2, backlight on'
}

ended_with() {
	eventually terminal_is_restored
	# shellcheck disable=SC2016
	type_line 'code=$?; stty -g >after; echo "exit=$code"'
	eventually terminal_holds "exit=$1"
	cmp before after
}

frames_in() {
	same "$(grep -c backlight "$1")" "$2"
}

@test "into a pipe, watch prints a plain frame for each change" {
	start_sim 20x4
	background lcdctl watch >frames
	eventually frames_in frames 1
	show_box
	eventually grep -q "$QUADRANTS" frames
	lcdctl backlight off
	eventually grep -q '^20x4, backlight off' frames
	run ! grep -q $'\e' frames
	(($(wc -L <frames) <= 80))
}

@test "watch ends when its reader does" {
	start_sim 16x2
	run -0 timeout 30 sh -c 'lcdctl watch | head -n 1'
	contains "$output" '╭─'
}

@test "watch follows the panel and the size of the window" {
	watch_in_terminal 80 24
	terminal_holds "$QUADRANTS"
	resize_terminal 120 30
	eventually terminal_holds '▄'
	[[ $(terminal capture-pane -p) != *"$QUADRANTS"* ]]
	resize_terminal 60 10
	eventually terminal_holds '⡏⠉⡇'
	lcdctl display off
	eventually terminal_holds 'display off'
	resize_terminal 60 4
	eventually terminal_holds 'Enlarge the window'
}

@test "NO_COLOR leaves the dots alone to draw the panel" {
	start_sim 16x2
	show_box
	start_terminal 120 30
	type_line 'NO_COLOR=1 lcdctl watch'
	eventually terminal_holds "$HALF_BLOCKS"
	[[ $(terminal capture-pane -p -e) != *$'\e'* ]]
}

@test "q and Ctrl-C give the terminal back" {
	watch_in_terminal 80 24
	press C-c
	ended_with 130
	type_line 'LSAN_OPTIONS= lcdctl watch'
	eventually terminal_holds '16x2, backlight on; q quits'
	press q
	ended_with 0
}

@test "SIGTERM gives the terminal back" {
	watch_in_terminal 80 24
	kill "$(cat pid)"
	ended_with 143
}

@test "Ctrl-Z gives the terminal back until fg" {
	watch_in_terminal 80 24
	press C-z
	ended_with 148
	type_line fg
	eventually terminal_holds "$QUADRANTS"
}

@test "watch ends when its window is closed" {
	watch_in_terminal 80 24
	stop_terminal
	eventually test ! -e "/proc/$(cat pid)/exe"
}

@test "when the daemon stops, watch says so on the restored terminal" {
	watch_in_terminal 80 24
	stop_lcdd
	ended_with 69
	terminal_holds 'lcdctl: lcdd at'
}

@test "a screenshot holds the panel's dots" {
	start_sim 16x2
	show_box
	lcdctl screenshot box.svg
	same "$(xmllint --xpath 'string(//*[@id="dots"]/@d)' box.svg)" \
		"M0 0h5$(printf 'M0 %dh1m3 0h1' 1 2 3 4 5 6)M0 7h5"
	lcdctl screenshot - | cmp - box.svg
	lcdctl backlight off
	lcdctl screenshot dark.svg
	run -1 cmp -s box.svg dark.svg
}

@test "a screenshot of any text is valid and small" {
	start_sim 20x4
	lcdctl show --sync --cursor 1,1,block -- '</svg>&<!-- ]]> "%s' $'\e[31m\xff\x01 Привет WMWMW' \
		'####################' '@@@@@@@@@@@@@@@@@@@@'
	lcdctl screenshot any.svg
	xmllint --noout any.svg
	(($(stat -c %s any.svg) < 16384))
}

@test "a screenshot that fails says why, and spares the old file" {
	start_sim 16x2
	refused 74 'cannot write missing/a.svg: No such file' lcdctl screenshot missing/a.svg
	refused 74 'No space left' lcdctl screenshot /dev/full
	refused 64 'a screenshot is SVG' lcdctl screenshot a.PNG
	echo old >a.svg
	stop_lcdd
	refused 69 'not running' lcdctl screenshot a.svg
	same "$(cat a.svg)" old
}
