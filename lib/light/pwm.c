/* SPDX-License-Identifier: MIT */
/* A channel of one of the kernel's PWM chips. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "lib/light/attribute.h"
#include "lib/settings/light_keys.h"

#define PWM_CLASS "/sys/class/pwm"

/* 1 kHz is too fast to flicker, and slow enough for any transistor and for a PCA9685. */
#define PERIOD_NS 1000000

/* A new channel's files are root's until udev has run. After this, later calls try again. */
#define UDEV_WAIT SECOND
#define UDEV_POLL (20 * MILLISECOND)

static struct light_abilities abilities(const struct settings *settings)
{
	(void)settings;
	return (struct light_abilities){ .switches = true, .dims = true };
}

/* Chips' numbers change between kernels, and the names of their devices do not. */
static bool is_named(unsigned int chip, const char *name)
{
	char path[DEVICE_PATH_SIZE];
	unsigned int number;

	if (device_number(name, "pwmchip", &number))
		return number == chip;
	snprintf(path, sizeof(path), PWM_CLASS "/pwmchip%u/device", chip);

	char *device = realpath(path, NULL);
	bool named = device && strcmp(strrchr(device, '/') + 1, name) == 0;

	free(device);
	return named;
}

static int find_chip(struct light *light, unsigned int *chip)
{
	const char *name = light->settings->light.device;
	struct device_list chips;

	device_list(PWM_CLASS, "pwmchip", &chips);
	for (size_t i = 0; i < chips.count; i++) {
		*chip = chips.numbers[i];
		if (is_named(*chip, name))
			return 0;
	}
	return fail(&light->problem, -ENOENT, "there is no PWM chip %s: %s", name,
		    chips.count ? "readlink " PWM_CLASS "/*/device lists them"
				: "enable one (on a Raspberry Pi: dtoverlay=pwm in config.txt)");
}

/* light->folder is the chip's, and `duty` the path that the channel's duty_cycle will have. */
static int export_channel(struct light *light, unsigned int channel, const char *duty)
{
	uint32_t count = attribute_number(light->folder, "npwm");
	nsec_t gives_up = timer_now() + UDEV_WAIT;

	if (channel >= count)
		return fail(&light->problem, -ENODEV, "%s has %u channels, from 0, and so no %u",
			    light->folder, (unsigned int)count, channel);

	int error = attribute_write_number(light, "export", channel);

	if (error == -EBUSY)
		return fail(&light->problem, error, "a kernel driver has channel %u of %s", channel,
			    light->folder);
	while (!error && access(duty, W_OK) != 0 && timer_now() < gives_up)
		timer_wait_until(timer_now() + UDEV_POLL);
	return error;
}

static int open_channel(struct light *light)
{
	unsigned int channel = (unsigned int)light_channel(light->settings);
	char duty[DEVICE_PATH_SIZE];
	unsigned int chip;
	int error = find_chip(light, &chip);

	if (error)
		return error;
	snprintf(light->folder, sizeof(light->folder), PWM_CLASS "/pwmchip%u", chip);
	snprintf(duty, sizeof(duty), PWM_CLASS "/pwmchip%u/pwm%u/duty_cycle", chip, channel);
	if (access(duty, F_OK) != 0)
		error = export_channel(light, channel, duty);
	snprintf(light->folder, sizeof(light->folder), PWM_CLASS "/pwmchip%u/pwm%u", chip, channel);
	return error;
}

/*
 * Dark is a duty of 0, since a disabled pin's level is undefined. Not every chip can set its
 * polarity, so that is taken as it is found.
 */
static int show(struct light *light, struct lighting lighting)
{
	char polarity[ATTRIBUTE_SIZE];
	bool inversed =
		strcmp(attribute_text(light->folder, "polarity", polarity), "inversed") == 0;
	uint32_t lit = light_peak_level(lighting, PERIOD_NS);
	int error = 0;

	if (attribute_number(light->folder, "period") != PERIOD_NS) {
		/* The kernel refuses a period that is shorter than the duty. */
		if (attribute_number(light->folder, "duty_cycle") > PERIOD_NS)
			error = attribute_write_number(light, "duty_cycle", 0);
		if (!error)
			error = attribute_write_number(light, "period", PERIOD_NS);
	}
	if (error)
		return error;
	return attribute_write_number(
		light, "duty_cycle",
		inversed == light->settings->light.active_low ? lit : PERIOD_NS - lit);
}

static int enable(struct light *light)
{
	return attribute_write_number(light, "enable", 1);
}

const struct light_ops pwm_light = {
	.abilities = abilities,
	.open = open_channel,
	.show = show,
	.set_up = enable,
};
