#!/usr/bin/env bats
# The messages that docs/troubleshooting.md quotes are the ones that lcdd gives.
load helpers
load standin

# A second daemon, on these lines for its [display], logs a cause that the page has word for word.
quotes() {
	local pid cause
	printf '%s\n' '[daemon]' "runtime_dir = $WORK/other" "state_dir = $WORK/other" '[display]' "$@" \
		>other.conf
	: >other.log
	background env "${ON_STANDIN[@]}" lcdd -c other.conf --socket "$WORK/other.sock" 2>>other.log
	pid=$!
	eventually grep -q 'is offline' other.log
	kill "$pid"
	wait "$pid"
	cause=$(sed -n 's/.*is offline: //p' other.log)
	grep -qxF "$cause" "$ROOT/docs/troubleshooting.md" || { echo "not quoted: $cause" && return 1; }
}

@test "the page quotes the messages for missing hardware" {
	quotes 'bus = 1'
	quotes "${GPIO_WIRING[@]}"
	standin bus 1 nak=EREMOTEIO
	quotes 'bus = 1' 'address = 0x27'
}

@test "the page quotes the messages for an address that is taken" {
	start_i2c 16x2
	lcdctl show --sync Mine
	quotes 'bus = 1'
	stop_lcdd
	standin bus 1 kernel=0x27
	quotes 'bus = 1'
}

@test "the page quotes the messages that ask for an address" {
	standin bus 1
	standin board idle relays
	quotes 'bus = 1'
	standin fault idle unplug
	standin board first relays outputs=0xf0
	standin board second relays outputs=0xf0 address=0x3f
	quotes 'bus = 1'
}

@test "the page quotes the message for lines that are taken" {
	start_gpio 16x2
	lcdctl show --sync Mine
	quotes "${GPIO_WIRING[@]}"
}
