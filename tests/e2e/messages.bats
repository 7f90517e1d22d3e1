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
