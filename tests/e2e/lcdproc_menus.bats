#!/usr/bin/env bats
# LCDproc's menus: the same conversations and keys with Debian's LCDd, and Debian's clients.
load helpers
load standin
load lcdproc

client='' keyboard=''

# start_peer_with_keys LINE...: LCDd at $PEER_PORT. Its curses driver reads keys from a pipe.
start_peer_with_keys() {
	PEER_PORT=$(unused_port)
	printf '%s\n' '[server]' "DriverPath=$(peer_drivers)/" Driver=curses Bind=127.0.0.1 \
		"Port=$PEER_PORT" "User=$(id -un)" Foreground=yes ReportToSyslog=no \
		'[menu]' 'MenuKey=!' EnterKey=@ UpKey=^ DownKey=% "$@" >LCDd.conf
	mkfifo keys
	exec {keyboard}<>keys
	background env TERM=vt100 "$PEERS/bin/LCDd" -c LCDd.conf <keys >/dev/null 2>LCDd.log
	eventually listens $! "$PEER_PORT"
}

# LCDd would take a letter as typed into an editor.
press_on_peer() {
	tr -d ' \n' <<<"$1" | tr meudlr '!@^%<>' >&"$keyboard"
}

# push LETTERS: menu, Enter, up, down, left and right, as the plate's buttons are laid out.
push() {
	local -A buttons=([m]=menu [e]=dismiss [u]=backlight [d]=down [l]=previous [r]=next)
	local letters=${1// /} i
	same "$(for ((i = 0; i < ${#letters}; i++)); do
		echo "press ${buttons[${letters:i:1}]}"
	done | talk | uniq)" ok
}

# converse FILE PORT PRESSER. Commands go in one piece, so that no event can come between them.
converse() {
	local kind rest commands=''
	dial client "$2"
	tell "$client" hello
	while read -r kind rest; do
		[ "$kind" != '>' ] || { commands+=$rest$'\n' && continue; }
		[ -z "$commands" ] || cat <<<"${commands%$'\n'}" >&"$client"
		commands=''
		case $kind in
		'!') "$3" "$rest" ;;
		'<') hears "$client" "$rest" ;;
		esac
	done <"$BATS_TEST_DIRNAME/lcdproc/$1"
	same "$(say "$client" noop)" 'noop complete'
}

@test "commands, keys and wizards give the same replies and events as on LCDd" {
	start_peer_with_keys
	converse menus.txt "$PEER_PORT" press_on_peer
	serve_lcdproc 16x2
	converse menus.txt "$PORT" push
}

@test "on the Adafruit plate, editors work as LCDd's do with all four arrows" {
	start_peer_with_keys 'LeftKey=<' 'RightKey=>'
	converse arrows.txt "$PEER_PORT" press_on_peer
	PORT=$(unused_port)
	standin bus 1
	standin panel lcd board=adafruit-plate
	printf '%s\n' "lcdproc = $PORT" '[display]' 'backend = mcp23017' 'bus = 1' | write_config
	start_lcdd
	converse arrows.txt "$PORT" push
}

# opens ROW: the menu button opens the top menu, with this as its only entry.
opens() {
	status_is .screen menu || push m
	[[ $(lcdctl dump | sed -n 2p) == "$1"* ]]
}

# Debian's lcdexec 0.5.9 ignores the choice of its own "Apply!", whichever server reports it. So a
# command with parameters can be followed only as far as the events that it is sent.
@test "lcdexec runs a command, and hears of every kind of parameter" {
	serve_lcdproc 20x4
	start_relay
	sed 's/^Exec="echo a"/Exec="touch ran"/' "$PEERS/root/etc/lcdexec.conf" >lcdexec.conf
	SHELL=/bin/sh background "$PEERS/bin/lcdexec" -f -c lcdexec.conf -a 127.0.0.1 -p "$RELAY" </dev/null
	eventually has_replies 17
	opens '>lcdexec'
	# With next and dismiss alone.
	push 'e rre re'
	shows '█ Show environment █' '>Slider           5' ' Ring          Eins' ' Numeric          5↓'
	push 'ere re reree reree re reeeeeeeeeeeere re'
	eventually grep -qx 'menuevent select 12' replies
	same "$(grep -E 'update|plus' replies | cut -d ' ' -f 3- | xargs -d '\n')" \
		'6 6 7 1 8 6 9 6 10 gray 11 10.230.2.3'
	push 'm e e'
	eventually test -e ran
	eventually contains_dump 'successfully'
	run ! grep huh replies
}

has_replies() {
	(($(grep -c success replies) >= $1))
}

contains_dump() {
	contains "$(lcdctl dump)" "$1"
}

has_screens() {
	same "$(lcdctl list | grep ' lcdproc ' | sed 's/.*#//; s/ .*//' | xargs)" "$*"
}

@test "lcdproc's checkboxes switch its screens" {
	serve_lcdproc 20x4
	start_relay
	printf '[%s]\nActive=false\n' Memory Load TimeDate About >lcdproc.conf
	background "$PEERS/bin/lcdproc" -f -c lcdproc.conf -s 127.0.0.1 -p "$RELAY" </dev/null
	eventually has_screens C
	eventually opens '>LCDproc'
	push e
	eventually contains_dump $'>CPU              ☑ \n Iface            ☐'
	push 'e de'
	eventually has_screens I
	contains_dump $' CPU              ☐ \n>Iface            ☑'
	run ! grep huh replies
}
