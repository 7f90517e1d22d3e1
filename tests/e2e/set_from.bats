#!/usr/bin/env bats
# lcdctl set --from: other programs' output as variables.
load helpers

setup() {
	common_setup
	start_sim 40x2
}

# variable_is NAME VALUE
variable_is() {
	lcdctl show -f "[{var:$1}]"
	shows "[$2]"
}

@test "os-release gives what the shell makes of it" {
	run -0 lcdctl set --prefix os. --from /etc/os-release
	same "$output" ''
	# shellcheck disable=SC2016
	variable_is os.PRETTY_NAME "$(sh -c '. /etc/os-release && echo "$PRETTY_NAME"')"
}

@test "pairs come in any encoding, with any line end, and values stay text" {
	local encoding end count=0
	for encoding in UTF-8 UTF-16 UTF-16BE UTF-32 WINDOWS-1252; do
		for end in '\n' '\r\n' '\r'; do
			count=$((count + 1))
			printf "t: $count°C%b-t={host} € \$(id)" "$end" | iconv -t "$encoding" |
				lcdctl set --from -
			variable_is t "$count°C"
		done
	done
	# shellcheck disable=SC2016
	variable_is -t '{host} € $(id)'
	env -i -0 A=1 B=2 | lcdctl set --from -
	variable_is A 1
}

@test "lines that are not pairs earn one warning" {
	run -0 lcdctl set --from - <<<$'# note\n\nStarting up\na=1\nCPU(s): 4\n[more]\nb=2'
	same "${#lines[@]}" 1
	contains "$output" "standard input:3: skipped 'Starting up'"
	variable_is b 2
	refused 0 'nothing was set' lcdctl set --from - </dev/null
}

@test "past a limit it says which, and keeps what fitted" {
	printf 'long=%03000d\nlonger=%03000d\nafter=1\n' 0 0 >pairs
	run -0 lcdctl set --from pairs
	same "$output" 'lcdctl: warning: pairs:1: the value of long was cut at the limit of 1024 bytes'
	variable_is 'long|left:3' 000

	printf 'n%064d=1\nafter=2\n' 0 >pairs
	refused 65 'longer than the limit of 64 bytes' lcdctl set --from pairs
	variable_is after 2

	{ seq -f 'v%g=1' 1030 && echo after=3; } >pairs
	run -65 lcdctl set --from pairs
	contains "${lines[0]}" 'pairs:1022: v1022 was not set: the limit of 1024 variables'
	contains "${lines[1]}" '9 of 1031 values were past a limit'
	variable_is v1021 1
	variable_is after 3
}

@test "a stream counts line by line, expires, and rides out a restart" {
	mkfifo input
	lcdctl set -t 1h --from input 2>set.log 3>&- &
	local reader=$!
	BACKGROUND+=("$reader")
	exec 5>input
	printf 'a=1\nb=' >&5
	eventually variable_is a 1
	variable_is b --
	stop_lcdd
	echo 2 >&5
	eventually grep -q 'lcdd has gone' set.log
	start_lcdd 5>&-
	eventually variable_is b 2
	exec 5>&-
	wait "$reader"

	lcdctl set -t 10ms --from - <<<a=3
	eventually variable_is a --
}

@test "mistakes show before any input is read" {
	refused 64 'give either NAME and VALUE or --from' lcdctl set --from - a 1
	refused 64 '--prefix needs --from' lcdctl set --prefix p. a 1
	refused 64 "--prefix: the variable name may not hold ' '" lcdctl set --prefix 'a b' --from -
	refused 65 'none: No such file' lcdctl set --from none
	refused 65 'Is a directory' lcdctl set --from .
	refused 69 'not running' lcdctl --socket none set --from - </dev/null
	contains "$(talk <<<'set --from /etc/os-release')" 'works only in lcdctl'
}
