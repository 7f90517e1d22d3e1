/* SPDX-License-Identifier: MIT */
/* GPIO lines, the same under libgpiod 1.6 and 2. Failures say what to do next. */
#ifndef LIB_OS_GPIO_H
#define LIB_OS_GPIO_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "common/base/failure.h"
#include "lib/os/gpiochip.h"
#include "lib/settings/settings.h"

/* Lines claimed together. Bit i of a value is the level of pins[i]. */
struct gpio_lines;

/* `chip` is a label, a name or a path, and may be empty when every pin is a line name. */
int gpio_claim_outputs(const char *chip, const struct pin *pins, size_t count, uint32_t levels,
		       struct gpio_lines **lines, struct failure *failure);
void gpio_release(struct gpio_lines *lines);

/* Not atomic: the kernel may move the lines one by one. */
int gpio_set(struct gpio_lines *lines, uint32_t levels, struct failure *failure);
int gpio_get(struct gpio_lines *lines, uint32_t *levels, struct failure *failure);

/* These change the direction of all the lines, since libgpiod 1.6 cannot change only some. */
int gpio_make_inputs(struct gpio_lines *lines, struct failure *failure);
int gpio_make_outputs(struct gpio_lines *lines, uint32_t levels, struct failure *failure);

/* Claims one line as an input with a pull-up, whose edges the kernel queues if it can. */
int gpio_claim_button(const char *chip, const struct pin *pin, struct gpio_lines **lines,
		      struct failure *failure);

/* Readable while an edge is queued. It is -1 for a line with no interrupt, which must be polled. */
int gpio_edge_fd(const struct gpio_lines *lines);

/* Takes the oldest edge without waiting: 1 if there was one, else 0. */
int gpio_read_edge(struct gpio_lines *lines, struct gpio_edge *edge, struct failure *failure);

#endif
