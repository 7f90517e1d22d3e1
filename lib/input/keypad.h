/* SPDX-License-Identifier: MIT */
/*
 * Buttons that pull GPIO lines to ground. Edges are judged by the kernel's time stamps, so a
 * reader that comes late still gets each press once, and in order. A line with no interrupt is
 * polled. One that fails is claimed again later, and the others go on meanwhile.
 */
#ifndef LIB_INPUT_KEYPAD_H
#define LIB_INPUT_KEYPAD_H

#include "charlcd.h"
#include "common/base/clock.h"
#include "common/base/failure.h"
#include "lib/settings/settings.h"

/* A button has gone down or come up, after debouncing. */
struct movement {
	enum charlcd_button button;
	bool down;
	msec_t at;
};

struct keypad;

/* Touches no hardware, and borrows the settings. Returns NULL if memory is short. */
struct keypad *keypad_new(const struct settings *settings);
void keypad_free(struct keypad *keypad);

/* Claims the lines that it lacks, and takes the next movement if there is one. */
bool keypad_read(struct keypad *keypad, struct movement *movement);

/* Whether the button has moved, and has yet to be still for long enough. */
bool keypad_is_settling(const struct keypad *keypad, size_t button);

/* Read again when the descriptor, unless it is -1, is readable, or at the deadline. */
int keypad_fd(const struct keypad *keypad);
msec_t keypad_deadline(const struct keypad *keypad);

/* The error of the first line if every line has failed, else 0. */
int keypad_error(const struct keypad *keypad, struct failure *failure);

/* Names the lines that have failed or seem stuck. Leaves `problem` empty if there are none. */
void keypad_describe(const struct keypad *keypad, struct failure *problem);

#endif
