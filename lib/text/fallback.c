/* SPDX-License-Identifier: MIT */
#include "lib/text/fallback.h"

#include <utf8proc.h>

#include "lib/text/font.h"
#include "lib/text/spelling.h"

static uint8_t find_near(const struct rom *rom, uint32_t character)
{
	bool is_cyrillic = character >= 0x400 && character <= 0x4ff;
	uint8_t code = rom_find(rom, character);

	if (!code)
		code = rom_find_look_alike(rom, character);
	/* В is a better в than v is. Not so in Greek, where case is meaning: μs is not Μs. */
	if (!code && is_cyrillic)
		code = rom_find(rom, (uint32_t)utf8proc_toupper((utf8proc_int32_t)character));
	return code;
}

uint8_t fallback_code(const struct rom *rom, uint32_t character)
{
	for (unsigned int step = 0; character && step < MAX_PLAIN_STEPS; step++) {
		uint8_t code = find_near(rom, character);

		if (code)
			return code;
		character = plainer_form(character);
	}
	return rom_find(rom, '?');
}

uint8_t fallback_in_word(const struct rom *rom, uint32_t letter)
{
	uint8_t code = find_near(rom, letter);

	/* ά is an accented α, but й has a spelling of its own, being another letter than и. */
	if (!code && !font_spelling((uint32_t)utf8proc_tolower((utf8proc_int32_t)letter)))
		code = find_near(rom, unaccented(letter));
	return code;
}
