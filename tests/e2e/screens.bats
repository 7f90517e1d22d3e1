#!/usr/bin/env bats
# Screens as scripts use them. Timing of rotation and scrolling is in the unit tests.
load helpers

HEART=(..... .#.#. '#####' '#####' .###. ..#.. ..... .....)

listed() {
	same "$(lcdctl list | awk '{ print $1, $2, $4, $5 }')" "$(printf '%s\n' "$@")"
}

with_status_screen() {
	start_sim 16x2 '[screen status]' 'row1 = all is well'
}

@test "each argument is a row, and dump pads rows to the display's width" {
	start_sim 16x2
	run -0 lcdctl show Hello world
	same "$output" ''
	same "$(lcdctl dump)" $'Hello           \nworld           '
}

@test "a lone row wraps, and a wide one among several scrolls to its end" {
	start_sim 16x2 'scroll = 100ms'
	lcdctl show 'The quick brown fox jumps'
	shows 'The quick brown' 'fox jumps'
	lcdctl show 'The quick brown fox' still
	eventually shows ' quick brown fox' still
}

@test "more rows than fit are paged" {
	start_sim 16x2 'rotate = 300ms'
	seq 5 | lcdctl show
	eventually shows 5
	eventually shows 3 4
}

@test "two scripts each own a row, with their own alignment and time to live" {
	start_sim 20x4
	lcdctl show -r 3 -a right second
	lcdctl show -r 1 -t 1h first
	shows first '' '              second'
	lcdctl show -r 1 -t 100ms first
	eventually shows '' '' '              second'
	lcdctl clear -r 3
	listed
}

@test "a row sent alone never wraps, and keeps the screen's priority" {
	start_sim 16x2 'scroll = 1h'
	lcdctl show -p alert -r 1 'The quick brown fox jumps'
	shows 'The quick brown'
	lcdctl show -r 2 more
	listed 'main alert client showing'
	lcdctl show whole
	listed 'main normal client showing'
}

@test "a message covers the config's screens until it is cleared or expires" {
	with_status_screen
	shows 'all is well'
	lcdctl show message
	listed 'status low config waiting' 'main normal client showing'
	lcdctl clear
	shows 'all is well'
	lcdctl show -t 100ms message
	eventually listed 'status low config showing'
}

@test "an alert covers a message, and --sync says so" {
	with_status_screen
	lcdctl show -s fire -p alert -t 1h FIRE
	refused 0 'covered by fire, which has priority alert' lcdctl show --sync message
	shows FIRE
	[[ $(lcdctl list) =~ fire\ +alert\ +3[56][0-9][0-9]s ]]
	lcdctl clear -s fire
	shows message
}

@test "--sync says when the display is switched off" {
	start_sim 16x2
	lcdctl display off
	refused 0 'switched off' lcdctl show --sync unseen
}

@test "equals take turns, a new one first; next moves on or picks" {
	start_sim 16x2 'rotate = 1h' '[screen status]' 'row1 = all is well'
	lcdctl show -s a A
	lcdctl show -s b B
	lcdctl show -s a again
	shows B
	lcdctl next
	shows again
	lcdctl next status
	shows 'all is well'
	lcdctl next b
	lcdctl show -s b --duration 100ms B
	eventually shows again
}

@test "clear --all leaves the config's screens, which clients cannot remove" {
	with_status_screen
	lcdctl show -s a A
	lcdctl show -s status mine
	lcdctl clear --all
	listed 'status low config showing'
	lcdctl clear -s gone
	refused 65 'comes from the config file' lcdctl clear -s status
}

@test "tail puts the newest line at the bottom" {
	start_sim 20x4
	echo one | lcdctl tail
	shows '' '' '' one
	seq 2 6 | lcdctl tail
	shows 3 4 5 6
}

@test "variables fill templates, and expire" {
	start_sim 16x2
	lcdctl show -f 'v={var:v}'
	shows v=--
	lcdctl set v 7
	shows v=7
	lcdctl unset v
	shows v=--
	lcdctl set -t 100ms v 8
	eventually shows v=--
}

@test "templates that make too much text end in an ellipsis" {
	start_sim 16x2 'rotate = 1h' 'scroll = 1h'
	lcdctl set v "$(printf 'x%.0s' {1..1000})"
	printf '{var:v}\n%.0s' {1..200} | lcdctl show -f
	printf 'next\n%.0s' {1..16} | talk
	shows xxxxxxxxxxxxxxxx …
}

@test "big digits grow into empty rows, and push others down" {
	start_sim 20x4
	lcdctl set v 88
	lcdctl show -f '{var:v|big}'
	same "$(lcdctl dump | grep -c '[^ ]')" 4
	lcdctl show -f '{var:v|big}' below
	same "$(lcdctl dump | sed -n '3,4s/ *$//p')" below
	lcdctl show -f '{var:v|big}' '' third fourth
	same "$(lcdctl dump | sed -n '3,4s/ *$//p')" $'third\nfourth'
}

@test "glyphs are defined, shown, listed, used and deleted" {
	start_sim 16x2
	lcdctl glyph define love "${HEART[@]}"
	same "$(lcdctl glyph show love)" "$(printf '%s\n' "${HEART[@]}")"
	contains "$(lcdctl glyph list | tr -s ' ')" $'love defined\n'
	lcdctl show -f '{glyph:love}'
	shows ▣
	contains "$(echo screenshot | talk)" dots=000a1f1f0e040000
	lcdctl glyph delete love
	refused 65 "no glyph 'love'" lcdctl glyph show love
	refused 65 'built-in' lcdctl glyph delete heart
}

@test "with more glyphs than slots, the user's come first and the rest fall back" {
	start_sim 16x2
	for i in {1..9}; do lcdctl glyph define "g$i" "$i" 0 0 0 0 0 31; done
	lcdctl show -f 'ńć{glyph:g1}{glyph:g2}{glyph:g3}{glyph:g4}' \
		'{glyph:g5}{glyph:g6}{glyph:g7}{glyph:g8}{glyph:g9}'
	shows nc▣▣▣▣ ▣▣▣▣?
}

@test "text stays text" {
	local text=$'{host} %s "q" \\n\nclear --all'
	start_sim 20x4
	lcdctl show -s other other
	lcdctl show -- "$text"
	shows '{host} %s "q" \n' 'clear --all'
	lcdctl set v $'{host}\n\e[31m%n'
	lcdctl show -f '{var:v}'
	shows '{host} %n'
	listed 'other normal client waiting' 'main normal client showing'
}

@test "bad requests name the cause and change nothing" {
	start_sim 16x2
	lcdctl show kept
	refused 65 'no row 9: the display has 2 rows' lcdctl show -r 9 x
	refused 65 'no row 9' lcdctl clear -r 9
	refused 65 '--row takes one line' lcdctl show -r 1 two words
	refused 64 'never wraps' lcdctl show -r 1 --overflow wrap x
	refused 65 'the display is 16x2' lcdctl show --cursor 1,17 x
	refused 65 'row 2, column 4' lcdctl show -f ok 'ab{nonsense}'
	refused 65 'missing' lcdctl show -f '{glyph:missing}'
	refused 65 'config' lcdctl show -f "{file:$WORK/lcdd.conf}"
	refused 65 'screen' lcdctl show -s 'two words' x
	refused 65 "no screen 'nope'" lcdctl next nope
	refused 65 '32' lcdctl glyph define g 0 0 0 32 0 0 0
	refused 64 "'dim' is not a colour" lcdctl backlight dim
	refused 64 "not 'maybe'" lcdctl display maybe
	refused 64 "no display 'other'; the config has default" lcdctl -d other show x
	shows kept
	listed 'main normal client showing'
}

@test "selftest goes through its patterns and leaves the screens as they were" {
	start_sim 16x2
	lcdctl show kept
	run -0 lcdctl selftest --duration 10ms
	contains "$output" ontrast
	contains "$output" a02
	shows kept

	background lcdctl selftest --duration 1h >/dev/null
	eventually status_is .screen selftest
	refused 65 'already' lcdctl selftest
	kill $!
	eventually shows kept
}
