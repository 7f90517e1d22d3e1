/* SPDX-License-Identifier: MIT */
/* The keys of a terminal, laid out as the buttons of the Adafruit plate. Escape is menu. */
#ifndef LCDCTL_KEYBOARD_H
#define LCDCTL_KEYBOARD_H

#include <stdbool.h>

/* `button` is its word for `lcdctl press`. */
typedef void keyboard_press_fn(void *data, const char *button);

/* Reads a key that is waiting, and reports its button if it has one. False for q or end of input.
 */
bool keyboard_read(int fd, keyboard_press_fn *press, void *data);

#endif
