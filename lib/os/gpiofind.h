/* SPDX-License-Identifier: MIT */
/* From the words in the settings to an open GPIO chip and its offsets. */
#ifndef LIB_OS_GPIOFIND_H
#define LIB_OS_GPIOFIND_H

#include "common/base/failure.h"
#include "lib/os/gpiochip.h"
#include "lib/os/sysfs.h"
#include "lib/settings/settings.h"

struct found_chip {
	struct gpiochip *handle; /* the caller closes it */
	struct gpiochip_info info;
	char path[DEVICE_PATH_SIZE];
};

void gpio_list_chips(struct device_list *list);
int gpio_open_chip(unsigned int number, struct found_chip *chip, struct failure *failure);

/* `name` is as `chip` in gpio_claim_outputs(). Fills in an offset for each pin. */
int gpio_find(const char *name, const struct pin *pins, size_t count, struct found_chip *chip,
	      unsigned int *offsets, struct failure *failure);

/* A line, the same whatever it and its chip were called. */
struct gpio_place {
	unsigned int chip, offset;
};

/* False if there is no such line on this machine. Opens nothing but /dev/gpiochipN. */
bool gpio_locate(const char *name, const struct pin *pin, struct gpio_place *place);

/* Whether two values of `chip` spell the same thing, as 0 and /dev/gpiochip0 do. */
bool gpio_same_chip(const char *a, const char *b);

#endif
