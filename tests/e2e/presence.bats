#!/usr/bin/env bats
# A panel that ought to answer reads, and does not, may not be there at all.
load helpers
load standin

problems() {
	lcdctl status --json | jq -r '.displays[0].problems[]'
}

has_no_problem() {
	same "$(problems)" ''
}

@test "with the wrong pin map, the log, status and show --sync suggest pinmap = auto" {
	standin bus 1
	standin panel lcd board=mjkdz
	start_display 'bus = 1' 'address = 0x27' 'refresh = 50ms'
	run -0 lcdctl show --sync unseen
	[[ $output == *'nothing reads back'*'pinmap = auto'* ]]
	run -1 glass lcd unseen
	problems | grep 'pinmap = auto'
	lcdctl status | grep 'pinmap = auto'
	eventually state_reaches lcd bus-bytes $(($(standin get lcd bus-bytes) + 1000))
	same "$(grep -c 'pinmap = auto' lcdd.log)" 1

	printf '%s\n' '[display]' 'bus = 1' 'address = 0x27' 'pinmap = auto' | write_config
	lcdctl reload
	run -0 lcdctl show --sync seen
	same "$output" ''
	glass lcd seen
	has_no_problem
}

@test "with R/W grounded, the advice that ends the warning works" {
	standin bus 1
	standin panel lcd rw=none
	start_display 'bus = 1'
	run -0 lcdctl show --sync seen
	[[ $output == *'read_back = no'* ]]
	glass lcd seen

	printf '%s\n' '[display]' 'bus = 1' 'read_back = no' | write_config
	lcdctl reload
	run -0 lcdctl show --sync seen
	same "$output" ''
	has_no_problem
}

@test "wiring that has no R/W gets no warning" {
	start_gpio 16x2
	run -0 lcdctl show --sync seen
	same "$output" ''
	has_no_problem
}

@test "pinmap = auto is not suggested for an expander that it cannot work on" {
	standin bus 1
	standin panel lcd board=adafruit-plate rw=none
	start_display 'bus = 1' 'backend = mcp23017'
	run -0 lcdctl show --sync seen
	[[ $output == *'nothing reads back'* && $output != *'pinmap = auto'* ]]
}
