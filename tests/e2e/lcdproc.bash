# shellcheck shell=bash
# Talking LCDproc's protocol, to lcdd and to Debian's LCDd. Load it after helpers and standin.

# serve_lcdproc SIZE [LINE...]: lcdd at $PORT on loopback, with the panel `lcd` on bus 2.
serve_lcdproc() {
	PORT=$(unused_port)
	standin bus 2
	standin panel lcd bus=2 "size=$1"
	printf '%s\n' "lcdproc = $PORT" '[display]' 'bus = 2' "size = $1" "${@:2}" | write_config
	start_lcdd
	eventually listens "$LCDD_PID" "$PORT"
}

# serve_both SIZE: also LCDd at $PEER_PORT, with the panel `peer` on bus 1.
serve_both() {
	serve_lcdproc "$1"
	PEER_PORT=$(unused_port)
	standin bus 1
	standin panel peer "size=$1" oscillator=270000
	start_peer_lcdd "$PEER_PORT" "$1" ServerScreen=blank Heartbeat=off
}

# A client that connects to $RELAY reaches lcdd, and the file `replies` keeps what it is sent.
start_relay() {
	RELAY=$(unused_port)
	background socat -R replies "TCP-LISTEN:$RELAY,bind=127.0.0.1" "TCP:127.0.0.1:$PORT"
	eventually listens $! "$RELAY"
}

# dial VARIABLE [PORT]: connects, and puts the descriptor in VARIABLE.
dial() {
	local fd
	exec {fd}<>"/dev/tcp/127.0.0.1/${2:-$PORT}"
	printf -v "$1" %d "$fd"
}

# say FD COMMAND...: prints all that comes back. An unknown command marks the end of the replies.
say() {
	local line
	printf '%s\n' "${@:2}" over >&"$1"
	while IFS= read -r -t 30 -u "$1" line; do
		[ "$line" != 'huh? Invalid command "over"' ] || return 0
		printf '%s\n' "$line"
	done
	echo 'the replies did not end' >&2
	return 1
}

# tell FD COMMAND...: none of them may be refused.
tell() {
	local replies
	replies=$(say "$@")
	[[ $replies != *huh\?* ]] || { printf '%s\n' "$replies" >&2 && return 1; }
}

# hears FD LINE...: these are the next lines to arrive.
hears() {
	local expected line
	for expected in "${@:2}"; do
		IFS= read -r -t 30 -u "$1" line || line='(nothing)'
		same "$line" "$expected" || return
	done
}

# hung_up FD: the server has closed the connection, with nothing more to say.
hung_up() {
	local line status=0
	read -r -t 30 -u "$1" line 2>/dev/null || status=$?
	same "$status:${line-}" 1:
}

# widget ID TYPE ARGUMENTS: adds to SCENE the commands that put a widget on the screen s.
widget() {
	SCENE+=("widget_add s $1 $2" "widget_set s $1 $3")
}

same_dots() {
	diff <(standin dots peer) <(standin dots lcd) >&2
}
