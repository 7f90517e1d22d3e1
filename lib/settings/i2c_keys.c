/* SPDX-License-Identifier: MIT */
#include "lib/settings/i2c_keys.h"

#include <errno.h>
#include <strings.h>

#include "common/base/excerpt.h"
#include "common/base/number.h"

/* Three pins choose among the eight addresses from each base. */
#define ADDRESS_PINS 0x07U
#define BASE_ADDRESS 0x20
#define PCF8574A_BASE_ADDRESS 0x38

#define MIN_HERTZ 10000
#define MAX_HERTZ 1000000

bool backend_has_address(enum backend backend, uint32_t address)
{
	uint32_t base = address & ~ADDRESS_PINS;

	return base == BASE_ADDRESS ||
	       (base == PCF8574A_BASE_ADDRESS && backend == BACKEND_PCF8574);
}

size_t settings_addresses(const struct settings *settings, uint8_t addresses[MAX_ADDRESSES])
{
	if (settings->address) {
		addresses[0] = settings->address;
		return 1;
	}
	if (settings->backend == BACKEND_MCP23008 || settings->backend == BACKEND_MCP23017) {
		addresses[0] = BASE_ADDRESS;
		return 1;
	}
	addresses[0] = BASE_ADDRESS | ADDRESS_PINS;
	addresses[1] = PCF8574A_BASE_ADDRESS | ADDRESS_PINS;
	return 2;
}

/* Other addresses belong to other chips, such as a memory module's EEPROM on a PC's SMBus. */
static bool is_expander(uint32_t address)
{
	return backend_has_address(BACKEND_PCF8574, address);
}

int address_parse(const char *text, uint8_t *address, struct failure *failure)
{
	const char *rest = text;
	uint32_t number;
	uint32_t hex;

	*address = 0;
	if (!strcasecmp(text, "auto"))
		return 0;

	bool is_number = number_parse(text, &number);
	bool is_bare_hex = number_scan_digits(&rest, 16, &hex) && !*rest;

	if (!is_number && !is_bare_hex)
		return fail(failure, -EINVAL, "'%s' is not auto or an address such as 0x27",
			    excerpt(text));
	if (!is_number)
		number = hex;
	/* i2cdetect prints hexadecimal without 0x. */
	if (is_number && is_bare_hex && is_expander(hex))
		return fail(failure, -EINVAL,
			    "%s is decimal for 0x%02x; if it was meant as hex, write 0x%02x",
			    excerpt(text), number, hex);
	if (is_expander(number >> 1))
		return fail(failure, -EINVAL,
			    "%s looks like an 8-bit address; Linux takes the 7-bit one, 0x%02x",
			    excerpt(text), number >> 1);
	if (!is_expander(number))
		return fail(failure, -EINVAL,
			    "no backpack can be at %s: their addresses are 0x20 to 0x27 and 0x38 "
			    "to 0x3f",
			    excerpt(text));
	*address = (uint8_t)number;
	return 0;
}

int bus_speed_parse(const char *text, uint32_t *hertz, struct failure *failure)
{
	static const struct unit units[] = {
		{ "", 1 },	  { "hz", 1 },	      { "k", 1000 }, { "khz", 1000 },
		{ "m", 1000000 }, { "mhz", 1000000 }, { NULL, 0 },
	};
	const char *rest = text;
	uint64_t speed;

	*hertz = 0;
	if (!strcasecmp(text, "auto"))
		return 0;
	if (!number_scan_quantity(&rest, units, &speed) || *rest || speed < MIN_HERTZ ||
	    speed > MAX_HERTZ)
		return fail(failure, -EINVAL,
			    "'%s' is not auto or a clock from 10k to 1M, such as 100k or 400000",
			    excerpt(text));
	*hertz = (uint32_t)speed;
	return 0;
}
