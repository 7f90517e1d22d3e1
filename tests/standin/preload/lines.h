/* SPDX-License-Identifier: MIT */
/* Requests for GPIO lines, whichever interface made them. Bit i of a mask is the i-th line asked.
 */
#ifndef TESTS_STANDIN_PRELOAD_LINES_H
#define TESTS_STANDIN_PRELOAD_LINES_H

#include <linux/gpio.h>

#include "tests/standin/preload/handle.h"

/* Returns the request's descriptor. */
int lines_request(struct world *world, const struct handle *chip,
		  const struct gpio_v2_line_request *request, bool old_interface);

int lines_configure(struct world *world, const struct handle *request,
		    const struct gpio_v2_line_config *config);
int lines_set(struct world *world, const struct handle *request, uint64_t mask, uint64_t values);
uint64_t lines_get(struct world *world, const struct handle *request);

/* Fills in all but the offset. */
int lines_describe(const struct world *world, const struct handle *chip,
		   struct gpio_v2_line_info *info);

#endif
