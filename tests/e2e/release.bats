#!/usr/bin/env bats
# What was written against a release, or stored by it, still works. See tests/release/README.md.
load helpers

RELEASE=$ROOT/tests/release/1.0.0

start_panels() {
	write_config <"$RELEASE/panels.conf"
	start_lcdd
}

answers_as_recorded() {
	python3 "$ROOT/tests/release/converse.py" "$LCDD_SOCKET" <"$1" >answers
	diff -u "$1" answers
}

# restore SECONDS: starts with the release's state files, as if this boot had written them and
# each time to live had that long left. Those are the files' only numbers of ten digits.
restore() {
	local uptime
	read -r uptime _ </proc/uptime
	mkdir run state
	cp "$RELEASE/state/glyphs" state/
	sed -E -e "s/^boot .*/boot $(</proc/sys/kernel/random/boot_id)/" \
		-e "s/ [0-9]{10}\b/ $((${uptime%.*} + $1))000/" "$RELEASE/state/screens" >run/screens
	start_panels
}

# Each line of a printed config, behind the name of its section.
settings() {
	awk '/^\[/ { section = $0 } NF { print section, $0 }' | sort
}

@test "1.0.0's state files open whole, and again once this version has saved them" {
	restore 3590
	contains "$(lcdctl list | tr -s ' ')" 'alert alert 35'
	lcdctl glyph define new 1 2 3 4 5 6 7
	lcdctl glyph delete new
	stop_lcdd
	start_lcdd
	answers_as_recorded "$RELEASE/state/restored.txt"
	same "$(find run state -name '*.unread-*')" ''
}

@test "times to live in 1.0.0's state run out" {
	restore 3
	eventually shows '                 ▣--' '' '' 'a "b" \ {c} -d'
	status_is '"\(.backlight) \(.backlight_mode)"' 'on auto'
}

@test "1.0.0's shipped configs mean what they did" {
	for config in "$RELEASE"/conf/*.conf; do
		lcdd --check --socket /run/lcdd/lcdd.sock -c "$config" >printed 2>warnings
		same "$(<warnings)" ''
		same "$(comm -23 <(settings <"${config%.conf}.txt") <(settings <printed))" ''
	done
}

@test "every request of 1.0.0 is answered as it was" {
	start_panels
	answers_as_recorded "$RELEASE/conversation.txt"
}

@test "a script written for 1.0.0's commands prints what it did" {
	start_panels
	"$RELEASE/lcdctl.sh" >printed
	diff -u "$RELEASE/lcdctl.txt" printed
}

@test "the library still has 1.0.0's symbols, and no others under that version" {
	nm -D --defined-only "$BUILD/lib/libcharlcd.so.1" | grep -o 'charlcd_.*@CHARLCD_1\.0$' |
		LC_ALL=C sort | diff -u "$RELEASE/symbols.txt" -
}

@test "a program compiled against 1.0.0's header prints what it did" {
	cc ${SANITIZE:+"-fsanitize=$SANITIZE"} -o program "$RELEASE/program.c" -L"$BUILD/lib" -lcharlcd
	LD_LIBRARY_PATH=$BUILD/lib ./program >printed
	diff -u "$RELEASE/program.txt" printed
}
