/* SPDX-License-Identifier: MIT */
/* The GPIO character device. As in the kernel, version 1 of its interface rests on version 2. */
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "common/base/macros.h"
#include "tests/standin/preload/lines.h"

static const struct {
	uint32_t request, info;
	uint64_t flag;
} old_flags[] = {
	{ 0, GPIOLINE_FLAG_KERNEL, GPIO_V2_LINE_FLAG_USED },
	{ GPIOHANDLE_REQUEST_INPUT, 0, GPIO_V2_LINE_FLAG_INPUT },
	{ GPIOHANDLE_REQUEST_OUTPUT, GPIOLINE_FLAG_IS_OUT, GPIO_V2_LINE_FLAG_OUTPUT },
	{ GPIOHANDLE_REQUEST_ACTIVE_LOW, GPIOLINE_FLAG_ACTIVE_LOW, GPIO_V2_LINE_FLAG_ACTIVE_LOW },
	{ GPIOHANDLE_REQUEST_BIAS_PULL_UP, GPIOLINE_FLAG_BIAS_PULL_UP,
	  GPIO_V2_LINE_FLAG_BIAS_PULL_UP },
};

static uint64_t pack(const uint8_t values[GPIOHANDLES_MAX])
{
	uint64_t bits = 0;

	for (unsigned int i = 0; i < GPIOHANDLES_MAX; i++)
		bits |= (uint64_t)(values[i] != 0) << i;
	return bits;
}

static struct gpio_v2_line_config old_config(uint32_t flags, uint64_t values)
{
	struct gpio_v2_line_config config = { .num_attrs = 1 };

	for (size_t i = 0; i < ARRAY_SIZE(old_flags); i++)
		if (flags & old_flags[i].request)
			config.flags |= old_flags[i].flag;
	config.attrs[0].mask = UINT64_MAX;
	config.attrs[0].attr.id = GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES;
	config.attrs[0].attr.values = values;
	return config;
}

static int old_describe(const struct machine *machine, const struct descriptor *chip,
			struct gpioline_info *old)
{
	struct gpio_v2_line_info info = { .offset = old->line_offset };
	int result = lines_describe(machine, chip, &info);

	old->flags = 0;
	for (size_t i = 0; i < ARRAY_SIZE(old_flags); i++)
		if (info.flags & old_flags[i].flag)
			old->flags |= old_flags[i].info;
	memcpy(old->name, info.name, sizeof(old->name));
	memcpy(old->consumer, info.consumer, sizeof(old->consumer));
	return result;
}

static int hand_over(int result, int *fd)
{
	if (result < 0)
		return result;
	*fd = result;
	return 0;
}

static int old_request(struct machine *machine, const struct descriptor *chip,
		       struct gpiohandle_request *old)
{
	struct gpio_v2_line_request request = {
		.config = old_config(old->flags, pack(old->default_values)),
		.num_lines = old->lines,
	};

	memcpy(request.offsets, old->lineoffsets, sizeof(request.offsets));
	memcpy(request.consumer, old->consumer_label, sizeof(request.consumer));
	return hand_over(lines_request(machine, chip, &request, true), &old->fd);
}

static int old_request_edges(struct machine *machine, const struct descriptor *chip,
			     struct gpioevent_request *old)
{
	struct gpio_v2_line_request request = {
		.offsets = { old->lineoffset },
		.config = old_config(old->handleflags | GPIOHANDLE_REQUEST_INPUT, 0),
		.num_lines = 1,
	};

	if (old->eventflags & GPIOEVENT_REQUEST_RISING_EDGE)
		request.config.flags |= GPIO_V2_LINE_FLAG_EDGE_RISING;
	if (old->eventflags & GPIOEVENT_REQUEST_FALLING_EDGE)
		request.config.flags |= GPIO_V2_LINE_FLAG_EDGE_FALLING;
	memcpy(request.consumer, old->consumer_label, sizeof(request.consumer));
	return hand_over(lines_request(machine, chip, &request, true), &old->fd);
}

static int describe_chip(const struct gpio_chip *chip, unsigned int number,
			 struct gpiochip_info *info)
{
	snprintf(info->name, sizeof(info->name), "gpiochip%u", number);
	memcpy(info->label, chip->label, sizeof(info->label));
	info->lines = chip->line_count;
	return 0;
}

static int chip_ioctl(struct machine *machine, const struct descriptor *chip, unsigned int request,
		      void *argument)
{
	switch (request) {
	case GPIO_GET_CHIPINFO_IOCTL:
		return describe_chip(&machine->chips[chip->number], chip->number, argument);
	case GPIO_GET_LINEINFO_IOCTL:
		return old_describe(machine, chip, argument);
	case GPIO_GET_LINEHANDLE_IOCTL:
		return old_request(machine, chip, argument);
	case GPIO_GET_LINEEVENT_IOCTL:
		return old_request_edges(machine, chip, argument);
	case GPIO_V2_GET_LINEINFO_IOCTL:
		return lines_describe(machine, chip, argument);
	case GPIO_V2_GET_LINE_IOCTL:
		return hand_over(lines_request(machine, chip, argument, false),
				 &((struct gpio_v2_line_request *)argument)->fd);
	default:
		return -EINVAL;
	}
}

static int old_get(struct machine *machine, const struct descriptor *lines,
		   struct gpiohandle_data *data)
{
	uint64_t values = lines_get(machine, lines);

	for (unsigned int i = 0; i < GPIOHANDLES_MAX; i++)
		data->values[i] = values >> i & 1;
	return 0;
}

static int old_configure(struct machine *machine, const struct descriptor *lines,
			 const struct gpiohandle_config *old)
{
	struct gpio_v2_line_config config = old_config(old->flags, pack(old->default_values));

	return lines_configure(machine, lines, &config);
}

static int lines_ioctl(struct machine *machine, const struct descriptor *lines,
		       unsigned int request, void *argument)
{
	struct gpio_v2_line_values *values = argument;

	switch (request) {
	case GPIOHANDLE_GET_LINE_VALUES_IOCTL:
		return old_get(machine, lines, argument);
	case GPIOHANDLE_SET_LINE_VALUES_IOCTL:
		return lines_set(machine, lines, UINT64_MAX,
				 pack(((struct gpiohandle_data *)argument)->values));
	case GPIOHANDLE_SET_CONFIG_IOCTL:
		return old_configure(machine, lines, argument);
	case GPIO_V2_LINE_GET_VALUES_IOCTL:
		values->bits = lines_get(machine, lines) & values->mask;
		return values->mask ? 0 : -EINVAL;
	case GPIO_V2_LINE_SET_VALUES_IOCTL:
		return values->mask ? lines_set(machine, lines, values->mask, values->bits)
				    : -EINVAL;
	case GPIO_V2_LINE_SET_CONFIG_IOCTL:
		return lines_configure(machine, lines, argument);
	default:
		return -EINVAL;
	}
}

int gpio_cdev_ioctl(const struct descriptor *descriptor, unsigned int request, void *argument)
{
	struct machine *machine = machine_lock();
	int result = -ENODEV;

	if (descriptor_is_live(descriptor, &machine->chips[descriptor->number].node))
		result = descriptor->kind == DESCRIPTOR_CHIP
				 ? chip_ioctl(machine, descriptor, request, argument)
				 : lines_ioctl(machine, descriptor, request, argument);
	machine_unlock();
	return result;
}
