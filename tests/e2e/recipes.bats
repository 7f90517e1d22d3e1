#!/usr/bin/env bats
# Runs or checks every block of docs/recipes.md, with $WORK/root in the place of /.
load helpers
load standin

PAGE=$ROOT/docs/recipes.md

setup() {
	common_setup
	mkdir -p root/usr/local/bin stubs
	export ROOT_FOLDER=$WORK/root HOME=$WORK
	PATH=$WORK/stubs:$ROOT_FOLDER/usr/local/bin:$PATH
	stub sudo <<<'exec "$@"'
	# With no service manager, systemctl can still enable; `start` runs the unit's command.
	stub systemctl <<-'END'
		case $1 in
		daemon-reload) exit 0 ;;
		enable) "$REAL" --root="$ROOT_FOLDER" enable "${@:3}" && exit 0 ;;
		show) "$REAL" "$@" --version >/dev/null && printf '%s\n' NFailedUnits=2 SystemState=degraded &&
			exit 0 ;;
		start)
			instance=${2#*@}
			sed -n "s/%i/${instance%.service}/; s/^ExecStart=//p" \
				"$ROOT_FOLDER/etc/systemd/system/${2%%@*}@.service" | xargs env && exit 0
			;;
		esac
		exit 1
	END
	start_sim 20x4
}

# stub NAME: standard input becomes that command, and $REAL in it is the one that it hides.
stub() {
	local real
	real=$(command -v "$1" || true)
	{ printf '#!/bin/bash\nREAL=%q\n' "$real" && cat; } >"stubs/$1"
	chmod +x "stubs/$1"
	hash -r
}

# block TEXT: the one block that holds TEXT, with its paths moved into $WORK.
block() {
	awk -v wanted="$1" '
		/^```/ { if (inside && index(text, wanted)) { printf "%s", text; found++ }
			inside = !inside; text = ""; next }
		{ text = text $0 "\n" }
		END { exit found != 1 }' "$PAGE" >block || return
	sed -E "s# /(etc|mnt|usr/local)/# $ROOT_FOLDER/\\1/#g; s#=/usr/local/#=$ROOT_FOLDER/usr/local/#" block
}

run_block() {
	block "$1" >commands.sh
	bash -e -o pipefail commands.sh
}

# Saves the block that names this path in its first comment.
save() {
	mkdir -p "$(dirname "root$1")"
	block "# $1" >"root$1"
}

verify_units() {
	local said
	said=$(cd root/etc/systemd/system && systemd-analyze verify --man=no "$@" 2>&1)
	same "$said" ''
}

dump_holds() {
	contains "$(lcdctl dump)" "$1"
}

@test "every block on the page is used here" {
	local wanted used=0
	while read -r wanted; do
		block "$wanted" >/dev/null
		used=$((used + 1))
	done < <(sed -nE "s/^\tsave (.*)/# \1/p; s/^\t.*[_(]block '([^']*)'.*/\1/p" "$BATS_TEST_FILENAME" |
		sort -u)
	same "$used" "$(($(grep -c '^```' "$PAGE") / 2))"
}

@test "a failed unit raises an alert" {
	save /etc/systemd/system/lcd-alert@.service
	save /etc/systemd/system/backup.service.d/lcd-alert.conf
	printf '[Service]\nExecStart=/bin/false\n' >root/etc/systemd/system/backup.service
	SYSTEMD_LOG_LEVEL=debug systemd-analyze verify --man=no \
		root/etc/systemd/system/backup.service >parsed 2>&1
	grep -q 'OnFailure: lcd-alert@backup.service.service' parsed
	sed -i "s#^ExecStart=#&$BUILD/bin/#" root/etc/systemd/system/lcd-alert@.service
	verify_units ./backup.service ./lcd-alert@backup.service.service

	lcdctl show message
	run_block 'systemctl start lcd-alert'
	shows FAILED backup.service
	run_block 'lcdctl clear --screen failed'
	shows message
}

@test "a backup shows its progress, and how it ended" {
	save /usr/local/bin/backup-with-bar
	mkdir -p photos root/mnt/backup
	head -c 100000 /dev/zero | tee photos/1 photos/2 photos/3 >photos/4
	stub lcdctl <<-'END'
		"$REAL" "$@" && "$REAL" dump >>frames
	END
	run_block 'backup-with-bar ~/photos/'
	diff -r photos root/mnt/backup/photos
	grep -q '^Backup 50%' frames
	shows '✓ Backup done'

	run -23 backup-with-bar missing/ root/mnt/backup/
	shows '✗ Backup failed' 'rsync exit 23'
}

@test "the journal's lines reach the panel" {
	# journalctl reads its options in order, so --version at the end makes it check the others.
	stub journalctl <<-'END'
		"$REAL" "$@" --version >/dev/null && printf '%s\n' 'disk is slow' 'link is down'
	END
	run_block 'journalctl --follow'
	shows '' '' 'disk is slow' 'link is down'
}

@test "a backup that is killed does not leave its bar up" {
	save /usr/local/bin/backup-with-bar
	chmod +x root/usr/local/bin/backup-with-bar
	stub rsync <<<"echo \$\$ >>rsync.pids; printf ' 1,000 40%% 1MB/s\r'; exec sleep 60"
	local signal
	for signal in TERM KILL; do
		background backup-with-bar from to
		eventually dump_holds 'Backup 40%'
		BACKGROUND+=("$(tail -n 1 rsync.pids)")
		kill -s "$signal" $!
		[ "$signal" = KILL ] || eventually shows '✗ Backup stopped'
	done
	[[ $(lcdctl list) =~ ^backup\ +normal\ +[1-3]?[0-9]s ]]
}

install_feed_units() {
	mkdir -p root/etc/systemd/system
	cp "$ROOT/systemd/lcdd-feed@.timer" root/etc/systemd/system
	sed "s#@SYSCONFDIR@#$ROOT_FOLDER/etc#; s#@BINDIR@#$BUILD/bin#" \
		"$ROOT/systemd/lcdd-feed@.service.in" >root/etc/systemd/system/lcdd-feed@.service
}

# feed NAME: runs the command of lcdd-feed@NAME.service, expanded as systemd would.
feed() {
	local unit=root/etc/systemd/system/lcdd-feed@.service
	sed -z 's/\\\n/ /g' "$unit" | sed -n "s/%i/$1/g; s/%%/%/g; s/\\$\\$/$/g; s/^ExecStart=//p" |
		xargs env "TTL=${TTL:-$(sed -n 's/^Environment=TTL=//p' "$unit")}"
}

set_up_feeds() {
	install_feed_units
	save /etc/lcdd-feed.d/ups
	save /etc/lcdd-feed.d/units
	save /etc/lcdd-feed.d/router
	save /etc/lcdd-feed.d/solar
	save /etc/lcdd.conf.d/feeds.conf
	ln -s root/etc/lcdd.conf.d lcdd.conf.d
	run_block 'enable --now lcdd-feed@'
}

row_matches() {
	local row
	row=$(lcdctl dump | sed -n "$1p")
	[[ $row =~ $2 ]] || same "$row" "$2"
}

@test "a feed's figures expire unless its script succeeds" {
	set_up_feeds
	[ -L root/etc/systemd/system/timers.target.wants/lcdd-feed@units.timer ]
	row_matches 2 'units +--$'
	feed units
	row_matches 2 'units +2$'
	TTL=10ms feed units
	eventually row_matches 2 'units +--$'

	printf '#!/bin/sh\necho NFailedUnits=0\nexit 1\n' >root/etc/lcdd-feed.d/units
	run ! feed units
	row_matches 2 'units +--$'
}

@test "a UPS reports through the real NUT" {
	set_up_feeds
	local port user
	port=$(unused_port) user=$(id -un)
	export NUT_CONFPATH=$WORK NUT_STATEPATH=$WORK NUT_ALTPIDPATH=$WORK
	printf 'ups.status: OB\nbattery.charge: 87\n' >ups.dev
	printf '[ups]\ndriver = dummy-ups\nport = ups.dev\n' >ups.conf
	echo "LISTEN 127.0.0.1 $port" >upsd.conf
	touch upsd.users
	background "$PEERS/bin/dummy-ups" -a ups -F -u "$user" >driver.log 2>&1
	eventually test -S dummy-ups-ups
	background "$PEERS/bin/upsd" -F -u "$user" >upsd.log 2>&1
	eventually listens $! "$port"
	stub upsc <<<"exec '$PEERS/bin/upsc' \"\${1/localhost/127.0.0.1:$port}\""

	ups_is_on_battery() { feed ups && row_matches 1 '^UPS OB +87%$'; }
	eventually ups_is_on_battery
	upsc ups@localhost | lcdctl set --prefix direct. --from - 2>warnings
	same "$(<warnings)" ''
	lcdctl show -f '{var:direct.driver.name}'
	shows dummy-ups
}

@test "ping's time is shown, and a silent host's is not" {
	set_up_feeds
	sed -i 's/192\.168\.1\.1/127.0.0.1/' root/etc/lcdd-feed.d/router
	# In a network of its own, where loopback is down until it is brought up.
	stub ping <<-'END'
		exec unshare -rn sh -c 'PATH=$PATH:/usr/sbin:/sbin; ip link set lo "$LINK" && exec "$0" "$@"' \
			"$REAL" "$@"
	END
	LINK=down run ! feed router
	row_matches 3 '^Router +-- ms$'
	LINK=up feed router
	row_matches 3 '^Router +[0-9.]+ ms$'
}

@test "a JSON API is read with curl and jq" {
	set_up_feeds
	local port
	port=$(unused_port)
	sed -i "s/inverter\.lan/127.0.0.1:$port/" root/etc/lcdd-feed.d/solar
	export no_proxy=127.0.0.1
	mkdir site
	background python3 -m http.server --bind 127.0.0.1 --directory site "$port" >http.log 2>&1
	eventually listens $! "$port"
	run ! feed solar
	contains "$output" 404
	echo '{"energy": {"today": 4.2}}' >site/status
	feed solar
	row_matches 4 '^Solar +-- W$'
	echo '{"power": {"now": 1234.5}, "energy": {"today": 4.2}}' >site/status
	feed solar
	row_matches 4 '^Solar +1234.5 W$'
}

@test "a feed can run each hour" {
	install_feed_units
	save /etc/lcdd-feed.d/apt
	save /etc/systemd/system/lcdd-feed@apt.timer.d/hourly.conf
	save /etc/systemd/system/lcdd-feed@apt.service.d/hourly.conf
	chmod +x root/etc/lcdd-feed.d/apt
	verify_units ./lcdd-feed@apt.timer ./lcdd-feed@apt.service

	mkdir -p apt/lists/partial
	stub apt-get <<-'END'
		"$REAL" "$@" -o Dir::Cache="$PWD/apt" -o Dir::State="$PWD/apt" -o Dir::State::status=/dev/null &&
			printf '%s\n' 'Inst bash [5.1] (5.2)' 'Inst curl [7.8] (7.9)' 'Conf bash (5.2)'
	END
	feed apt
	lcdctl show -f 'Updates {var:apt.updates}'
	shows 'Updates 2'
}

# The script listens afresh after each list, and a press that comes sooner is not heard.
opens_front_panel() {
	status_is .screen menu || { lcdctl press menu && sleep 0.3 && false; }
}

presses() {
	printf 'press %s\n' "$@" | talk >replies
}

@test "the menu button opens a front-panel menu, which asks before it reboots" {
	save /usr/local/bin/lcd-menu
	save /etc/systemd/system/lcd-menu.service
	run_block 'enable --now lcd-menu'
	verify_units ./lcd-menu.service
	stub systemctl <<<'echo "$@" >>asked'
	background lcd-menu
	local script=$!

	eventually opens_front_panel
	presses next dismiss
	eventually dump_holds 'Reboot?'
	presses dismiss
	eventually opens_front_panel
	presses dismiss
	eventually dump_holds "$(hostname | cut -c 1-20)"
	eventually opens_front_panel
	presses previous dismiss
	eventually dump_holds 'Shut down?'
	presses next dismiss
	eventually test -s asked
	same "$(<asked)" poweroff
	stop_lcdd
	wait "$script" || true
}
