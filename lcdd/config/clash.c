/* SPDX-License-Identifier: MIT */
#include "lcdd/config/clash.h"

#include <ctype.h>
#include <string.h>

#include "common/base/excerpt.h"

struct setting {
	char text[256];
};

static struct setting setting_of(const struct display_config *display, const char *key)
{
	struct setting setting = { "" };

	if (charlcd_get(display->hardware, key, setting.text, sizeof(setting.text)) < 0)
		setting.text[0] = '\0';
	return setting;
}

static bool is(const struct display_config *display, const char *key, const char *value)
{
	struct setting setting = setting_of(display, key);

	return strcmp(setting.text, value) == 0;
}

static const char *after(const char *text, const char *prefix)
{
	return strncmp(text, prefix, strlen(prefix)) == 0 ? text + strlen(prefix) : text;
}

/* A device may be given by its path, or by its name or number alone. */
static bool same_device(const struct display_config *a, const struct display_config *b,
			const char *key, const char *stem)
{
	struct setting first = setting_of(a, key);
	struct setting second = setting_of(b, key);

	return strcmp(after(after(first.text, "/dev/"), stem),
		      after(after(second.text, "/dev/"), stem)) == 0;
}

/* Empty off I2C. `auto` never gets past its first address while another display holds that. */
static struct setting address_of(const struct display_config *display)
{
	if (is(display, "backend", "sim"))
		return (struct setting){ "" };
	if (!is(display, "address", "auto"))
		return setting_of(display, "address");
	if (is(display, "backend", "pcf8574"))
		return (struct setting){ "0x27" };
	return (struct setting){ "0x20" };
}

/* Empty unless the key takes a GPIO line. */
static struct setting line_of(const struct display_config *display, const char *key)
{
	bool is_line = after(key, "button_") != key ||
		       (after(key, "pin_") != key && is(display, "backend", "gpio"));

	return is_line && !is(display, key, "none") ? setting_of(display, key)
						    : (struct setting){ "" };
}

/* The key with which `earlier` takes that line of `display`, or NULL. */
static const char *taker_of(const struct display_config *earlier,
			    const struct display_config *display, const char *line)
{
	bool any_chip = !isdigit((unsigned char)line[0]) &&
			(is(earlier, "chip", "") || is(display, "chip", ""));
	const char *key;

	if (!any_chip && !same_device(earlier, display, "chip", "gpiochip"))
		return NULL;
	for (size_t i = 0; (key = charlcd_key(i)); i++) {
		struct setting other = line_of(earlier, key);

		if (strcmp(other.text, line) == 0)
			return key;
	}
	return NULL;
}

static int check_address(const struct config *config, const struct display_config *display,
			 const struct section *section, struct failure *failure)
{
	struct setting address = address_of(display);

	for (size_t i = 0; address.text[0] && &config->displays[i] != display; i++) {
		const struct display_config *earlier = &config->displays[i];
		struct setting taken = address_of(earlier);

		if (strcmp(address.text, taken.text) == 0 &&
		    same_device(earlier, display, "bus", "i2c-"))
			return fail_at(failure, section_place_of(section, "address"),
				       "address: display %s uses %s on this bus too; give each its "
				       "own address, as lcdd --scan lists them",
				       earlier->name, address.text);
	}
	return 0;
}

static int check_line(const struct config *config, const struct display_config *display,
		      const char *key, const struct section *section, struct failure *failure)
{
	struct setting line = line_of(display, key);

	for (size_t i = 0; line.text[0] && &config->displays[i] != display; i++) {
		const char *taker = taker_of(&config->displays[i], display, line.text);

		if (taker)
			return fail_at(failure, section_place_of(section, key),
				       "%s: line %s is %s of display %s already; displays cannot "
				       "share a line",
				       key, excerpt(line.text), taker, config->displays[i].name);
	}
	return 0;
}

int clash_check(const struct config *config, const struct display_config *display,
		const struct section *section, struct failure *failure)
{
	int error = check_address(config, display, section, failure);

	for (size_t i = 0; charlcd_key(i) && !error; i++)
		error = check_line(config, display, charlcd_key(i), section, failure);
	return error;
}
