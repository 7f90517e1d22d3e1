#!/usr/bin/env bats
# The same conversations with Debian's LCDd and with lcdd, each on a panel of its own.
load helpers
load standin
load lcdproc

ours='' theirs=''

meet() {
	serve_both "$1"
	dial ours
	dial theirs "$PEER_PORT"
}

# Events come when they will, so their order is compared on its own.
same_replies() {
	say "$ours" "$@" >ours.txt
	say "$theirs" "$@" >theirs.txt
	diff <(grep -Ev '^(listen|ignore) ' theirs.txt) \
		<(grep -Ev '^(listen|ignore) ' ours.txt)
}

both() {
	tell "$ours" "$@"
	tell "$theirs" "$@"
}

start_scenes() {
	meet "$1"
	both hello 'screen_add s'
	SCENE=()
}

# Sends SCENE as a fresh screen. The rows make sure that it is this scene that is compared.
compare_scene() {
	both 'screen_del s' 'screen_add s' "${SCENE[@]}"
	eventually shows "$@"
	eventually drawn
	eventually same_dots
	SCENE=()
}

drawn() {
	[[ $(standin text lcd) == *[^[:space:]]* ]]
}

@test "replies are the same, word for word and line for line" {
	local commands=() line
	meet 20x4
	# An unknown command after each shows which replies belong to which.
	while IFS= read -r line; do
		commands+=("$line" "after-${#commands[@]}")
	done <"$BATS_TEST_DIRNAME/lcdproc/commands.txt"
	# LCDd loses a command that is split between two of its reads, so they go in small lots.
	for ((line = 0; line < ${#commands[@]}; line += 20)); do
		same_replies "${commands[@]:line:20}"
		cat ours.txt >>all.txt
	done
	same "$(grep -c '"after-' all.txt)" $((${#commands[@]} / 2))
}

@test "listen and ignore come in the same order" {
	local fd
	meet 16x2
	for fd in "$theirs" "$ours"; do
		tell "$fd" hello
		printf '%s\n' 'screen_add a' >&"$fd"
		hears "$fd" success 'listen a'
		tell "$fd" 'screen_set a duration 9999' 'screen_add b' 'screen_set b priority hidden'
		echo 'screen_set b priority alert' >&"$fd"
		hears "$fd" success 'ignore a' 'listen b'
		echo 'screen_set b timeout 2' >&"$fd"
		hears "$fd" success 'ignore b' 'listen a'
		same "$(say "$fd" 'screen_del b')" 'huh? Unknown screen id'
		tell "$fd" 'screen_add c' 'screen_set c duration 2'
		echo 'screen_set a duration 2' >&"$fd"
		hears "$fd" success 'ignore a' 'listen c' 'ignore c' 'listen a'
		tell "$fd" 'screen_del c'
		same "$(say "$fd" 'screen_del a' | tail -n 2)" $'ignore a\nsuccess'
		echo bye >&"$fd"
		hung_up "$fd"
	done
}

@test "strings, titles and scrollers have the same dots" {
	start_scenes 20x4
	widget t title '{A title}'
	widget a string $'1 2 {Latin-1: 21\xb0 \xe4\xf6\xfc \xff}'
	widget b string '15 3 {cut at the edge}'
	widget c string '99 4 XY'
	widget d string '0 4 hidden'
	widget e string '3 2 { over }'
	widget f icon '2 4 ARROW_RIGHT'
	widget g icon '3 4 BLOCK_FILLED'
	compare_scene '██ A title █████████' 'La over  21° äöü █' '              cut at' ' →█                X'

	widget a scroller '1 1 6 1 h 0 {too long to fit}'
	widget b scroller '9 1 14 1 m 0 {too long to fit}'
	widget c scroller '1 2 5 3 v 0 {too long to fit}'
	widget d scroller '0 4 9 4 m 1 fits'
	compare_scene 'too lo     too' 'too l' 'ong t' 'its'
}

# LCDd rounds a horizontal bar to thousandths of the rest of its row. From these columns, that
# loses nothing.
@test "bars have the same dots" {
	local i
	start_scenes 20x4
	for i in 1 2 3 4; do
		widget "a$i" hbar "1 $i $((6 * i))"
		widget "b$i" hbar "11 $i $i"
		widget "c$i" hbar "17 $i $((10 * i - 10))"
	done
	compare_scene '█▎        ▎' '██▍       ▍     ██' '███▋      ▋     ████' '████▊     ▊     ████'

	for i in {1..16}; do
		widget "v$i" vbar "$i 2 $i"
	done
	widget tall vbar '18 4 99'
	compare_scene '        ▁▂▃▄▅▆▇█ █' '▁▂▃▄▅▆▇█████████ █' '                 █' '                 █'
}

@test "frames place and cut their rows alike" {
	local i
	start_scenes 20x4
	widget f frame '3 2 12 3 10 5 v 0'
	for i in 1 2 3; do
		widget "s$i" 'string -in f' "$i $i {row $i of the frame}"
	done
	widget h 'hbar -in f' '1 2 9'
	widget g 'frame -in f' '4 1 8 1 4 1 h 1'
	widget n 'string -in g' '2 1 in'
	compare_scene '' '  row inof the frame' '  █▊ow 2 of the fram'
}

# lights STATE COMMAND...: both backlights come to that state.
lights() {
	both "${@:2}"
	eventually state_is peer backlight "$1"
	eventually state_is lcd backlight "$1"
}

@test "backlights follow the same wishes" {
	start_scenes 16x2
	lights off 'screen_set s backlight off'
	lights on 'screen_set s backlight open'
	lights off 'backlight off' 'screen_set s backlight on' 'backlight open'
	lights on 'backlight toggle'
	lights off 'backlight blink'
	lights on noop
	lights off 'backlight off'
	lights on 'screen_del s'
}

# The block of the manual that starts with this comment, on the test's own port.
from_manual() {
	sed -n "/^# $1\$/,/^\`\`\`/p" "$ROOT/docs/lcdproc.md" | sed "\$d; s/13666/$PORT/"
}

draws() {
	dial ours
	tell "$ours" hello 'screen_add s' 'screen_set s priority foreground heartbeat off' \
		'widget_add s w string' "widget_set s w 1 2 {Drawn by $1}"
	eventually glass lcd '' "Drawn by $1"
	state_is lcd backlight on
}

draws_and_darkens() {
	draws "$1"
	tell "$ours" 'backlight off'
	eventually state_is lcd backlight off
}

start_manuals_lcdd() {
	from_manual "lcdd.conf, $1" | sed '/^\[daemon\]/d; /^lcdproc =/d' |
		cat <(echo "lcdproc = $PORT") - | write_config
	start_lcdd
}

# converts NAME CHECK: the manual's two configs of that name each pass CHECK on the same panel.
converts() {
	from_manual "LCDd.conf, $1" >peer.conf
	printf '%s\n' '[server]' Driver=hd44780 Bind=127.0.0.1 "Port=$PORT" "User=$(id -un)" \
		"DriverPath=$(peer_drivers)/" >>peer.conf
	background env "${ON_STANDIN[@]}" "$PEERS/bin/LCDd" -f -s 0 -c peer.conf </dev/null
	eventually listens $! "$PORT"
	"$2" LCDd
	kill $!
	wait $!

	standin forget lcd
	start_manuals_lcdd "$1"
	"$2" lcdd
	no_breach lcd
}

@test "the manual converts LCDd's own wiring" {
	PORT=$(unused_port)
	standin bus 1
	standin panel lcd board=lcdproc address=0x20 size=20x4 oscillator=270000
	converts 'default wiring' draws_and_darkens
}

@test "the manual converts the usual backpack, and its light stays on" {
	PORT=$(unused_port)
	standin bus 1
	standin panel lcd oscillator=270000
	converts 'usual backpack' draws
}

# LCDd would need /dev/mem for this, so only lcdd runs, on a panel wired to LCDd's default pins.
@test "the manual converts a raspberrypi config that names no pins" {
	PORT=$(unused_port)
	standin chip 0
	standin panel lcd board=gpio rs=7 e=8 d4=25 d5=24 d6=23 d7=18 backlight=17
	start_manuals_lcdd 'Raspberry Pi'
	draws_and_darkens lcdd
	no_breach lcd
}

@test "with lcdproc_charset = rom, bytes reach the panel as with CharMap=none" {
	PEER_WIRING+=(CharMap=none)
	meet 16x2
	sed -i '1a lcdproc_charset = rom' lcdd.conf
	lcdctl reload
	dial ours
	both hello 'screen_add s'
	SCENE=()
	widget a string $'1 1 {Bj\xefrk \xc3\xb1\\\\\xff}'
	compare_scene 'Björk ﾃｱ¥█'
	same "$(standin codes lcd)" "$(standin codes peer)"
	tell "$ours" 'client_set name app' $'menu_add_item "" a action Bj\xefrk' 'menu_goto a'
	eventually glass lcd '██ app █████████' '>Björk'
}
