#!/usr/bin/env bats
# Buttons without hardware: lcdctl press.
load helpers

# lcdctl cannot say when it has begun to listen, so the first presses only test the line.
heard_a_press() {
	lcdctl press down && [ -s heard ]
}

@test "press does what each button does, and events reports it" {
	start_sim 16x2 'rotate = 1h'
	printf 'show -s %s %s\n' c c b b a a | talk >replies
	background lcdctl events >heard
	eventually heard_a_press
	lcdctl press next
	shows c
	lcdctl press previous
	shows a
	lcdctl press dismiss
	same "$(lcdctl list | cut -c1 | xargs)" 'c b'
	lcdctl press backlight
	status_is .backlight off
	lcdctl press menu
	eventually grep -q menu heard
	same "$(uniq heard | xargs)" 'down next previous dismiss backlight menu'
	refused 64 'did you mean dismiss?' lcdctl press dismis
}
