#!/usr/bin/env bats
# The panel model and the stand-in bus, under programs that we did not write.
load helpers
load standin

peer() {
	env "${ON_STANDIN[@]}" "$PEERS/bin/$1" "${@:2}"
}

# peer_shows SIZE BOARD COMMAND...: a client of Debian's LCDd sends these for its screen s.
peer_shows() {
	local port
	port=$(unused_port)
	standin bus 1
	standin panel lcd "size=$1" "board=$2" oscillator=270000
	start_peer_lcdd "$port" "$1" ServerScreen=no Heartbeat=off
	exec {client}<>"/dev/tcp/127.0.0.1/$port"
	printf '%s\n' hello 'screen_add s' "${@:3}" >&"$client"
}

@test "Debian's LCDd puts its text on all four rows of the model" {
	local commands=() row
	for row in 1 2 3 4; do
		commands+=("widget_add s w$row string" "widget_set s w$row $row $row {Row $row of four}")
	done
	peer_shows 20x4 common "${commands[@]}"
	eventually glass lcd 'Row 1 of four' ' Row 2 of four' '  Row 3 of four' '   Row 4 of four'
	state_is lcd function 4-bit,2-line,5x8
	state_is lcd backlight on
	# Its first byte drops E, RS and R/W together from a fresh backpack's high. Nothing else is amiss.
	state_is lcd address-hold 1
	state_is lcd breaches 1
}

@test "Debian's LCDd draws a bar with its own glyphs" {
	peer_shows 16x2 common 'widget_add s bar hbar' 'widget_set s bar 1 2 4'
	eventually glass lcd '' '▒'
	# LCDd sends the cell before the glyph that it shows.
	is_four_wide() { contains "$(standin glyph lcd 2 1)" '####. ####. ####. ####. ####.'; }
	eventually is_four_wide
}

@test "Debian's LCDd drives the model of the Adafruit plate, and reads its buttons" {
	local button line
	# shellcheck disable=SC2034
	PEER_WIRING=(ConnectionType=piplate Port=0x20 Keypad=yes KeyDirect_1=select KeyDirect_2=up
		KeyDirect_3=down KeyDirect_4=left KeyDirect_5=right)
	peer_shows 16x2 adafruit-plate 'client_add_key select up down left right' \
		'widget_add s w string' 'widget_set s w 3 2 {On the plate}'
	eventually glass lcd '' '  On the plate'
	state_is lcd backlight on
	for button in select up down left right; do
		standin press lcd "$button"
		while read -r -t 30 -u "$client" line && [[ $line != key* ]]; do continue; done
		same "$line" "key $button"
	done
	# With two port values for a nibble, it moves RS as E rises. Nothing else is amiss.
	state_is lcd breaches "$(standin get lcd address-setup)"
}

@test "a hasty driver is caught" {
	standin bus 1 clock=400000
	standin panel lcd
	# 4-bit mode, display on, clear, and "A" at once.
	peer i2ctransfer -y 1 w3@0x27 0xfb 0x28 0x28
	peer i2ctransfer -y 1 w2@0x27 0x2c 0x28
	peer i2ctransfer -y 1 w4@0x27 0x0c 0x08 0xcc 0xc8
	no_breach lcd
	peer i2ctransfer -y 1 w9@0x27 0x0c 0x08 0x1c 0x18 0x49 0x4d 0x49 0x1d 0x19
	state_is lcd busy 2
	glass lcd ''
}

@test "a backpack reads as its pins: all high at first, but for the backlight's" {
	standin bus 1
	standin panel lcd
	peer i2cset -y 1 0x27 0xfb
	same "$(peer i2cget -y 1 0x27)" 0xf3
	state_is lcd bus-written 0x27
	run ! peer i2cget -y 1 0x26
	state_is lcd bus-read '0x26 0x27'
}

@test "a transfer takes its time on the wire" {
	local start
	standin bus 1 clock=10000
	standin panel lcd
	start=${EPOCHREALTIME/./}
	peer i2ctransfer -y 1 w200@0x27 0xfb=
	((${EPOCHREALTIME/./} - start >= 181100))
	state_is lcd bus-busy-ns 181100000
}

@test "SMBus adapters refuse what they cannot do" {
	standin bus 1 adapter=i801
	standin bus 2 adapter=piix4
	standin panel first bus=1
	standin panel second bus=2
	run ! peer i2ctransfer -y 1 w1@0x27 0xfb
	peer i2cset -y 1 0x27 0xfb 0xfb 0xfb 0xfb i
	state_is first bus-bytes 4
	run ! peer i2cset -y 2 0x27 0xfb 0xfb 0xfb 0xfb i
	peer i2cset -y 2 0x27 0xfb 0xfbfb w
	state_is second bus-bytes 3
}

@test "a transfer can fail midway, once" {
	standin bus 1 fail=EIO after=2
	standin panel lcd
	refused 1 'Input/output error' peer i2ctransfer -y 1 w4@0x27 0xfb 0xf3 0xfb 0xfb
	state_is lcd backlight off
	peer i2ctransfer -y 1 w4@0x27 0xfb=
	state_is lcd backlight on
}

# record GAP BYTE...: a recording with so many microseconds between its bytes.
record() {
	local time=0 byte
	for byte in "${@:2}"; do
		echo "$((time += $1)) i2c $byte"
	done
}

@test "a recording plays back, gaps and all" {
	# 4-bit mode, display on, home, and "A".
	local bytes=(fb 28 2c 28 0c 08 cc c8 0c 08 2c 28 49 4d 49 1d 19)
	standin bus 1
	standin panel patient
	standin panel hasty address=0x3f
	record 1100 "${bytes[@]}" | standin replay patient
	glass patient A
	no_breach patient
	record 5 "${bytes[@]}" | standin replay hasty
	glass hasty ''
	state_is hasty busy 2
}

@test "a recording of GPIO lines plays back" {
	local time=0 nibble change
	standin chip 0
	standin panel lcd board=gpio rs=0 e=1 d4=2 d5=3 d6=4 d7=5 backlight=none
	for nibble in 0x02 0x00 0x0c 0x14 0x12; do
		for change in "0 $((nibble >> 4))" "2 $((nibble & 1))" "3 $((nibble >> 1 & 1))" \
			"4 $((nibble >> 2 & 1))" "5 $((nibble >> 3 & 1))" '1 1' '1 0'; do
			echo "$((time += 20)) gpio $change"
		done
	done | standin replay lcd
	glass lcd B
	no_breach lcd
}
