#!/usr/bin/env bats
# I2C adapters that are not a Raspberry Pi's: limits on writes, no NAK, and USB.
load helpers
load standin

FULL=(ABCDEFGHIJKLMNOPQRST UVWXYZabcdefghijklmn opqrstuvwxyz01234567 89abcdefghijklmnopqr)

@test "an adapter's limit on writes is found, whatever errno it gives" {
	local kinds=('26 EIO common pcf8574' '10 EOPNOTSUPP mjkdz pcf8574' '1 EINVAL common pcf8574'
		'31 ETIMEDOUT adafruit mcp23008' '2 EREMOTEIO adafruit-plate mcp23017')
	local index limit errno board backend
	for index in "${!kinds[@]}"; do
		read -r limit errno board backend <<<"${kinds[index]}"
		standin bus "$index" "limit=$limit" "refuse=$errno"
		standin panel "p$index" "bus=$index" size=20x4 "board=$board"
		printf '%s\n' "[display p$index]" "bus = $index" 'size = 20x4' "backend = $backend" \
			"pinmap = $board"
	done | write_config
	start_lcdd
	for index in "${!kinds[@]}"; do
		lcdctl -d "p$index" show --sync "${FULL[@]}"
		glass "p$index" "${FULL[@]}"
		state_is "p$index" bus-longest "${kinds[index]%% *}"
		no_breach "p$index"
	done
	run -1 grep offline lcdd.log
}

@test "one failed write is not taken for a limit" {
	standin bus 1 fail=EIO after=20
	standin panel lcd size=20x4
	start_display 'bus = 1' 'size = 20x4'
	lcdctl show --sync ''
	standin forget lcd
	lcdctl show --sync "${FULL[@]}"
	state_is lcd bus-longest 32
}

@test "on an adapter that reports no NAK, auto finds the address that has the panel" {
	standin bus 1 nak=none limit=26 refuse=EIO
	standin panel lcd address=0x3f
	start_display 'bus = 1'
	lcdctl show --sync found
	glass lcd found
	state_is lcd bus-written 0x3f
}

holds_no_bus() {
	[ -z "$(find "/proc/$LCDD_PID/fd" -lname '*/dev/i2c-*')" ]
}

# replugged OLD_NAME NEW_NAME [PANEL_OPTION LINE]: its node stays until nothing has it open.
replugged() {
	standin bus 3 "name=$1"
	standin panel lcd bus=3 ${3:+"$3"}
	start_display "bus = $1" ${4:+"$4"}
	lcdctl show --sync kept
	standin bus 3 dead=EIO
	eventually status_is .online false
	eventually holds_no_bus
	standin remove bus 3
	standin bus 5 "name=$2"
	standin panel again bus=5 ${3:+"$3"}
	eventually glass again kept
}

@test "an unplugged i2c-tiny-usb is let go, and found again under its new numbers" {
	replugged 'i2c-tiny-usb at bus 001 device 005' 'i2c-tiny-usb at bus 001 device 012'
}

@test "so is a CH341" {
	replugged 'CH341 I2C USB bus 003 device 009' 'CH341 I2C USB bus 001 device 002'
}

@test "so is a CP2112, with a light's chip on it" {
	replugged 'CP2112 SMBus Bridge on hidraw0' 'CP2112 SMBus Bridge on hidraw3' \
		light=pca9633 'light = pca9633'
}

@test "a second adapter of the same make is not taken for the one that was unplugged" {
	standin bus 3 'name=i2c-tiny-usb at bus 001 device 005'
	standin bus 4 'name=i2c-tiny-usb at bus 001 device 006'
	standin panel lcd bus=3
	standin board relays relays bus=4
	start_display 'bus = i2c-tiny-usb at bus 001 device 005' 'address = 0x27'
	lcdctl show --sync first
	standin remove bus 3
	eventually status_is '.error // "" | contains("more than one of its make")' true
	state_is relays bytes-written 0
}

@test "SainSmart's clone of the plate gets its backlight, on A5" {
	standin bus 1
	standin panel lcd board=adafruit-plate red=none green=none blue=none backlight=5
	start_display 'bus = 1' 'backend = mcp23017'
	lcdctl show --sync clone
	state_is lcd backlight on
	lcdctl backlight off
	eventually state_is lcd backlight off
	lcdctl backlight blue
	eventually state_is lcd backlight on
	glass lcd clone
	no_breach lcd
}

@test "a write that returns before the wire is done does not shorten the wait after it" {
	local panel
	standin bus 1 early=2500 limit=26 refuse=EIO tree=no
	standin bus 2 early=2500
	standin panel read size=20x4
	standin panel unread size=20x4 bus=2 rw=none
	printf '%s\n' '[display read]' 'bus = 1' 'size = 20x4' 'refresh = 200ms' \
		'[display unread]' 'bus = 2' 'size = 20x4' 'refresh = 200ms' |
		write_config
	start_lcdd
	for panel in read unread; do
		lcdctl -d "$panel" show --sync "${FULL[@]}"
		eventually state_reaches "$panel" data-writes 400
		no_breach "$panel"
		glass "$panel" "${FULL[@]}"
	done
}

@test "a light's bytes that such an adapter still holds do not shorten that wait either" {
	standin bus 1 early=2500
	standin panel lcd i2c=aip31068 light=sn3193
	start_display 'bus = 1' 'board = dfrobot' 'refresh = 200ms'
	lcdctl show --sync ABCDEFGHIJKLMNOP QRSTUVWXYZabcdef
	eventually state_reaches lcd data-writes 160
	no_breach lcd
	glass lcd ABCDEFGHIJKLMNOP QRSTUVWXYZabcdef
}

@test "a module with its own I2C works within an adapter's limit too" {
	standin bus 1 limit=12 refuse=EIO
	standin panel lcd i2c=aip31068
	start_display 'bus = 1' 'board = grove'
	lcdctl show --sync ABCDEFGHIJKLMNOP QRSTUVWXYZabcdef
	glass lcd ABCDEFGHIJKLMNOP QRSTUVWXYZabcdef
	no_breach lcd
}
