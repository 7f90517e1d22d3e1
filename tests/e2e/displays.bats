#!/usr/bin/env bats
# Several displays in one daemon, and reloading the config under them.
load helpers
load standin

configure() {
	printf '%s\n' "$@" | write_config
}

FRONT=('[display front]' 'backend = sim' 'size = 16x2')
BACK=('[display back]' 'backend = sim' 'size = 20x4')

@test "each display has its own screens, and all share variables" {
	configure "${FRONT[@]}" "${BACK[@]}" '[screen s]' 'display = back' 'row1 = back {var:v}'
	start_lcdd
	lcdctl set v 7
	lcdctl show -f 'front {var:v}'
	shows 'front 7'
	same "$(lcdctl -d back dump | head -n 1)" 'back 7              '
	same "$(lcdctl status --json | jq -c '[.displays[].name]')" '["front","back"]'
	same "$(lcdctl -d back status --json | jq -c '[.displays[].name]')" '["back"]'
}

@test "a reload takes the new screens and size, and keeps what clients sent" {
	configure "${FRONT[@]}" '[screen s]' 'row1 = old'
	start_lcdd
	lcdctl show 'one two three four five'
	configure '[display front]' 'backend = sim' 'size = 20x4' '[screen s]' 'row1 = new'
	lcdctl reload
	lcdctl show --sync -r 4 last
	lcdctl clear -r 4
	shows 'one two three four' five
	lcdctl clear
	shows new
}

@test "a display's name may be in any letter case, also across a reload" {
	configure '[display Front]' 'backend = sim'
	start_lcdd
	lcdctl -d front show kept
	configure '[display FRONT]' 'backend = sim'
	lcdctl reload
	shows kept
}

@test "the request after a reload finds the changed panel online" {
	start_sim 16x2
	sed -i 's/16x2/20x4/' lcdd.conf
	same "$(printf 'reload\nshow hello\n' | talk)" $'ok\nok'
}

@test "a renamed display takes over its panel without an outage" {
	start_i2c 20x4
	lcdctl show --sync one two three four
	sed -i 's/^\[display\]/[display front]/' lcdd.conf
	lcdctl reload
	lcdctl -d front show --sync renamed
	glass lcd renamed
	status_is .outages 0
}

@test "SIGHUP reloads, drop-ins included" {
	start_sim 16x2
	mkdir lcdd.conf.d
	printf '[screen extra]\nrow1 = dropped in\n' >lcdd.conf.d/extra.conf
	kill -HUP "$LCDD_PID"
	eventually shows 'dropped in'
}

@test "a bad file leaves the old config running" {
	start_sim 16x2 '[screen s]' 'row1 = old'
	configure "${FRONT[@]}" 'sise = 20x4'
	refused 78 'lcdd.conf:8' lcdctl reload
	kill -HUP "$LCDD_PID"
	twice_logged() { same "$(grep -c 'old config stays' lcdd.log)" 2; }
	eventually twice_logged
	shows old
}

@test "displays come and go, and a watcher of one that goes is told" {
	configure "${FRONT[@]}"
	start_lcdd
	configure "${FRONT[@]}" "${BACK[@]}"
	lcdctl reload
	lcdctl -d back show --sync hello
	background talk >watched <<<'-d back watch'
	eventually grep -q size=20x4 watched
	configure "${FRONT[@]}"
	lcdctl reload
	eventually grep -q '^error 69 display back is no longer' watched
}

@test "displays that find no descriptors are offline until a reload finds some" {
	configure "${FRONT[@]}"
	start_lcdd
	lcdctl show kept
	open=("/proc/$LCDD_PID"/fd/*)
	prlimit --pid "$LCDD_PID" --nofile=$((${#open[@]} + 6)):
	printf '[display extra%s]\nbackend = sim\n' 1 2 3 4 5 6 >>lcdd.conf
	printf '%s\n' reload '-d extra6 show waiting' | talk >replies
	contains "$(<replies)" 'extra6 is offline: cannot start its thread: Too many open files'

	prlimit --pid "$LCDD_PID" --nofile=200:
	lcdctl reload
	lcdctl status
	lcdctl -d extra6 show --sync back
	shows kept
}

@test "a reload says what needs a restart" {
	start_sim 16x2
	sed -i 's|/state$|/elsewhere|' lcdd.conf
	refused 0 'only at a restart' lcdctl reload
}

@test "reloads among writers and watchers upset nothing" {
	configure "${FRONT[@]}" "${BACK[@]}"
	start_lcdd
	background lcdctl watch >/dev/null
	seq -f 'show --sync %g' 300 >requests
	background talk <requests >replies
	for size in 8x2 20x4 40x4 16x1 16x2; do
		configure '[display front]' 'backend = sim' "size = $size"
		lcdctl reload
	done
	wait $!
	same "$(grep -c '^ok$' replies)" 300
	shows 300
	status_is .breaches 0
}
