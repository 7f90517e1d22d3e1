/* SPDX-License-Identifier: MIT */
#include "lcdctl/keyboard.h"

#include <poll.h>
#include <unistd.h>

#define ESCAPE '\033'

/* Escape also starts other keys. Their bytes come together, but a slow line can part them. */
#define SEQUENCE_PAUSE_MS 50

/* -1 if none comes in time. */
static int read_byte(int fd, int timeout)
{
	struct pollfd input = { .fd = fd, .events = POLLIN };
	unsigned char byte;

	return poll(&input, 1, timeout) == 1 && read(fd, &byte, 1) == 1 ? byte : -1;
}

/* ECMA-48: parameters, which are the bytes from space to ?, come before the final byte. */
static int read_final_byte(int fd)
{
	int byte;

	do
		byte = read_byte(fd, SEQUENCE_PAUSE_MS);
	while (byte >= ' ' && byte <= '?');
	return byte;
}

bool keyboard_read(int fd, keyboard_press_fn *press, void *data)
{
	static const char *const arrows[] = { "backlight", "down", "next", "previous" };
	int byte = read_byte(fd, 0);

	if (byte < 0)
		return false;
	while (byte == ESCAPE) {
		byte = read_byte(fd, SEQUENCE_PAUSE_MS);
		if (byte == '[' || byte == 'O') {
			byte = read_final_byte(fd);
			if (byte >= 'A' && byte <= 'D')
				press(data, arrows[byte - 'A']);
			return true;
		}
		press(data, "menu");
	}
	if (byte == '\n' || byte == '\r')
		press(data, "dismiss");
	return byte != 'q';
}
