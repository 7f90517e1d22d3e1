/* SPDX-License-Identifier: MIT */
/* A glyph file gives a valid glyph, or an error with a line. */
#include <stdlib.h>
#include <string.h>

#include "common/base/textfile.h"
#include "lcdctl/glyph_file.h"
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct failure failure;
	struct glyph glyph;
	char *text;

	if (textfile_decode((const char *)data, size, NULS_REFUSED, &text, &failure))
		return 0;
	if (glyph_file_parse(text, "file", &glyph, &failure)) {
		require(!strncmp(failure.text, "file:", strlen("file:")));
	} else {
		require(glyph_is_height(glyph.height));
		for (size_t i = 0; i < GLYPH_MAX_ROWS; i++)
			require(glyph.dots[i] < (i < glyph.height ? 1 << GLYPH_WIDTH : 1));
	}
	free(text);
	return 0;
}
