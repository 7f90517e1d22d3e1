/* SPDX-License-Identifier: MIT */
#include "lcdd/config/keys.h"

#include <string.h>

#include "common/base/excerpt.h"
#include "common/base/macros.h"
#include "common/base/number.h"
#include "common/base/suggest.h"
#include "lcdd/config/config.h"

#define ROW_PREFIX "row"

#define FIELD(owner, name, type, initial)                                                          \
	{                                                                                          \
#name, &(type), offsetof(struct owner, name), initial                              \
	}

static const struct config_key daemon_keys[] = {
	FIELD(config, socket, socket_type, NULL),
	FIELD(config, runtime_dir, folder_type, NULL),
	FIELD(config, state_dir, folder_type, NULL),
	{ "lcdproc", &lcdproc_type, 0, "off" },
	{ 0 },
};

static const struct config_key display_keys[] = {
	FIELD(display_config, check, optional_duration_type, "1s"),
	FIELD(display_config, refresh, optional_duration_type, "10s"),
	FIELD(display_config, rotate, duration_type, "5s"),
	FIELD(display_config, scroll, duration_type, "400ms"),
	FIELD(display_config, backlight_timeout, optional_duration_type, "off"),
	FIELD(display_config, backlight_off, hours_type, "off"),
	FIELD(display_config, alerts_wake, switch_type, "no"),
	FIELD(display_config, on_exit, on_exit_type, "clear"),
	FIELD(display_config, exit_text, text_type, ""),
	{ 0 },
};

static const struct config_key screen_keys[] = {
	FIELD(screen_config, priority, priority_type, "low"),
	FIELD(screen_config, align, align_type, "left"),
	FIELD(screen_config, duration, duration_type, NULL),
	{ 0 },
};

const struct config_key *section_keys(enum section_kind kind)
{
	static const struct config_key *const tables[SECTION_KINDS] = { daemon_keys, display_keys,
									screen_keys };

	return tables[kind];
}

const char *key_name(enum section_kind kind, size_t index)
{
	static const char *const own_screen_keys[] = { "display", "row1" };

	for (const struct config_key *known = section_keys(kind); known->key; known++, index--)
		if (!index)
			return known->key;
	if (kind == SECTION_DISPLAY)
		return charlcd_key(index);
	return kind == SECTION_SCREEN && index < ARRAY_SIZE(own_screen_keys)
		       ? own_screen_keys[index]
		       : NULL;
}

static bool has_row_prefix(const char *key)
{
	return !strncmp(key, ROW_PREFIX, strlen(ROW_PREFIX));
}

size_t key_row_number(const char *key)
{
	uint32_t number;

	if (!has_row_prefix(key))
		return 0;
	key += strlen(ROW_PREFIX);
	/* With no leading zero, a row has one spelling, and a repeat cannot hide. */
	return *key != '0' && number_parse(key, &number) && number <= MAX_SCREEN_ROWS ? number : 0;
}

enum value_kind key_value_kind(const char *key)
{
	if (key_row_number(key))
		return VALUE_ROW;
	for (const struct config_key *known = display_keys; known->key; known++)
		if (!strcmp(known->key, key))
			return known->type->kind;
	return VALUE_WORD;
}

static bool has_key(enum section_kind kind, const char *key)
{
	for (size_t i = 0; key_name(kind, i); i++)
		if (!strcmp(key_name(kind, i), key))
			return true;
	return kind == SECTION_SCREEN && key_row_number(key);
}

/* The kind of section that has the key, or NULL. */
static const char *home_of(const char *key)
{
	for (int kind = 0; kind < SECTION_KINDS; kind++)
		if (has_key((enum section_kind)kind, key))
			return section_words[kind];
	return NULL;
}

int key_check(enum section_kind kind, const char *key, struct failure *failure)
{
	struct suggestion suggestion = { .word = key };

	if (has_key(kind, key))
		return 0;
	if (home_of(key))
		return fail(failure, -EINVAL, "%s belongs in a [%s] section, not in [%s]", key,
			    home_of(key), section_words[kind]);
	for (size_t i = 0; key_name(kind, i); i++)
		suggestion_offer(&suggestion, key_name(kind, i));
	failure_set(failure, "unknown key '%s' in [%s]", excerpt(key), section_words[kind]);
	if (kind == SECTION_SCREEN && (has_row_prefix(key) || !strncmp(key, "line", 4)))
		return fail(failure, -EINVAL, "%s; the rows are row1 to row%d", failure->text,
			    MAX_SCREEN_ROWS);
	if (suggestion.best)
		return fail(failure, -EINVAL, "%s; did you mean %s?", failure->text,
			    suggestion.best);
	return fail(failure, -EINVAL, "%s; lcdd.conf(5) lists the keys", failure->text);
}

int key_refuse_stray(const char *key, struct failure *failure)
{
	if (home_of(key))
		return fail(failure, -EINVAL, "%s stands before any section; put [%s] above it",
			    key, home_of(key));
	return fail(failure, -EINVAL, "unknown key '%s' before any section", excerpt(key));
}
