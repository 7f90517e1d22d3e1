/* SPDX-License-Identifier: MIT */
#include "lib/input/buttons.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "common/base/macros.h"
#include "lib/input/keypad.h"

/*
 * The plate has no interrupt wire. A sample takes 0.39 ms at 100 kHz, so this keeps the bus under
 * 1% busy. It is also longer than a switch bounces, so the samples need no debouncing.
 */
#define PLATE_POLL_MS 40

#define RETRY_MS 1000

struct plate {
	plate_read_fn *read;
	void *data;
	msec_t next_poll;
	unsigned int down;
	unsigned int pressed; /* and not yet reported */
};

struct buttons {
	char chip[SETTING_TEXT_SIZE];
	struct pin pins[GPIO_BUTTON_COUNT];
	bool has_lines;
	struct keypad *keypad; /* NULL until the lines are claimed */
	struct plate plate;
	struct failure problem;
};

struct buttons *buttons_new(const struct settings *settings, plate_read_fn *read_plate, void *data)
{
	struct buttons *buttons = calloc(1, sizeof(*buttons));

	if (!buttons)
		return NULL;
	memcpy(buttons->chip, settings->chip, sizeof(buttons->chip));
	memcpy(buttons->pins, settings->buttons, sizeof(buttons->pins));
	for (size_t i = 0; i < GPIO_BUTTON_COUNT; i++)
		if (buttons->pins[i].kind == PIN_NUMBER || buttons->pins[i].kind == PIN_NAME)
			buttons->has_lines = true;
	/* All count as down at first, so that a button which is already held is not a press. */
	buttons->plate = (struct plate){ .read = read_plate, .data = data, .down = ~0U };
	return buttons;
}

void buttons_free(struct buttons *buttons)
{
	if (buttons)
		keypad_close(buttons->keypad);
	free(buttons);
}

static int read_lines(struct buttons *buttons, enum charlcd_button *button, struct failure *failure)
{
	int result = 0;

	if (!buttons->keypad)
		result = keypad_open(buttons->chip, buttons->pins, &buttons->keypad, failure);
	if (result == 0)
		result = keypad_read(buttons->keypad, button, failure);
	buttons->problem.text[0] = 0;
	if (result < 0) {
		failure_set(&buttons->problem, "the buttons do not work: %s", failure->text);
		keypad_close(buttons->keypad);
		buttons->keypad = NULL;
	}
	return result;
}

/* A plate that cannot be read is an outage of its panel, which the drawing calls report. */
static void sample_plate(struct plate *plate)
{
	unsigned int down = 0;

	if (plate->read(plate->data, &down) >= 0) {
		plate->pressed = down & ~plate->down;
		plate->down = down;
	}
	plate->next_poll = clock_now() + PLATE_POLL_MS;
}

static bool take_plate_press(struct plate *plate, enum charlcd_button *button)
{
	if (plate->read && !plate->pressed && clock_now() >= plate->next_poll)
		sample_plate(plate);
	if (!plate->pressed)
		return false;
	*button = (enum charlcd_button)(ffs((int)plate->pressed) - 1);
	plate->pressed &= ~(1U << *button);
	return true;
}

int buttons_read(struct buttons *buttons, enum charlcd_button *button, struct failure *failure)
{
	if (take_plate_press(&buttons->plate, button))
		return 1;
	return buttons->has_lines ? read_lines(buttons, button, failure) : 0;
}

void buttons_wait(const struct buttons *buttons, int *fd, int *timeout_ms)
{
	msec_t now = clock_now();
	msec_t deadline = buttons->plate.read ? buttons->plate.next_poll : NEVER;

	*fd = buttons->keypad ? keypad_fd(buttons->keypad) : -1;
	if (buttons->keypad)
		deadline = MIN(deadline, keypad_deadline(buttons->keypad));
	else if (buttons->has_lines)
		deadline = MIN(deadline, now + RETRY_MS);
	*timeout_ms = deadline == NEVER ? -1 : (int)MAX(deadline - now, 0);
}

const char *buttons_problem(const struct buttons *buttons)
{
	return buttons->problem.text[0] ? buttons->problem.text : NULL;
}
