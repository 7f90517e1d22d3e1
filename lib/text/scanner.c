/* SPDX-License-Identifier: MIT */
/* The syntax of escapes is that of ECMA-48. */
#include "lib/text/scanner.h"

#include <string.h>
#include <utf8proc.h>

#include "common/base/utf8.h"

enum {
	ESCAPE = 0x1b,
	DEVICE_CONTROL_STRING = 0x90,
	START_OF_STRING = 0x98,
	CONTROL_SEQUENCE = 0x9b,
	OPERATING_SYSTEM_COMMAND = 0x9d,
	PRIVACY_MESSAGE = 0x9e,
	APPLICATION_COMMAND = 0x9f,
	LINE_SEPARATOR = 0x2028,
	PARAGRAPH_SEPARATOR = 0x2029,
};

bool is_showable(uint32_t character)
{
	return is_printable_ascii(character) ||
	       (character > APPLICATION_COMMAND &&
		utf8proc_codepoint_valid((utf8proc_int32_t)character));
}

bool has_control(const char *text)
{
	for (const char *end = text + strlen(text); text < end;) {
		uint32_t character;

		text += utf8_read(text, (size_t)(end - text), &character);
		if (character != '\t' && !is_showable(character))
			return true;
	}
	return false;
}

static uint32_t take(struct scanner *scanner)
{
	uint32_t character = (uint8_t)*scanner->text;
	size_t length = character < 0x80 ? 1 : utf8_read(scanner->text, scanner->size, &character);

	scanner->text += length;
	scanner->size -= length;
	return character;
}

/* Takes the next byte if it is in the range, and gives 0 if not. */
static uint32_t take_between(struct scanner *scanner, uint8_t first, uint8_t last)
{
	if (!scanner->size || (uint8_t)*scanner->text < first || (uint8_t)*scanner->text > last)
		return 0;
	return take(scanner);
}

/* Skips bytes from space up to `last_inner`, and the one that ends the sequence. */
static void skip_sequence(struct scanner *scanner, uint8_t last_inner)
{
	while (take_between(scanner, ' ', last_inner))
		continue;
	take_between(scanner, last_inner + 1, '~');
}

/* Skips up to the terminator. If its line has none, it skips nothing, so that no text is lost. */
static void skip_string(struct scanner *scanner)
{
	struct scanner ahead = *scanner;

	while (ahead.size) {
		struct scanner before = ahead;
		uint32_t character = take(&ahead);

		if (character == '\n' || character == '\r')
			return;
		if (character == '\a' || character == ESCAPE ||
		    (character >= 0x80 && character <= APPLICATION_COMMAND)) {
			*scanner = before;
			return;
		}
	}
}

/* Skips whatever belongs to a control character that has just been taken. */
static void skip_control(struct scanner *scanner, uint32_t control)
{
	if (control == ESCAPE) {
		/* ESC @ to ESC _ are the 7-bit spellings of U+0080 to U+009F. */
		control = take_between(scanner, '@', '_') + 0x40;
		if (control == 0x40)
			skip_sequence(scanner, '/');
	}
	if (control == CONTROL_SEQUENCE)
		skip_sequence(scanner, '?');
	else if (control == DEVICE_CONTROL_STRING || control == START_OF_STRING ||
		 control == OPERATING_SYSTEM_COMMAND || control == PRIVACY_MESSAGE ||
		 control == APPLICATION_COMMAND)
		skip_string(scanner);
}

/* What the next character stands for, or 0 for nothing. */
static uint32_t take_cleaned(struct scanner *scanner)
{
	uint32_t character = take(scanner);

	if (is_printable_ascii(character) || character == '\r' || character == '\n' ||
	    character == ZERO_WIDTH_JOINER)
		return character;
	if (character == '\t')
		return ' ';
	if (character == LINE_SEPARATOR || character == PARAGRAPH_SEPARATOR)
		return '\n';
	if (character <= APPLICATION_COMMAND) {
		skip_control(scanner, character);
		return 0;
	}
	return utf8proc_get_property((utf8proc_int32_t)character)->ignorable ? 0 : character;
}

uint32_t scanner_next(struct scanner *scanner)
{
	while (scanner->size) {
		uint32_t character = take_cleaned(scanner);
		bool completes_crlf = character == '\n' && scanner->after_return;

		if (!character)
			continue;
		scanner->after_return = character == '\r';
		if (!completes_crlf)
			return character == '\r' ? '\n' : character;
	}
	return 0;
}
