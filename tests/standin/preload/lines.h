/* SPDX-License-Identifier: MIT */
/* Requests for GPIO lines, whichever interface made them. Bit i of a mask is the i-th line asked.
 */
#ifndef TESTS_STANDIN_PRELOAD_LINES_H
#define TESTS_STANDIN_PRELOAD_LINES_H

#include <linux/gpio.h>

#include "tests/standin/preload/descriptor.h"

/* Returns the request's descriptor. */
int lines_request(struct machine *machine, const struct descriptor *chip,
		  const struct gpio_v2_line_request *request, bool old_interface);

int lines_configure(struct machine *machine, const struct descriptor *request,
		    const struct gpio_v2_line_config *config);
int lines_set(struct machine *machine, const struct descriptor *request, uint64_t mask,
	      uint64_t values);
uint64_t lines_get(struct machine *machine, const struct descriptor *request);

/* Fills in all but the offset. */
int lines_describe(const struct machine *machine, const struct descriptor *chip,
		   struct gpio_v2_line_info *info);

#endif
