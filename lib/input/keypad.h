/* SPDX-License-Identifier: MIT */
/*
 * Buttons that pull GPIO lines to ground. Edges are judged by the kernel's time stamps, so a
 * reader that comes late still gets each press once, and in order.
 */
#ifndef LIB_INPUT_KEYPAD_H
#define LIB_INPUT_KEYPAD_H

#include "charlcd.h"
#include "common/base/clock.h"
#include "common/base/failure.h"
#include "lib/settings/settings.h"

struct keypad;

/* Claims the line of each pin that is set. `pins` go by enum charlcd_button. */
int keypad_open(const char *chip, const struct pin pins[GPIO_BUTTON_COUNT], struct keypad **keypad,
		struct failure *failure);
void keypad_close(struct keypad *keypad);

/* 1 if there was a press, else 0. */
int keypad_read(struct keypad *keypad, enum charlcd_button *button, struct failure *failure);

/* Read again when the descriptor is readable, or at the deadline. */
int keypad_fd(const struct keypad *keypad);
msec_t keypad_deadline(const struct keypad *keypad);

#endif
