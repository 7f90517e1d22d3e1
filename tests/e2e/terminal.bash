# shellcheck shell=bash
# A real terminal for a test: a private tmux with a shell in it. Load it after helpers.

terminal() {
	tmux -u -S "$WORK/tmux" -f /dev/null "$@" 3>&-
}

# start_terminal COLUMNS LINES [SHELL...]
# Leak checks are off in it: a closing terminal sends SIGCONT, which can cancel the stop that
# LeakSanitizer waits for at exit, and leave it spinning for ever.
start_terminal() {
	local shell=("${@:3}")
	[ $# -gt 2 ] || shell=(bash --norc --noprofile)
	terminal new-session -d -x "$1" -y "$2" \
		env HOME="$WORK" PATH="$PATH" PS1='ready> ' LSAN_OPTIONS=detect_leaks=0 \
		"${shell[@]}" \; set status off
	resize_terminal "$1" "$2"
	eventually terminal_holds 'ready>'
}

stop_terminal() {
	[ ! -S "$WORK/tmux" ] || terminal kill-server 2>/dev/null || true
}

teardown() {
	stop_terminal
	common_teardown
}

resize_terminal() {
	terminal resize-window -x "$1" -y "$2"
}

press() {
	terminal send-keys "$@"
}

type_line() {
	press -l -- "$1"
	press Enter
}

terminal_holds() {
	contains "$(terminal capture-pane -p)" "$1"
}

# On the main screen, with a cursor, and wrapping long lines.
terminal_is_restored() {
	same "$(terminal display -p '#{alternate_on} #{cursor_flag} #{wrap_flag}')" '0 1 1'
}
