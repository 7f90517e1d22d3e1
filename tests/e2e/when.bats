#!/usr/bin/env bats
# Screens that come when something is wrong.
load helpers

# start_watching WHEN [LINE...]: a status screen, and an alert with that `when` and more keys.
start_watching() {
	start_sim 16x2 'rotate = 1h' '[screen status]' 'row1 = calm' \
		'[screen alarm]' 'priority = alert' 'row1 = ALARM' "when = $1" "${@:2}"
}

listed() {
	same "$(lcdctl list | awk -v name="$1" '$1 == name { print $NF }')" "$2"
}

# The screens that are not hidden, less the status screen.
raised() {
	same "$(lcdctl list | awk '$1 != "host" && $NF != "hidden" { print $1 }' | xargs)" "$*"
}

@test "a screen comes and goes with its comparison, and is listed as hidden meanwhile" {
	start_watching '{var:ups} != OL  # on battery'
	shows calm
	listed alarm hidden
	refused 65 "hidden until its 'when'" lcdctl next alarm
	contains "$(<lcdd.log)" 'screen alarm has no value to compare, so {var:ups} != OL counts as false'
	lcdctl set ups OB
	shows ALARM
	listed alarm showing
	lcdctl set ups OL
	shows calm
	lcdctl set -t 500ms ups OB
	eventually shows calm
}

@test "when_for delays its coming and its going" {
	start_watching '{var:v} > 90' 'when_for = 1h'
	lcdctl set v 95
	shows calm
	sed -i 's/^when_for.*/when_for = 100ms/' lcdd.conf
	lcdctl reload
	eventually shows ALARM
	lcdctl set v 5
	eventually shows calm
}

@test "dismiss hides it until the condition has ended and come again, across a reload" {
	start_watching '{var:v} > 90'
	lcdctl set v 95
	lcdctl reload
	lcdctl press dismiss
	shows calm
	lcdctl set v 96
	lcdctl reload
	listed alarm hidden
	printf 'set v 5\nset v 95\n' | talk >/dev/null
	shows ALARM
	lcdctl press dismiss
	sed -i 's/> 90/> 91/' lcdd.conf
	lcdctl reload
	eventually shows ALARM
}

@test "coming wakes the light and gives it the screen's colour, and a reload does not come again" {
	start_sim 16x2 'light = pca9633' 'backlight_timeout = 1s' 'rotate = 1h' '[screen status]' \
		'row1 = calm' '[screen note]' 'row1 = note' 'colour = red' 'when = {var:v} > 90'
	eventually status_is .brightness 0
	contains "$(printf 'set v 95\nstatus --json\n' | talk)" '"brightness":100,"colour":"#ff0000"'
	shows note
	eventually status_is .brightness 0
	lcdctl set v 96
	lcdctl reload
	status_is .brightness 0
}

@test "a saved variable is back before its comparison is first tested" {
	start_watching '{var:v} = --'
	shows ALARM
	lcdctl set v 1
	stop_lcdd
	sed -i 's/^priority = alert/priority = low/' lcdd.conf
	echo 'when_for = 0s' >>lcdd.conf
	grep '^display' run/screens >before
	start_lcdd
	shows calm
	stop_lcdd
	# The record has the time at which the light was last woken.
	grep '^display' run/screens | diff before -
}

@test "a bad comparison is refused with file, line and column" {
	printf '%s\n' '[display]' 'bus = 1' '[screen s]' 'row1 = x' 'when = {disk} => 90' >bad.conf
	refused 78 'bad.conf:5: when: column 8: expected <, <=' lcdd --check -c bad.conf
}

@test "the kernel's own files compare, though their sizes are 0 and 4096" {
	start_watching '{file:/proc/sys/kernel/ostype} = Linux' '[screen sysfs]' 'row1 = x' \
		'when = {file:/sys/devices/system/cpu/kernel_max} >= 0'
	eventually shows ALARM
	eventually listed sysfs waiting
}

# put FILE TEXT: as the kernel writes it, with a newline, and never half written.
put() {
	mkdir -p "${1%/*}"
	echo "$2" >new && mv new "$1"
}

# The example as it is, but for when_for and the place of /proc/spl, with a /sys and a /srv of ours.
@test "example: warnings" {
	local md=sys/block/md0/md/degraded pool=proc/spl/kstat/zfs/tank/state
	local cpu=sys/class/hwmon/hwmon0 volts=sys/class/hwmon/hwmon1
	put $cpu/name cpu_thermal && put $cpu/temp1_input 48312
	put $volts/name rpi_volt && put $volts/in0_lcrit_alarm 0
	put $md 0 && put $pool ONLINE
	mkdir lcdd.conf.d
	write_config </dev/null
	mv lcdd.conf lcdd.conf.d/paths.conf
	sed "/^when_for/d; s,^bus = 1,backend = sim,; s,/proc/spl,$WORK&," \
		"$ROOT/conf/examples/warnings.conf" >lcdd.conf
	use_namespaces
	LCDD_ENV+=(sh -c 'mount --bind sys /sys && mount -t tmpfs -o size=1M none /srv && exec "$@"' -)
	start_lcdd

	raised ''
	put $cpu/temp1_input 81234 && put $volts/in0_lcrit_alarm 1
	put $md 1 && put $pool DEGRADED
	inside fallocate -l 960K /srv/big
	eventually raised disk-full hot undervoltage raid zfs
	for page in 'disk-full|/srv is 94% full|64K left' 'hot|Processor is hot|81°C' \
		'undervoltage|Undervoltage|Check the supply' 'raid|md0 is degraded|Disks missing: 1' \
		'zfs|Pool tank is|DEGRADED'; do
		IFS='|' read -ra rows <<<"$page"
		lcdctl next "${rows[0]}"
		eventually shows "${rows[@]:1}"
	done

	put $cpu/temp1_input 79000 && put $volts/in0_lcrit_alarm 0
	rm $md $pool
	inside umount -l /srv
	eventually raised disk-gone raid-gone zfs-gone
}
