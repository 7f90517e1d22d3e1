/* SPDX-License-Identifier: MIT */
#include "lib/input/buttons.h"

#include <stdlib.h>
#include <strings.h>

#include "common/base/macros.h"
#include "lib/input/keypad.h"

/*
 * The plate has no interrupt wire. A sample takes 0.39 ms at 100 kHz, so this keeps the bus under
 * 1% busy. It is also longer than a switch bounces, so the samples need no debouncing.
 */
#define PLATE_POLL_MS 40

#define HOLD_MS 800

struct plate {
	plate_read_fn *read;
	void *data;
	msec_t sampled_at;
	unsigned int down;
	unsigned int moved; /* and not yet reported */
};

struct buttons {
	struct keypad *keypad;
	struct plate plate;
	msec_t pressed_at[BUTTON_COUNT]; /* NEVER once the press has been released or held */
	struct failure problem;
};

struct buttons *buttons_new(const struct settings *settings, plate_read_fn *read_plate, void *data)
{
	struct buttons *buttons = calloc(1, sizeof(*buttons));

	if (buttons)
		buttons->keypad = keypad_new(settings);
	if (!buttons || !buttons->keypad) {
		free(buttons);
		return NULL;
	}
	/* All count as down at first, so that a button which is already held is not a press. */
	buttons->plate = (struct plate){ .read = read_plate,
					 .data = data,
					 .down = (1U << BUTTON_COUNT) - 1 };
	for (size_t i = 0; i < BUTTON_COUNT; i++)
		buttons->pressed_at[i] = NEVER;
	return buttons;
}

void buttons_free(struct buttons *buttons)
{
	if (buttons)
		keypad_free(buttons->keypad);
	free(buttons);
}

static msec_t plate_deadline(const struct plate *plate)
{
	return plate->read ? plate->sampled_at + PLATE_POLL_MS : NEVER;
}

/* A plate that cannot be read is an outage of its panel, which the drawing calls report. */
static void sample_plate(struct plate *plate)
{
	unsigned int down = 0;

	if (plate->read(plate->data, &down) >= 0) {
		plate->moved = down ^ plate->down;
		plate->down = down;
	}
	plate->sampled_at = clock_now();
}

static bool read_plate_movement(struct plate *plate, struct movement *movement)
{
	if (!plate->moved && clock_now() >= plate_deadline(plate))
		sample_plate(plate);
	if (!plate->moved)
		return false;

	int button = ffs((int)plate->moved) - 1;

	plate->moved &= ~(1U << button);
	*movement = (struct movement){ (enum charlcd_button)button, plate->down >> button & 1,
				       plate->sampled_at };
	return true;
}

/* Ends a press that was still down at `moment`. */
static struct button_event end_press(struct buttons *buttons, enum charlcd_button button,
				     msec_t moment)
{
	msec_t pressed_at = buttons->pressed_at[button];

	buttons->pressed_at[button] = NEVER;
	return (struct button_event){
		button, moment - pressed_at >= HOLD_MS ? CHARLCD_HELD : CHARLCD_RELEASED, pressed_at
	};
}

static msec_t held_at(const struct buttons *buttons, size_t button)
{
	/* A reader that comes late must not take a tap, whose release is still settling, for a
	 * hold. */
	if (buttons->pressed_at[button] == NEVER || keypad_is_settling(buttons->keypad, button))
		return NEVER;
	return buttons->pressed_at[button] + HOLD_MS;
}

static bool next_event(struct buttons *buttons, struct button_event *event)
{
	msec_t now = clock_now();
	struct movement movement;

	while (read_plate_movement(&buttons->plate, &movement) ||
	       keypad_read(buttons->keypad, &movement)) {
		if (movement.down) {
			buttons->pressed_at[movement.button] = movement.at;
			*event = (struct button_event){ movement.button, CHARLCD_PRESSED,
							movement.at };
			return true;
		}
		if (buttons->pressed_at[movement.button] != NEVER) {
			*event = end_press(buttons, movement.button, movement.at);
			return true;
		}
	}
	for (size_t i = 0; i < BUTTON_COUNT; i++) {
		if (now >= held_at(buttons, i)) {
			*event = end_press(buttons, (enum charlcd_button)i, now);
			return true;
		}
	}
	return false;
}

int buttons_read(struct buttons *buttons, struct button_event *event, struct failure *failure)
{
	bool found = next_event(buttons, event);

	keypad_describe(buttons->keypad, &buttons->problem);
	if (found || buttons->plate.read)
		return found;
	return keypad_error(buttons->keypad, failure);
}

void buttons_wait(const struct buttons *buttons, int *fd, int *timeout_ms)
{
	msec_t now = clock_now();
	msec_t deadline = MIN(plate_deadline(&buttons->plate), keypad_deadline(buttons->keypad));

	for (size_t i = 0; i < BUTTON_COUNT; i++)
		deadline = MIN(deadline, held_at(buttons, i));
	*fd = keypad_fd(buttons->keypad);
	*timeout_ms = deadline == NEVER ? -1 : (int)MAX(deadline - now, 0);
}

const char *buttons_problem(const struct buttons *buttons)
{
	return buttons->problem.text[0] ? buttons->problem.text : NULL;
}
