#!/usr/bin/env bats
# LCDproc clients that other people wrote.
load helpers
load standin
load lcdproc

# For each screen of Debian's lcdproc: its id, its section, and what it shows on a 20x4.
SCREENS=(
	'C CPU Usr.+Nice.+Sys.+Idle.+0%.+100%'
	'P SMP-CPU CPU0?\[.+\]'
	'G CPUGraph ^██.[^█]'
	'L Load ^██.+[0-9].{41}0$'
	'M Memory Totl.+Free.+E.+F'
	'S ProcSize [1-5].+[0-9.]+[kMG]'
	'D Disk DISKS|E.+F|Error.Retrieving'
	'I Iface DL:.+UL:.+Total:'
	'B Battery AC:.+Batt:'
	'T TimeDate Up.+day.+idle'
	'O OldTime DATE.&.TIME.+[0-9]{2}.[0-9]{2}.[0-9]{2}'
	'U Uptime SYSTEM.UPTIME.+day'
	'K BigClock ^[▐▌▀▄█·[:space:]]+[▐▌█][▐▌▀▄█·[:space:]]+$'
	'N MiniClock ^[[:space:]]+[0-9]{2}.[0-9]{2}[[:space:]]+$'
	'A About LCDPROC.0.5.9.+[A-Z][a-z]+.[A-Z][a-z]+'
)

# Runs lcdproc with all of its screens.
run_lcdproc() {
	local screen section
	start_relay
	for screen in "${SCREENS[@]}"; do
		read -r _ section _ <<<"$screen"
		printf '%s\n' "[$section]" Active=true Interface0=lo OnTime=1
	done >lcdproc.conf
	background "$PEERS/bin/lcdproc" -f -c lcdproc.conf -s 127.0.0.1 -p "$RELAY" </dev/null
	eventually lists ${#SCREENS[@]}
}

lists() {
	same "$(lcdctl list | grep -c ' lcdproc ')" "$1"
}

# visit ID PATTERN
visit() {
	local name
	name=$(lcdctl list | grep -o "^LCDproc_[^ ]*#$1 ")
	lcdctl next "${name% }" || return
	lcdctl list | grep -q "^$name.* showing" || return
	[[ $(lcdctl dump) =~ $2 ]] || { lcdctl dump >&2 && return 1; }
}

nothing_was_refused() {
	same "$(grep huh replies | sort -u)" ''
}

@test "lcdproc shows all of its screens, and they go when it does" {
	local screen id pattern
	serve_lcdproc 20x4
	run_lcdproc
	for screen in "${SCREENS[@]}"; do
		read -r id _ pattern <<<"$screen"
		eventually visit "$id" "$pattern"
		eventually grep -qx "listen $id" replies
	done
	nothing_was_refused
	no_breach lcd
	kill $!
	eventually lists 0
	eventually glass lcd ''
}

@test "lcdproc lays all of its screens out for two rows" {
	local screen
	serve_lcdproc 16x2
	run_lcdproc
	for screen in "${SCREENS[@]}"; do
		eventually visit "${screen%% *}" ''
		eventually grep -qx "listen ${screen%% *}" replies
	done
	eventually visit C '^CPU.\[.+U.+S.+N.+I'
	eventually visit M '^M.+S'
	eventually visit K '[▐▌█].*[▐▌█]'
	nothing_was_refused
}

run_perl() {
	background perl -I "$PEERS/root/usr/share/perl5" "$BATS_TEST_DIRNAME/lcdproc/client.pl" "$1" \
		</dev/null >"perl.$1"
}

@test "IO::LCDproc draws what it draws on LCDd" {
	serve_both 20x4
	run_perl "$PORT"
	run_perl "$PEER_PORT"
	eventually grep -qx 20x4 "perl.$PORT"
	eventually shows '██ From Perl ███████' '        Köln' '███▍'
	eventually glass lcd '██ From Perl ███████' '        Köln' '███▒'
	eventually same_dots
	contains "$(lcdctl list | tr -s ' ')" 'perl#screen normal'
}
