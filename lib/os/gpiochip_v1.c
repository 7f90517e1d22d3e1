/* SPDX-License-Identifier: MIT */
/* gpiochip.h on libgpiod 1.6. */
#include "lib/os/gpiochip.h"

#if GPIOD_MAJOR == 1

#include <errno.h>
#include <gpiod.h>
#include <stdio.h>
#include <stdlib.h>

struct gpiochip {
	struct gpiod_chip *handle;
	struct gpiod_line_bulk bulk;
};

static int checked(int result)
{
	return result < 0 ? -errno : result;
}

static void spread(uint32_t levels, int values[GPIO_MAX_LINES])
{
	for (size_t i = 0; i < GPIO_MAX_LINES; i++)
		values[i] = (int)(levels >> i & 1);
}

int gpiochip_open(const char *path, struct gpiochip **chip, struct gpiochip_info *info)
{
	struct gpiod_chip *handle = gpiod_chip_open(path);

	if (!handle)
		return -errno;
	*chip = calloc(1, sizeof(**chip));
	if (!*chip) {
		gpiod_chip_close(handle);
		return -ENOMEM;
	}
	(*chip)->handle = handle;
	snprintf(info->label, sizeof(info->label), "%s", gpiod_chip_label(handle));
	info->lines = gpiod_chip_num_lines(handle);
	return 0;
}

void gpiochip_close(struct gpiochip *chip)
{
	gpiod_chip_close(chip->handle);
	free(chip);
}

int gpiochip_find_line(struct gpiochip *chip, const char *name)
{
	struct gpiod_line *line = gpiod_chip_find_line(chip->handle, name);

	return line ? (int)gpiod_line_offset(line) : -ENOENT;
}

bool gpiochip_line_user(struct gpiochip *chip, unsigned int offset, char user[GPIO_LABEL_SIZE])
{
	struct gpiod_line *line = gpiod_chip_get_line(chip->handle, offset);
	const char *consumer = line ? gpiod_line_consumer(line) : NULL;

	snprintf(user, GPIO_LABEL_SIZE, "%s", consumer ? consumer : "");
	return line && gpiod_line_is_used(line);
}

static int add_line(struct gpiochip *chip, unsigned int offset)
{
	struct gpiod_line *line = gpiod_chip_get_line(chip->handle, offset);

	if (!line)
		return -errno;
	gpiod_line_bulk_add(&chip->bulk, line);
	return 0;
}

int gpiochip_request_outputs(struct gpiochip *chip, const unsigned int *offsets, size_t count,
			     uint32_t levels)
{
	int values[GPIO_MAX_LINES];

	for (size_t i = 0; i < count; i++) {
		int error = add_line(chip, offsets[i]);

		if (error)
			return error;
	}
	spread(levels, values);
	return checked(gpiod_line_request_bulk_output(&chip->bulk, GPIO_CONSUMER, values));
}

/* Always the whole request: setting one of its lines would zero the others. */
int gpiochip_set(struct gpiochip *chip, uint32_t levels)
{
	int values[GPIO_MAX_LINES];

	spread(levels, values);
	return checked(gpiod_line_set_value_bulk(&chip->bulk, values));
}

int gpiochip_get(struct gpiochip *chip, uint32_t *levels)
{
	int values[GPIO_MAX_LINES];

	if (gpiod_line_get_value_bulk(&chip->bulk, values) < 0)
		return -errno;
	*levels = 0;
	for (unsigned int i = 0; i < chip->bulk.num_lines; i++)
		*levels |= (uint32_t)(values[i] != 0) << i;
	return 0;
}

int gpiochip_make_inputs(struct gpiochip *chip)
{
	return checked(gpiod_line_set_direction_input_bulk(&chip->bulk));
}

int gpiochip_make_outputs(struct gpiochip *chip, uint32_t levels)
{
	int values[GPIO_MAX_LINES];

	spread(levels, values);
	return checked(gpiod_line_set_direction_output_bulk(&chip->bulk, values));
}

int gpiochip_request_input(struct gpiochip *chip, unsigned int offset, bool edges)
{
	gpiod_line_bulk_init(&chip->bulk);

	int error = add_line(chip, offset);

	if (error)
		return error;
	if (!edges)
		return checked(gpiod_line_request_input_flags(
			chip->bulk.lines[0], GPIO_CONSUMER, GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_UP));
	return checked(gpiod_line_request_both_edges_events_flags(
		chip->bulk.lines[0], GPIO_CONSUMER, GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_UP));
}

int gpiochip_edge_fd(const struct gpiochip *chip)
{
	return gpiod_line_event_get_fd(chip->bulk.lines[0]);
}

int gpiochip_read_edge(struct gpiochip *chip, struct gpio_edge *edge)
{
	const struct timespec no_wait = { 0 };
	struct gpiod_line_event event;
	int ready = checked(gpiod_line_event_wait(chip->bulk.lines[0], &no_wait));

	if (ready <= 0)
		return ready;
	if (gpiod_line_event_read(chip->bulk.lines[0], &event) < 0)
		return -errno;
	edge->high = event.event_type == GPIOD_LINE_EVENT_RISING_EDGE;
	edge->ns = (uint64_t)event.ts.tv_sec * 1000000000 + (uint64_t)event.ts.tv_nsec;
	return 1;
}

#endif
