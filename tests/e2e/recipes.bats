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
		enable) "$REAL" --root="$ROOT_FOLDER" enable "${*: -1}" && exit 0 ;;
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

@test "a timer feeds a status page" {
	save /usr/local/bin/lcd-updates
	save /etc/systemd/system/lcd-updates.service
	save /etc/systemd/system/lcd-updates.timer
	save /etc/lcdd.conf.d/updates.conf
	ln -s root/etc/lcdd.conf.d lcdd.conf.d
	run_block 'enable --now lcd-updates.timer'
	[ -L root/etc/systemd/system/timers.target.wants/lcd-updates.timer ]
	verify_units ./lcd-updates.timer ./lcd-updates.service
	shows 'Updates           --'

	mkdir -p apt/lists/partial
	stub apt-get <<-'END'
		"$REAL" "$@" -o Dir::Cache="$PWD/apt" -o Dir::State="$PWD/apt" -o Dir::State::status=/dev/null &&
			printf '%s\n' 'Inst bash [5.1] (5.2)' 'Inst curl [7.8] (7.9)' 'Conf bash (5.2)'
	END
	lcd-updates
	shows 'Updates            2'
}
