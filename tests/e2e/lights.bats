#!/usr/bin/env bats
# Lights with a device of their own: I2C chips, kernel LEDs and PWM channels.
load helpers
load standin

# start_chip KIND [LINE...]: that chip and a backpack on one supply.
start_chip() {
	standin bus 1
	standin panel lcd "light=$1"
	start_display 'bus = 1' "light = $1" "${@:2}"
}

# shines R,G,B [WORD...]: the chip's outputs, after `lcdctl backlight` with the words.
shines() {
	[ $# -eq 1 ] || lcdctl backlight "${@:2}"
	eventually state_is lcd light "$1"
}

problem_is() {
	contains "$(lcdctl status)" "$1"
}

# attributes FOLDER NAME=VALUE...: plain files stand for sysfs, whose rules the VM has.
attributes() {
	local pair
	FOLDER=$STANDIN$1
	mkdir -p "$FOLDER"
	for pair in "${@:2}"; do echo "${pair#*=}" >"$FOLDER/${pair%%=*}"; done
}

holds() {
	same "$(<"$FOLDER/$1")" "$2"
}

# takes_levels_and_colours KIND FULL HALF ORANGE
takes_levels_and_colours() {
	start_chip "$1" 'light_channel = rgb'
	shines "$2,$2,$2"
	shines "$3,$3,$3" 50%
	shines "$2,$4,0" '#ff8000' 100%
	shines 0,0,1 1% blue
	shines 0,0,0 off
	shines 0,0,1 on
	stop_lcdd
	shines 0,0,0
	state_is lcd light-breaches 0
}

@test "a PCA9633 takes levels and colours" {
	takes_levels_and_colours pca9633 255 47 47
}

@test "an SGM31323 takes levels and colours" {
	takes_levels_and_colours sgm31323 192 35 36
}

@test "an SN3193 takes levels and colours" {
	takes_levels_and_colours sn3193 255 47 47
}

@test "DFRobot's V2.0 takes levels and colours" {
	takes_levels_and_colours dfrobot-v2 255 47 47
}

@test "an SN3193 has one colour and the lower current, unless told otherwise" {
	start_chip sn3193
	refused 0 'has one colour' lcdctl backlight 50% red
	shines 0,0,47
	state_is lcd light-current 10mA
	echo 'light_current = 42mA' >>lcdd.conf
	lcdctl reload
	eventually state_is lcd light-current 42mA
}

@test "a light chip works on an adapter with only SMBus calls" {
	standin bus 1 adapter=piix4
	standin panel lcd light=pca9633
	start_display 'bus = 1' 'light = pca9633' 'colour = #0000ff # as it is sold'
	shines 0,0,255
}

@test "an alert turns the panel red, and it goes back afterwards" {
	start_chip pca9633 'brightness = 50%' '[screen idle]' 'row1 = idle' 'color = green'
	shines 0,47,0
	refused 0 'screen idle has a colour of its own' lcdctl backlight blue
	lcdctl show plain
	shines 0,0,47
	lcdctl show -s fire -p alert --color red FIRE
	lcdctl show -s fire -r 2 'in the attic'
	shines 47,0,0
	lcdctl clear -s fire
	shines 0,0,47
}

@test "refreshes and restarts do not blink a chip, and a dark one is never lit" {
	for kind in pca9633 sgm31323 sn3193 dfrobot-v2; do
		rm -rf "$STANDIN" run
		standin init
		start_chip $kind 'brightness = 0%' 'refresh = 30ms' 'on_exit = keep'
		lcdctl show --sync -p alert --flash dark
		state_is lcd light-steps 0
		lcdctl backlight 40%
		lcdctl show --sync lit
		steps=$(standin get lcd light-steps)
		stop_lcdd
		start_lcdd
		eventually state_reaches lcd light-bytes $(($(standin get lcd light-bytes) + 50))
		state_is lcd light-steps "$steps"
		stop_lcdd
	done
}

@test "a refresh brings back the light of a chip that cannot be read" {
	for kind in sgm31323:192 sn3193:255; do
		rm -rf "$STANDIN" run
		standin init
		start_chip "${kind%:*}" 'check = off' 'refresh = 100ms' 'light_channel = rgb'
		shines "${kind#*:},0,0" red
		standin fault lcd power-loss
		shines "${kind#*:},0,0"
		stop_lcdd
	done
}

@test "a PCA9633 betrays a power cut to a check, even after a new colour" {
	standin bus 1
	standin panel lcd i2c=aip31068 light=pca9633 light-address=0x62
	start_display 'bus = 1' 'board = grove-rgb-v4' 'check = 200ms' 'refresh = off'
	lcdctl show --sync 'Before the cut'
	standin fault lcd power-loss
	shines 255,0,0 red
	eventually glass lcd 'Before the cut'
	eventually status_is '.repairs > 0' true
}

@test "an OLED's brightness is its own, and dark hides its dots" {
	standin bus 1
	standin panel lcd i2c=us2066
	start_display 'bus = 1' 'board = so1602' 'brightness = 50%' 'check = off' 'refresh = 200ms'
	lcdctl show --sync glow
	state_is lcd brightness 47
	lcdctl backlight 100%
	eventually state_is lcd brightness 255
	standin fault lcd power-loss
	eventually state_is lcd brightness 255
	eventually glass lcd glow
	lcdctl backlight off
	eventually state_is lcd display off
	lcdctl display on
	lcdctl show --sync unseen
	state_is lcd display off
	lcdctl backlight 1%
	eventually glass lcd unseen
	state_is lcd brightness 1
}

@test "a missing chip leaves the text working, is named by status, and is taken up when it comes" {
	standin bus 1
	standin panel lcd
	start_display 'bus = 1' 'light = sgm31323' 'check = 50ms'
	lcdctl show --sync 'Still here'
	glass lcd 'Still here'
	eventually problem_is 'no sgm31323 answers at 0x30 on /dev/i2c-1'
	refused 0 'no sgm31323 answers' lcdctl backlight red
	state_is lcd bus-written '0x27 0x30'
	standin board late sgm31323
	eventually state_is late light 192,0,0
	eventually status_is '.problems | length' 0
	same "$(grep -c 'no sgm31323' lcdd.log)" 1
}

@test "nothing is sent to the light's address while the panel does not answer" {
	standin bus 1
	standin board charger sn3193
	start_display 'bus = 1' 'address = 0x27' 'light = sn3193'
	eventually status_is '.errors > 1' true
	state_is charger bytes-written 0
}

@test "another chip at a PCA9633's address is left alone" {
	standin bus 1
	standin panel lcd
	standin board other sequent-relays address=0x60 outputs=0x5a
	start_display 'bus = 1' 'light = pca9633'
	eventually problem_is 'does not read as a PCA9633'
	lcdctl backlight off 2>/dev/null
	lcdctl show --sync text
	state_is other switches 0
}

@test "0x30 is not written to on a mainboard's SMBus" {
	standin bus 1 adapter=i801 'name=SMBus I801 adapter at efa0'
	standin panel lcd light=sgm31323
	start_display 'bus = 1' 'light = sgm31323'
	eventually problem_is "memory module's EEPROM"
	state_is lcd bus-written 0x27
}

@test "a kernel LED dims, and says what it can do once it is there" {
	start_i2c 16x2 'light = led' 'light_device = /sys/class/leds/lcd:white/' 'check = 50ms'
	eventually problem_is 'there is no LED lcd:white'
	attributes /sys/class/leds/lcd:white brightness=0 max_brightness=1000
	eventually holds brightness 1000
	status_is '[.dimmable, .has_colour] | join(" ")' 'true false'
	lcdctl backlight 50%
	eventually holds brightness 184
	state_is lcd backlight on
	attributes /sys/class/leds/lcd:white max_brightness=1
	refused 0 'cannot dim' lcdctl backlight 5%
	eventually holds brightness 1
}

@test "a kernel LED goes dark even while its panel is unplugged" {
	attributes /sys/class/leds/lcd brightness=0 max_brightness=1
	start_i2c 16x2 'light = led' 'light_device = lcd' 'check = 50ms'
	eventually holds brightness 1
	standin fault lcd unplug
	eventually status_is .online false
	lcdctl backlight off
	eventually holds brightness 0
}

@test "with light = none, the backpack's pin stays lit, and status says so" {
	start_i2c 16x2 'light = none'
	refused 0 'no backlight that lcdd can switch' lcdctl backlight off
	lcdctl show --sync text
	state_is lcd backlight on
	status_is '"\(.backlight) \(.switchable)"' 'on false'
}

@test "a multicolour LED gets its parts in its own order" {
	attributes /sys/class/leds/rgbw brightness=0 max_brightness=255 multi_intensity='0 0 0 0' \
		multi_index='green white red blue'
	start_i2c 16x2 'light = led' 'light_device = rgbw'
	lcdctl backlight 50% orange
	eventually holds brightness 47
	holds multi_intensity '47 0 255 0'
}

@test "a PWM chip is found by its device's name, and any polarity gives the same light" {
	mkdir -p "$STANDIN/sys/devices/standin/fe20c000.pwm"
	attributes /sys/class/pwm/pwmchip0 npwm=1
	attributes /sys/class/pwm/pwmchip2 npwm=2
	ln -s "$STANDIN/sys/devices/standin/fe20c000.pwm" "$FOLDER/device"
	attributes /sys/class/pwm/pwmchip2/pwm1 period=0 duty_cycle=0 enable=0 polarity=normal
	start_i2c 16x2 'light = pwm' 'light_device = fe20c000.pwm' 'brightness = 50%' 'light_channel = 1'
	eventually holds enable 1
	holds period 1000000
	holds duty_cycle 184187
	echo 'light_active = low' >>lcdd.conf
	lcdctl reload
	eventually holds duty_cycle 815813
	attributes /sys/class/pwm/pwmchip2/pwm1 polarity=inversed
	lcdctl backlight off
	eventually holds duty_cycle 0
	holds enable 1
	sed -i 's/light_channel = 1/light_channel = 2/' lcdd.conf
	lcdctl reload
	eventually problem_is 'has 2 channels, from 0, and so no 2'
}
