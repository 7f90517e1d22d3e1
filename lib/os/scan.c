/* SPDX-License-Identifier: MIT */
/* charlcd_scan(): looks for buses, backpacks and GPIO chips, and writes to none of them. */
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "charlcd.h"
#include "common/base/macros.h"
#include "lib/os/adapter.h"
#include "lib/os/gpiofind.h"
#include "lib/os/i2c.h"

#define TEXT_SIZE 256

struct reporter {
	charlcd_scan_fn *report;
	void *data;
};

/* The two that backpacks come set to, then the rest of the PCF8574's and the PCF8574A's. */
static const uint8_t addresses[] = { 0x27, 0x3f, 0x20, 0x21, 0x22, 0x23, 0x24, 0x25,
				     0x26, 0x38, 0x39, 0x3a, 0x3b, 0x3c, 0x3d, 0x3e };
#define FACTORY_ADDRESSES 2

/*
 * A PC's SMBus and a graphics card's buses carry regulators and other chips that even a read can
 * upset, so only the factory addresses are read there.
 */
static bool is_system_bus(const char *name)
{
	static const char *const marks[] = { "SMBus", "i915", "AMDGPU", "Radeon", "NVIDIA",
					     "nvkm",  "AUX",  "DPMST",	"DPDDC",  "HDMI" };

	for (size_t i = 0; i < ARRAY_SIZE(marks); i++)
		if (strcasestr(name, marks[i]))
			return true;
	return false;
}

static bool is_only_bus_named(const char *name, unsigned int bus)
{
	struct failure unused;
	unsigned int found;

	return adapter_find(name, &found, &unused) == 0 && found == bus;
}

/* The value for `bus` that is likeliest to hold after a reboot. A device tree fixes numbers. */
static void lasting_name(unsigned int bus, char name[ADAPTER_NAME_SIZE])
{
	adapter_name(bus, name);

	char *place = strstr(name, " at bus ");

	if (!place)
		place = strstr(name, " on hidraw");
	if (place)
		*place = '\0';
	if (adapter_in_device_tree(bus) || !is_only_bus_named(name, bus))
		snprintf(name, ADAPTER_NAME_SIZE, "%u", bus);
}

static const char *likely_chip(uint8_t address)
{
	if (address == 0x27)
		return "probably a PCF8574 backpack";
	if (address == 0x3f)
		return "probably a PCF8574A backpack";
	if (address == 0x20)
		return "perhaps a PCF8574, or an Adafruit board (backend mcp23008 or mcp23017)";
	if (address == 0x3c || address == 0x3d)
		return "perhaps a PCF8574A, though graphic OLEDs sit here too";
	return address < 0x38 ? "perhaps a PCF8574 or an MCP230xx" : "perhaps a PCF8574A";
}

static void report_address(const struct reporter *to, unsigned int bus, uint8_t address,
			   enum i2c_presence presence)
{
	char text[TEXT_SIZE], settings[TEXT_SIZE], name[ADAPTER_NAME_SIZE];

	if (presence == I2C_HAS_DRIVER) {
		snprintf(text, sizeof(text), "a kernel driver has 0x%02x on /dev/i2c-%u", address,
			 bus);
		to->report(to->data, CHARLCD_FOUND_PROBLEM, text, "");
	} else if (presence != I2C_SILENT) {
		lasting_name(bus, name);
		snprintf(text, sizeof(text), "0x%02x: %s%s", address, likely_chip(address),
			 presence == I2C_LOCKED ? "; not read, as another process has it" : "");
		snprintf(settings, sizeof(settings),
			 "backend = pcf8574\nbus = %s\naddress = 0x%02x\n", name, address);
		to->report(to->data, CHARLCD_FOUND_EXPANDER, text, settings);
	}
}

static void scan_addresses(const struct reporter *to, unsigned int bus, size_t count)
{
	enum i2c_presence found[ARRAY_SIZE(addresses)];
	struct failure failure;
	size_t answers = 0;

	for (size_t i = 0; i < count; i++) {
		int result = i2c_probe(bus, addresses[i], &failure);

		if (result < 0) {
			to->report(to->data, CHARLCD_FOUND_PROBLEM, failure.text, "");
			return;
		}
		found[i] = (enum i2c_presence)result;
		answers += found[i] == I2C_ANSWERS;
	}
	if (answers == ARRAY_SIZE(addresses)) {
		failure_set(&failure,
			    "every address answers on /dev/i2c-%u: SDA is held low, or the bus "
			    "belongs to an empty HDMI port",
			    bus);
		to->report(to->data, CHARLCD_FOUND_PROBLEM, failure.text, "");
		return;
	}
	for (size_t i = 0; i < count; i++)
		report_address(to, bus, addresses[i], found[i]);
}

static void scan_bus(const struct reporter *to, unsigned int bus)
{
	char name[ADAPTER_NAME_SIZE], clock[32] = "", text[TEXT_SIZE], settings[TEXT_SIZE];
	uint32_t hz = adapter_clock(bus);

	adapter_name(bus, name);

	bool system_bus = is_system_bus(name);

	if (hz)
		snprintf(clock, sizeof(clock), ", %u kHz", (unsigned int)(hz / 1000));
	snprintf(text, sizeof(text), "/dev/i2c-%u: %s%s%s", bus, name, clock,
		 system_bus ? " (a system bus: only 0x27 and 0x3f are read)" : "");
	lasting_name(bus, name);
	snprintf(settings, sizeof(settings), "bus = %s\n", name);
	to->report(to->data, CHARLCD_FOUND_BUS, text, settings);
	scan_addresses(to, bus, system_bus ? FACTORY_ADDRESSES : ARRAY_SIZE(addresses));
}

static void scan_chip(const struct reporter *to, unsigned int number)
{
	char text[2 * TEXT_SIZE], settings[2 * TEXT_SIZE];
	struct found_chip chip = { 0 };
	struct failure failure;

	if (gpio_open_chip(number, &chip, &failure) < 0) {
		to->report(to->data, CHARLCD_FOUND_PROBLEM, failure.text, "");
		return;
	}
	gpiochip_close(chip.handle);
	snprintf(text, sizeof(text), "%s: %s, %u lines", chip.path, chip.info.label,
		 chip.info.lines);
	snprintf(settings, sizeof(settings), "backend = gpio\nchip = %s\n", chip.info.label);
	to->report(to->data, CHARLCD_FOUND_GPIO_CHIP, text, settings);
}

int charlcd_scan(charlcd_scan_fn *report, void *data)
{
	const struct reporter to = { report, data };
	struct device_list list;

	if (!report)
		return -EINVAL;
	adapter_list(&list);
	if (list.count == 0)
		report(data, CHARLCD_FOUND_PROBLEM, "there is no I2C bus: " ENABLE_I2C_ADVICE, "");
	for (size_t i = 0; i < list.count; i++)
		scan_bus(&to, list.numbers[i]);
	gpio_list_chips(&list);
	for (size_t i = 0; i < list.count; i++)
		scan_chip(&to, list.numbers[i]);
	return 0;
}
