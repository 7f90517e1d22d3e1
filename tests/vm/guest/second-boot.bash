# shellcheck shell=bash
# After a reboot, on the disk that the first boot left.

check_the_status_display_and_glyphs_survive_a_reboot_and_messages_do_not() {
	echo 'i2c 20x4 0' >/run/panel
	glass_shows 'vmhost ?' '(on)'
	is_the_sun 1 8
	prints 0 unit NRestarts
}

check_removing_stops_the_service_and_purging_takes_its_files() {
	dpkg --remove lcdd
	exits 1 pgrep -x lcdd
	glass_shows '(off)'
	test -f /etc/lcdd.conf
	test -d /var/lib/lcdd
	dpkg --purge lcdd
	test ! -e /etc/lcdd.conf
	test ! -e /var/lib/lcdd
}
