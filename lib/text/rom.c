/* SPDX-License-Identifier: MIT */
/* Looking things up in a ROM table. Where two codes would do, the lower one wins. */
#include "lib/text/rom.h"

#include "lib/text/font.h"

static uint8_t find_listed(const struct rom *rom, uint32_t character)
{
	for (unsigned int code = FIRST_ROM_CODE; code < ROM_CODES; code++) {
		if (rom->shows[code] == character && rom->trusted[code])
			return (uint8_t)code;
	}
	return 0;
}

static uint8_t find_alias(const struct rom *rom, uint32_t character, bool exact)
{
	for (uint32_t i = 0; i < rom->alias_count; i++) {
		const struct rom_alias *alias = &rom->aliases[i];

		if (alias->character == character && alias->exact == exact &&
		    rom->trusted[alias->code])
			return (uint8_t)alias->code;
	}
	return 0;
}

static uint8_t find_shape(const struct rom *rom, uint16_t shape)
{
	for (unsigned int code = FIRST_ROM_CODE; shape && code < ROM_CODES; code++) {
		if (rom->shapes[code] == shape)
			return (uint8_t)code;
	}
	return 0;
}

uint8_t rom_find(const struct rom *rom, uint32_t character)
{
	uint8_t code;

	if (character < 0x80 && rom->shows[character] == character && rom->trusted[character])
		return (uint8_t)character;
	code = find_listed(rom, character);
	if (!code)
		code = find_alias(rom, character, true);
	return code ? code : find_shape(rom, font_shape(character));
}

uint8_t rom_find_look_alike(const struct rom *rom, uint32_t character)
{
	return find_alias(rom, character, false);
}

uint32_t rom_char(const struct rom *rom, uint8_t code)
{
	return rom->shows[code] ? rom->shows[code] : REPLACEMENT_CHARACTER;
}

void rom_dots(const struct rom *rom, uint8_t code, unsigned int height, uint8_t *dots)
{
	if (!font_draw(rom->shows[code], height, dots))
		font_draw(REPLACEMENT_CHARACTER, height, dots);
}
