#!/usr/bin/env bats
# Faults in the panel and the bus, which lcdd must mend unattended. `make bench` times the repairs.
load helpers
load standin

READ_BACK_ONLY=('check = 50ms' 'refresh = off')
QUICK=('check = 50ms' 'refresh = 100ms')
UNSEEN_FAULTS=(cell 'glyph which=2' display-off shift cursor entry-mode)

show_the_picture() {
	define_heart
	lcdctl show --sync --format 'I {glyph:heart} repairs' 'second row'
}

picture_is_right() {
	glass lcd 'I ▒ repairs' 'second row' && glyph_is lcd 1 3 "$HEART" && state_is lcd cursor off
}

# The controller is in step, too, so that new text reads right.
still_works() {
	lcdctl show --sync 'Still works'
	eventually glass lcd 'Still works'
	show_the_picture
	eventually picture_is_right
}

counted() {
	lcdctl status --json | jq ".displays[0].$1"
}

counted_more() {
	(($(counted "$1") > $2))
}

# The first check after a large draw repaints, which would mend a fault without counting it.
await_second_check() {
	local reads
	reads=$(standin get lcd reads)
	# A panel that cannot be read gets no such repaint.
	((reads == 0)) || eventually state_reaches lcd reads $((reads + 2))
}

# noticed FAULT...: each is found by looking, and mended.
noticed() {
	local fault repairs
	show_the_picture
	for fault; do
		await_second_check
		repairs=$(counted repairs)
		standin fault lcd "$fault"
		eventually counted_more repairs "$repairs"
		eventually picture_is_right
		still_works
	done
}

# Waits for more writes than two refreshes of a 20x4 with one glyph take.
await_refreshes() {
	eventually state_reaches lcd data-writes $(($(standin get lcd data-writes) + 180))
}

# outlived FAULT...: each is gone after a refresh.
outlived() {
	local fault
	show_the_picture
	for fault; do
		# shellcheck disable=SC2086
		standin fault lcd $fault
		await_refreshes
		eventually picture_is_right
	done
	still_works
}

logged() {
	same "$(grep -c "$1" lcdd.log)" "$2"
}

start_board() {
	standin bus 1
	standin panel lcd "board=$1"
	start_display "backend = $2" "pinmap = $1" 'bus = 1' 'address = 0x20' "${@:3}"
}

@test "reading back finds stray and lost pulses, resets and power cuts" {
	start_i2c 20x4 "${READ_BACK_ONLY[@]}"
	noticed stray-pulse lost-pulse reset power-loss brown-out
	logged offline 0
}

@test "reading back works on GPIO too, where it is asked for" {
	standin chip 0
	standin panel lcd board=gpio rw=16
	start_display "${GPIO_WIRING[@]}" 'pin_rw = 16' 'read_back = yes' "${READ_BACK_ONLY[@]}"
	noticed stray-pulse lost-pulse reset
}

@test "an MCP23008 that has forgotten its set-up gets it again" {
	start_board adafruit mcp23008 "${READ_BACK_ONLY[@]}"
	noticed power-loss
	state_is lcd backlight on
}

@test "an MCP23017 that has forgotten its set-up gets it again" {
	start_board adafruit-plate mcp23017 "${READ_BACK_ONLY[@]}"
	lcdctl backlight magenta
	noticed power-loss stray-pulse reset
	state_is lcd backlight magenta
}

@test "refreshing mends what cannot be read back, with no blink" {
	start_i2c 20x4 "${QUICK[@]}"
	show_the_picture
	standin forget lcd
	outlived "${UNSEEN_FAULTS[@]}"
	state_is lcd blinks 0
}

@test "checks that follow each other without a pause leave room for refreshing" {
	standin bus 1 clock=50000
	standin panel lcd
	start_display 'bus = 1' 'check = 1ms' 'refresh = 300ms'
	show_the_picture
	outlived cell
}

@test "with R/W grounded, refreshing mends everything" {
	standin bus 1
	standin panel lcd rw=none
	start_display 'bus = 1' "${QUICK[@]}"
	show_the_picture
	no_breach lcd
	outlived stray-pulse lost-pulse reset power-loss brown-out cell
	logged offline 0
}

@test "on GPIO, refreshing mends everything" {
	start_gpio 20x4 'refresh = 50ms'
	outlived stray-pulse lost-pulse reset power-loss brown-out "${UNSEEN_FAULTS[@]}"
}

stays_steady() {
	show_the_picture
	standin forget lcd
	await_refreshes
	eventually picture_is_right
	state_is lcd blinks 0
	no_breach lcd
	status_is .repairs 0
	status_is .errors 0
}

@test "upkeep never makes a healthy backpack blink" {
	start_i2c 20x4 "${QUICK[@]}"
	stays_steady
	state_reaches lcd reads 1
}

@test "upkeep never makes a backpack with R/W grounded blink" {
	standin bus 1
	standin panel lcd rw=none
	start_display 'bus = 1' "${QUICK[@]}"
	stays_steady
}

@test "upkeep never makes a panel on GPIO blink" {
	start_gpio 16x2 "${QUICK[@]}"
	stays_steady
}

@test "upkeep never makes the Adafruit plate blink" {
	start_board adafruit-plate mcp23017 "${QUICK[@]}"
	stays_steady
}

@test "an outage logs one line at each end, and shows in status" {
	start_i2c 16x2 "${READ_BACK_ONLY[@]}"
	lcdctl show --sync before
	standin forget lcd
	standin fault lcd unplug
	eventually state_reaches lcd bus-errors 4
	run -74 lcdctl status
	status_is .online false
	run -0 lcdctl show 'sent meanwhile'
	standin fault lcd plug
	eventually status_is .online true
	glass lcd 'sent meanwhile'
	logged 'is offline' 1
	logged 'is online again' 1
	status_is .outages 1
	counted_more errors 2
	counted_more repairs 0
	no_breach lcd
}

@test "the bus comes late, and then the panel" {
	start_display 'bus = 1'
	lcdctl show waiting
	eventually logged 'is offline' 1
	standin bus 1
	standin panel relays address=0x20
	eventually state_reaches relays bus-errors 2
	standin panel lcd address=0x3f
	eventually glass lcd waiting
	logged 'is offline' 1
	no_breach lcd
}

@test "the bus is replaced by one of another kind" {
	start_i2c 16x2 "${READ_BACK_ONLY[@]}"
	show_the_picture
	standin remove bus 1
	standin fault lcd power-loss
	standin bus 1 adapter=i801 clock=400000
	eventually picture_is_right
	no_breach lcd
}

@test "a USB adapter comes back under another number" {
	standin bus 5 name=usb-bridge
	standin panel before bus=5
	standin panel lcd bus=6
	start_display 'bus = usb-bridge' "${READ_BACK_ONLY[@]}"
	show_the_picture
	standin remove bus 5
	standin bus 6 name=usb-bridge
	eventually picture_is_right
}

@test "the GPIO chip goes and comes back" {
	start_gpio 16x2 "${READ_BACK_ONLY[@]}"
	show_the_picture
	standin remove chip 0
	eventually status_is .online false
	standin fault lcd power-loss
	standin chip 0
	eventually picture_is_right
}

# A write that was merely sent again would leave the controller out of step, with nothing to notice.
@test "a transfer that fails midway is followed by a fresh start" {
	local error after=0
	start_i2c 16x2 'check = off' 'refresh = off'
	lcdctl show --sync ready
	standin forget lcd
	for error in EIO ENXIO EREMOTEIO ETIMEDOUT EAGAIN; do
		standin bus 1 "fail=$error" "after=$((after += 3))"
		lcdctl show "$error" "$after is the cut"
		eventually status_is .repairs $((after / 3))
		eventually glass lcd "$error" "$after is the cut"
		eventually status_is .online true
	done
	status_is .errors 5
	state_is lcd blinks 0
}

@test "a hung bus holds up no client, no other bus and no stop" {
	standin bus 1
	standin bus 2
	standin panel lcd bus=1
	standin panel other bus=2
	printf '%s\n' '[display lcd]' 'bus = 1' '[display other]' 'bus = 2' | write_config
	start_lcdd
	lcdctl show --sync before
	standin forget lcd
	# Far longer than the real second, so that nothing below can be the hang running out.
	standin bus 1 hang=600000
	lcdctl show stuck
	eventually state_reaches lcd bus-errors 1
	lcdctl show 'still stuck'
	shows 'still stuck'
	lcdctl -d other show --sync 'goes on'
	glass other 'goes on'
	stop_lcdd
	glass other ''
	state_is lcd bus-errors 1
}

@test "a bus that hangs at every transfer is an outage like any other" {
	start_i2c 16x2
	lcdctl show --sync before
	standin bus 1 hang=1000
	lcdctl show after
	eventually status_is .online false
	standin bus 1 hang=0
	eventually glass lcd after
}

screens_are_saved() {
	grep -rqs 'second row' run
}

# restarts STOP: the panel keeps its picture throughout, and no cell ever holds anything else.
restarts() {
	local changed
	show_the_picture
	eventually screens_are_saved
	standin forget lcd
	changed=$(standin get lcd changed-at-ns)
	"$1"
	picture_is_right
	start_lcdd
	eventually status_is .online true
	picture_is_right
	state_is lcd changed-at-ns "$changed"
	state_is lcd blinks 0
	no_breach lcd
}

@test "a restart with on_exit = keep does not blank the panel" {
	start_i2c 20x4 'on_exit = keep' 'check = off' 'refresh = off'
	restarts stop_lcdd
}

@test "kill -9 does not blank a backpack" {
	start_i2c 20x4 'check = off' 'refresh = off'
	restarts kill_lcdd
}

@test "kill -9 does not blank a panel on GPIO" {
	start_gpio 20x4 'check = off' 'refresh = off'
	restarts kill_lcdd
}

@test "kill -9 does not blank the Adafruit plate" {
	start_board adafruit-plate mcp23017 'check = off' 'refresh = off'
	restarts kill_lcdd
}

dark_hours() {
	echo "backlight_off = $(date -d '-2 hours' +%H:%M)-$(date -d '+2 hours' +%H:%M)"
}

stays_dark() {
	show_the_picture
	state_is lcd backlight off
	standin forget lcd
	lcdctl show --sync --screen alarm --priority alert --flash alarm
	lcdctl clear --screen alarm
	outlived reset stray-pulse
	kill_lcdd
	start_lcdd
	show_the_picture
	stop_lcdd
	start_lcdd
	show_the_picture
	state_is lcd light-changes 0
}

@test "in the dark hours no update, repair or restart lights a backpack" {
	start_i2c 16x2 "${QUICK[@]}" "$(dark_hours)"
	stays_dark
	# It lights itself as it powers up. The one change is lcdd putting it out.
	standin fault lcd power-loss
	eventually picture_is_right
	state_is lcd backlight off
	state_is lcd light-changes 1
}

@test "the dark hours hold while the pin map is worked out" {
	start_i2c 16x2 "${QUICK[@]}" "$(dark_hours)" 'pinmap = auto'
	stays_dark
}

@test "the dark hours hold on GPIO" {
	start_gpio 16x2 "${QUICK[@]}" "$(dark_hours)"
	stays_dark
}

@test "the dark hours hold on the Adafruit plate, even after a power cut" {
	start_board adafruit-plate mcp23017 "${QUICK[@]}" "$(dark_hours)"
	stays_dark
	outlived power-loss
	state_is lcd light-changes 0
}
