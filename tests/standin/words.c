/* SPDX-License-Identifier: MIT */
#include "tests/standin/words.h"

#include <err.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sysexits.h>

static char **words;

void words_init(char **list)
{
	words = list;
}

static const char *take(char **place)
{
	const char *word = *place;

	for (; *place; place++)
		place[0] = place[1];
	return word;
}

const char *take_word(const char *what)
{
	if (!*words)
		errx(EX_USAGE, "%s is missing", what);
	return take(words);
}

const char *take_option(const char *key, const char *fallback)
{
	size_t length = strlen(key);
	const char *value = fallback;

	for (char **word = words; *word;) {
		if (strncmp(*word, key, length) == 0 && (*word)[length] == '=')
			value = take(word) + length + 1;
		else
			word++;
	}
	return value;
}

unsigned int take_number(const char *key, unsigned int fallback, unsigned int limit)
{
	const char *text = take_option(key, NULL);

	return text ? parse_number(text, limit) : fallback;
}

bool take_flag(const char *key, bool fallback)
{
	const char *text = take_option(key, fallback ? "yes" : "no");

	if (strcmp(text, "yes") != 0 && strcmp(text, "no") != 0)
		errx(EX_USAGE, "%s must be yes or no", key);
	return text[0] == 'y';
}

void words_end(void)
{
	if (*words)
		errx(EX_USAGE, "what is %s?", *words);
}

unsigned int parse_number(const char *text, unsigned int limit)
{
	char *end;
	unsigned long number = strtoul(text, &end, strncmp(text, "0x", 2) == 0 ? 16 : 10);

	if (end == text || *end || number >= limit)
		errx(EX_USAGE, "%s is not a number below %u", text, limit);
	return (unsigned int)number;
}

int parse_errno(const char *text)
{
	if (strcmp(text, "none") == 0)
		return 0;
	for (int error = 1; error <= EHWPOISON; error++)
		if (strerrorname_np(error) && strcmp(strerrorname_np(error), text) == 0)
			return error;
	errx(EX_USAGE, "%s is not an errno", text);
}

struct peripheral *take_peripheral(struct machine *machine)
{
	const char *name = take_word("the panel's name");

	for (struct peripheral *peripheral = machine->peripherals;
	     peripheral < machine->peripherals + MAX_PERIPHERALS; peripheral++)
		if (peripheral->name[0] && strcmp(peripheral->name, name) == 0)
			return peripheral;
	errx(EX_USAGE, "there is no panel %s", name);
}
