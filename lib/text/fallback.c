/* SPDX-License-Identifier: MIT */
#include "lib/text/fallback.h"

#include <utf8proc.h>

#include "common/base/macros.h"
#include "lib/text/font.h"

/* More than any chain of plain forms has. It ends a loop, should a font sheet make one. */
#define MAX_STEPS 8
#define NEGATING_STROKE 0x338
#define HIRAGANA_TO_KATAKANA 0x60

static bool is_letter(utf8proc_int32_t character)
{
	utf8proc_category_t category = utf8proc_category(character);

	return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_LO;
}

/* Whether `base` alone still means what it meant with `part`: é and ﬁ do, but not ≠, ½ or ¨. */
static bool can_drop(utf8proc_int32_t base, utf8proc_int32_t part)
{
	if (utf8proc_category(part) == UTF8PROC_CATEGORY_MN)
		return base != ' ' && part != NEGATING_STROKE;
	return is_letter(base) && is_letter(part);
}

/* The character less its accents and its styling, or 0 if it has neither. */
static uint32_t decomposed_base(uint32_t character)
{
	utf8proc_int32_t parts[4];
	int boundary = 0;
	utf8proc_ssize_t count =
		utf8proc_decompose_char((utf8proc_int32_t)character, parts, ARRAY_SIZE(parts),
					UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT, &boundary);

	if (count < 1 || (size_t)count > ARRAY_SIZE(parts) || (uint32_t)parts[0] == character)
		return 0;
	/* Only a ligature may lose a letter: the numeral Ⅳ is not I. */
	if (count > 1 && is_letter(parts[1]) && !is_letter((utf8proc_int32_t)character))
		return 0;
	for (utf8proc_ssize_t i = 1; i < count; i++) {
		if (!can_drop(parts[0], parts[i]))
			return 0;
	}
	return (uint32_t)parts[0];
}

/* One step towards plain ASCII, or 0 if there is none. */
static uint32_t simplify(uint32_t character)
{
	bool is_hiragana = character >= 0x3041 && character <= 0x3096;
	uint32_t plain = font_plain(character);

	if (plain)
		return plain;
	if (is_hiragana)
		return character + HIRAGANA_TO_KATAKANA;
	return character <= 0x10ffff ? decomposed_base(character) : 0;
}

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
	for (unsigned int step = 0; character && step < MAX_STEPS; step++) {
		uint8_t code = find_near(rom, character);

		if (code)
			return code;
		character = simplify(character);
	}
	return rom_find(rom, '?');
}
