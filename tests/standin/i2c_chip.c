/* SPDX-License-Identifier: MIT */
#include "tests/standin/i2c_chip.h"

#include <assert.h>
#include <err.h>
#include <string.h>
#include <sysexits.h>

#include "common/base/macros.h"

static const struct i2c_chip_kind *kinds[32];
static size_t kind_count;

void i2c_chip_register(const struct i2c_chip_kind *kind)
{
	assert(kind_count < ARRAY_SIZE(kinds));
	kinds[kind_count++] = kind;
}

const struct i2c_chip_kind *i2c_chip_kind(const char *name)
{
	for (size_t i = 0; i < kind_count; i++)
		if (strcmp(kinds[i]->name, name) == 0)
			return kinds[i];
	for (size_t i = 0; i < kind_count; i++)
		fprintf(stderr, "%s\n", kinds[i]->name);
	errx(EX_USAGE, "%s is none of these kinds of I2C chip", name);
}
