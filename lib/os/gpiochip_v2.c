/* SPDX-License-Identifier: MIT */
/* gpiochip.h on libgpiod 2. */
#include "lib/os/gpiochip.h"

#if GPIOD_MAJOR >= 2

#include <errno.h>
#include <gpiod.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The kernel's default of 16 can be the bounces of a single press. */
#define EDGE_QUEUE_SIZE 1024

struct gpiochip {
	struct gpiod_chip *handle;
	struct gpiod_line_request *request;
	struct gpiod_edge_event_buffer *edges;
	size_t count;
	unsigned int offsets[GPIO_MAX_LINES];
};

enum role {
	ROLE_OUTPUT,
	ROLE_INPUT,
	ROLE_PULLED_UP,
	ROLE_EDGES, /* and pulled up */
};

static void spread(uint32_t levels, enum gpiod_line_value values[GPIO_MAX_LINES])
{
	for (size_t i = 0; i < GPIO_MAX_LINES; i++)
		values[i] = levels >> i & 1 ? GPIOD_LINE_VALUE_ACTIVE : GPIOD_LINE_VALUE_INACTIVE;
}

static int describe(struct gpiod_chip *handle, struct gpiochip_info *info)
{
	struct gpiod_chip_info *details = gpiod_chip_get_info(handle);

	if (!details)
		return -errno;
	snprintf(info->label, sizeof(info->label), "%s", gpiod_chip_info_get_label(details));
	info->lines = (unsigned int)gpiod_chip_info_get_num_lines(details);
	gpiod_chip_info_free(details);
	return 0;
}

int gpiochip_open(const char *path, struct gpiochip **chip, struct gpiochip_info *info)
{
	struct gpiod_chip *handle = gpiod_chip_open(path);

	if (!handle)
		return -errno;

	int error = describe(handle, info);

	*chip = error ? NULL : calloc(1, sizeof(**chip));
	if (!*chip) {
		gpiod_chip_close(handle);
		return error ? error : -ENOMEM;
	}
	(*chip)->handle = handle;
	return 0;
}

void gpiochip_close(struct gpiochip *chip)
{
	gpiod_edge_event_buffer_free(chip->edges);
	gpiod_line_request_release(chip->request);
	gpiod_chip_close(chip->handle);
	free(chip);
}

int gpiochip_find_line(struct gpiochip *chip, const char *name)
{
	int offset = gpiod_chip_get_line_offset_from_name(chip->handle, name);

	return offset < 0 ? -ENOENT : offset;
}

bool gpiochip_line_user(struct gpiochip *chip, unsigned int offset, char user[GPIO_LABEL_SIZE])
{
	struct gpiod_line_info *line = gpiod_chip_get_line_info(chip->handle, offset);
	const char *consumer = line ? gpiod_line_info_get_consumer(line) : NULL;
	bool used = line && gpiod_line_info_is_used(line);

	snprintf(user, GPIO_LABEL_SIZE, "%s", consumer ? consumer : "");
	gpiod_line_info_free(line);
	return used;
}

static int fill_config(const struct gpiochip *chip, enum role role, uint32_t levels,
		       struct gpiod_line_settings *settings, struct gpiod_line_config *config)
{
	enum gpiod_line_value values[GPIO_MAX_LINES];

	gpiod_line_settings_set_direction(settings, role == ROLE_OUTPUT
							    ? GPIOD_LINE_DIRECTION_OUTPUT
							    : GPIOD_LINE_DIRECTION_INPUT);
	if (role == ROLE_PULLED_UP || role == ROLE_EDGES)
		gpiod_line_settings_set_bias(settings, GPIOD_LINE_BIAS_PULL_UP);
	if (role == ROLE_EDGES)
		gpiod_line_settings_set_edge_detection(settings, GPIOD_LINE_EDGE_BOTH);
	if (gpiod_line_config_add_line_settings(config, chip->offsets, chip->count, settings) < 0)
		return -errno;
	spread(levels, values);
	if (role == ROLE_OUTPUT &&
	    gpiod_line_config_set_output_values(config, values, chip->count) < 0)
		return -errno;
	return 0;
}

static int apply_config(struct gpiochip *chip, struct gpiod_line_config *config)
{
	if (chip->request)
		return gpiod_line_request_reconfigure_lines(chip->request, config) < 0 ? -errno : 0;

	struct gpiod_request_config *options = gpiod_request_config_new();

	if (!options)
		return -ENOMEM;
	gpiod_request_config_set_consumer(options, GPIO_CONSUMER);
	if (chip->edges)
		gpiod_request_config_set_event_buffer_size(options, EDGE_QUEUE_SIZE);
	chip->request = gpiod_chip_request_lines(chip->handle, options, config);

	int error = chip->request ? 0 : -errno;

	gpiod_request_config_free(options);
	return error;
}

/* Requests the lines, or changes the request. */
static int configure(struct gpiochip *chip, enum role role, uint32_t levels)
{
	struct gpiod_line_settings *settings = gpiod_line_settings_new();
	struct gpiod_line_config *config = gpiod_line_config_new();
	int error =
		settings && config ? fill_config(chip, role, levels, settings, config) : -ENOMEM;

	if (!error)
		error = apply_config(chip, config);
	gpiod_line_config_free(config);
	gpiod_line_settings_free(settings);
	return error;
}

int gpiochip_request_outputs(struct gpiochip *chip, const unsigned int *offsets, size_t count,
			     uint32_t levels)
{
	memcpy(chip->offsets, offsets, count * sizeof(*offsets));
	chip->count = count;
	return configure(chip, ROLE_OUTPUT, levels);
}

int gpiochip_set(struct gpiochip *chip, uint32_t levels)
{
	enum gpiod_line_value values[GPIO_MAX_LINES];

	spread(levels, values);
	return gpiod_line_request_set_values(chip->request, values) < 0 ? -errno : 0;
}

int gpiochip_get(struct gpiochip *chip, uint32_t *levels)
{
	enum gpiod_line_value values[GPIO_MAX_LINES];

	if (gpiod_line_request_get_values(chip->request, values) < 0)
		return -errno;
	*levels = 0;
	for (size_t i = 0; i < chip->count; i++)
		*levels |= (uint32_t)(values[i] == GPIOD_LINE_VALUE_ACTIVE) << i;
	return 0;
}

int gpiochip_make_inputs(struct gpiochip *chip)
{
	return configure(chip, ROLE_INPUT, 0);
}

int gpiochip_make_outputs(struct gpiochip *chip, uint32_t levels)
{
	return configure(chip, ROLE_OUTPUT, levels);
}

int gpiochip_request_input(struct gpiochip *chip, unsigned int offset, bool edges)
{
	gpiod_edge_event_buffer_free(chip->edges);
	chip->edges = edges ? gpiod_edge_event_buffer_new(1) : NULL;
	if (edges && !chip->edges)
		return -ENOMEM;
	chip->offsets[0] = offset;
	chip->count = 1;
	return configure(chip, edges ? ROLE_EDGES : ROLE_PULLED_UP, 0);
}

int gpiochip_edge_fd(const struct gpiochip *chip)
{
	return gpiod_line_request_get_fd(chip->request);
}

int gpiochip_read_edge(struct gpiochip *chip, struct gpio_edge *edge)
{
	int count = gpiod_line_request_wait_edge_events(chip->request, 0);

	if (count > 0)
		count = gpiod_line_request_read_edge_events(chip->request, chip->edges, 1);
	if (count <= 0)
		return count < 0 ? -errno : 0;

	struct gpiod_edge_event *event = gpiod_edge_event_buffer_get_event(chip->edges, 0);

	edge->high = gpiod_edge_event_get_event_type(event) == GPIOD_EDGE_EVENT_RISING_EDGE;
	edge->ns = gpiod_edge_event_get_timestamp_ns(event);
	return 1;
}

#endif
