#!/usr/bin/env bats
# The backlight's commands and config keys. The rules themselves are in the unit tests.
load helpers
load standin

light_is() {
	status_is '.backlight + " " + .backlight_mode' "$1"
}

dark_hours_now() {
	echo "backlight_off = $(date -d '1 hour ago' +%H:%M)-$(date -d '1 hour' +%H:%M)"
}

@test "on, off and toggle hold until auto, or until -t runs out" {
	start_sim 16x2
	light_is 'on auto'
	lcdctl backlight toggle
	lcdctl show 'a message does not light it'
	light_is 'off manual'
	lcdctl backlight toggle
	light_is 'on manual'
	lcdctl backlight auto
	light_is 'on auto'
	lcdctl backlight off
	lcdctl backlight -t 100ms off
	eventually light_is 'on auto'
}

@test "a colour on a plain backlight lights it, with a warning" {
	start_sim 16x2
	refused 0 'has one colour' lcdctl backlight red
	light_is 'on manual'
}

@test "it times out, and a message wakes it" {
	start_sim 16x2 'backlight_timeout = 300ms'
	eventually light_is 'off auto'
	contains "$(printf 'set v 1\nscreenshot\n' | talk)" backlight=off
	contains "$(printf 'show wake\nscreenshot\n' | talk)" backlight=on
}

@test "in the dark hours only a request for light gives light" {
	start_sim 16x2 "$(dark_hours_now)"
	contains "$(printf 'show --flash -p alert FIRE\nscreenshot\n' | talk)" backlight=off
	lcdctl backlight on
	light_is 'on manual'
}

@test "with alerts_wake, an alert lights the dark hours while it shows" {
	start_sim 16x2 "$(dark_hours_now)" 'alerts_wake = yes'
	lcdctl show message
	light_is 'off auto'
	lcdctl show -s fire -p alert FIRE
	light_is 'on auto'
	lcdctl clear -s fire
	light_is 'off auto'
}

@test "an alert's light does not stay for the exit text in the dark hours" {
	start_i2c 16x2 "$(dark_hours_now)" 'alerts_wake = yes' 'on_exit = text' 'exit_text = Bye'
	lcdctl show --sync -p alert FIRE
	state_is lcd backlight on
	stop_lcdd
	glass lcd Bye
	state_is lcd backlight off
}

@test "--flash blinks it and leaves it lit" {
	start_sim 16x2
	contains "$(printf 'show --flash hello\nscreenshot\n' | talk)" backlight=off
	eventually light_is 'on auto'
}

@test "an alert that comes from the config wakes a light that has timed out" {
	start_sim 16x2 'backlight_timeout = 1h'
	stop_lcdd
	# As if the last message had come when the system started.
	sed -i -E 's/^(display [^ ]+( [0-9]+){4}) [0-9]+/\1 1/' run/screens
	sed -i 's/1h/10s/' lcdd.conf
	start_lcdd
	eventually light_is 'off auto'
	printf '%s\n' '[screen fire]' 'priority = alert' 'row1 = FIRE' >>lcdd.conf
	contains "$(printf 'reload\nscreenshot\n' | talk)" backlight=on
}

@test "a colour is kept while the light is off, and across a restart" {
	standin bus 1
	standin panel lcd board=adafruit-plate
	start_display 'backend = mcp23017' 'pinmap = adafruit-plate' 'bus = 1' 'address = 0x20'
	lcdctl backlight cyan
	lcdctl backlight off
	stop_lcdd
	start_lcdd
	lcdctl backlight on
	eventually state_is lcd backlight cyan
}

@test "selftest lights a dark panel, and leaves it dark" {
	start_sim 16x2
	lcdctl backlight off
	background lcdctl selftest --duration 1h >/dev/null
	eventually light_is 'on manual'
	kill $!
	eventually light_is 'off manual'
}
