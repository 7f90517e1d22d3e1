/* SPDX-License-Identifier: MIT */
/* Text to cells, one at a time, by the rules of charlcd_text_decode(). */
#ifndef LIB_TEXT_DECODER_H
#define LIB_TEXT_DECODER_H

#include "lib/text/scanner.h"

struct decoder {
	struct scanner scanner;
	uint32_t ahead;
};

void decoder_start(struct decoder *decoder, const char *text, size_t size);

/* The next cell's character, '\n' between rows, or 0 at the end. */
uint32_t decoder_next(struct decoder *decoder);

#endif
