#!/usr/bin/env bats
# A message is seen from its start, and nothing is ignored, dropped or left unsaved without a word.
load helpers

BACKUP='Backup of the photos share started just now'

@test "a different text starts on its first page, through show and through a variable" {
	start_sim 16x2 'rotate = 1h'
	lcdctl show "$BACKUP"
	lcdctl next
	shows 'started just now'
	lcdctl show -p alert -t 1h 'FAILED: backup of the photos share is not complete'
	shows 'FAILED: backup' 'of the photos'

	lcdctl set title "$BACKUP"
	lcdctl show -f '{var:title}'
	lcdctl next
	lcdctl set title 'Backup of the photos share started just now 2'
	shows 'started just now' 2
	lcdctl set title 'Restore of the photos share started just now'
	shows 'Restore of the' 'photos share'
}

@test "the same text starts again when it becomes an alert" {
	start_sim 16x2 'rotate = 1h'
	lcdctl show "$BACKUP"
	lcdctl next
	lcdctl show "$BACKUP"
	shows 'started just now'
	lcdctl show -p alert "$BACKUP"
	shows 'Backup of the' 'photos share'
}

@test "clear removes a row that a shrunken display no longer has" {
	start_sim 20x4 'rotate = 1h'
	lcdctl show -r 1 one
	lcdctl show -r 4 four
	sed -i s/20x4/16x2/ lcdd.conf
	lcdctl reload
	refused 65 'there is no row 4' lcdctl show -r 4 again
	lcdctl clear -r 4
	lcdctl next
	shows one
	refused 65 'there is no row 4' lcdctl clear -r 4
}

@test "a key that has no effect loads with a warning from --check, the start and a reload" {
	local warning='lcdd.conf:8: exit_text has no effect without on_exit = text'
	start_sim 16x2 'exit_text = Goodbye'
	contains "$(<lcdd.log)" "$warning"
	refused 0 "$warning" lcdd --check -c lcdd.conf
	refused 0 "$warning" lcdctl reload
	echo 'on_exit = text' >>lcdd.conf
	same "$(lcdctl reload 2>&1)" ''
}

@test "each reload says that a changed path is not in force" {
	start_sim 16x2 'alerts_wake = yes'
	sed -i 's,/state$,/other,' lcdd.conf
	refused 0 'alerts_wake has no effect' lcdctl reload
	refused 0 'change only at a restart' lcdctl reload
	sed -i 's,/other$,/state,' lcdd.conf
	[[ $(lcdctl reload 2>&1) != *restart* ]]
}

@test "screens that go with a renamed display are named, at a reload and at a restart" {
	start_sim 16x2
	lcdctl show -s disk -p alert 'Disk full'
	sed -i 's/^\[display]/[display front]/' lcdd.conf
	refused 0 'screen disk (alert) is dropped: display default is no longer' lcdctl reload
	contains "$(<lcdd.log)" 'warning: screen disk (alert) is dropped'
	lcdctl show -s fan -p alert 'Fan stopped'
	stop_lcdd
	sed -i 's/front/rear/' lcdd.conf
	start_lcdd
	contains "$(<lcdd.log)" 'warning: screen fan is dropped'
}

@test "a clear or unset that cannot be saved says so, and is saved when it can be" {
	start_sim 16x2
	lcdctl set v 1
	lcdctl show stale
	eventually grep -q stale run/screens
	mkdir run/screens.new
	refused 0 'a restart may undo it: cannot write' lcdctl clear
	refused 0 'a restart may undo it' lcdctl unset v
	refused 0 'will not survive a restart' lcdctl show -s other fresh
	rmdir run/screens.new
	eventually grep -q fresh run/screens
	run ! grep -q 'stale\|^variable' run/screens
}

@test "an old file that cannot be replaced makes clear warn, and no file at all does not" {
	start_sim 16x2
	lcdctl show stale
	stop_lcdd
	mkdir run/screens.new
	start_lcdd
	refused 0 'a restart may undo it' lcdctl clear
	stop_lcdd
	rm run/screens
	start_lcdd
	same "$(lcdctl clear 2>&1)" ''
}

@test "a socket that gives way to systemd's is named" {
	printf '[display]\nbackend = sim\n' | write_config
	LCDD_SOCKET=$WORK/passed.sock
	LCDD_ENV+=(systemd-socket-activate -E ASAN_OPTIONS -E UBSAN_OPTIONS -l "$LCDD_SOCKET")
	start_lcdd
	contains "$(<lcdd.log)" "the socket $WORK/lcdd.sock is not made"
}
