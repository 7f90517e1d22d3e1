# shellcheck shell=bash
# A private lcdd on conf/demo.conf, which lasts as long as the script that sources this.

# Ends the script's own background jobs, newest first, so that clients go before their daemon.
stop_demo() {
	local pid
	trap '' INT TERM HUP
	for pid in $(jobs -p | tac); do
		kill "$pid" 2>/dev/null || true
		while kill -0 "$pid" 2>/dev/null; do sleep 0.05; done
	done
	rm -rf "$folder"
}

# start_demo_daemon BIN: runs the programs in the folder BIN.
start_demo_daemon() {
	PATH=$(cd "$1" && pwd):$PATH
	folder=$(mktemp -d)
	trap stop_demo EXIT
	# A closing window sends SIGHUP twice, and a second exit would cut stop_demo short.
	trap 'trap "" HUP INT TERM; exit 129' HUP
	trap 'trap "" HUP INT TERM; exit 130' INT
	trap 'trap "" HUP INT TERM; exit 143' TERM

	export LCDD_SOCKET=$folder/lcdd.sock
	printf '[daemon]\nsocket = %s\nruntime_dir = %s\nstate_dir = %s\n' \
		"$LCDD_SOCKET" "$folder/run" "$folder/state" |
		cat - "$(dirname "${BASH_SOURCE[0]}")/../../conf/demo.conf" >"$folder/lcdd.conf"
	# Out of the terminal's reach, so that it outlasts its clients, but never this script.
	setsid setpriv --pdeathsig TERM lcdd -c "$folder/lcdd.conf" >"$folder/log" 2>&1 &
	local daemon=$!

	until lcdctl version >/dev/null 2>&1; do
		if ! kill -0 "$daemon" 2>/dev/null; then
			cat "$folder/log" >&2
			exit 1
		fi
		sleep 0.05
	done
}
