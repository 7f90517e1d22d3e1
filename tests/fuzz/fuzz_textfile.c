/* SPDX-License-Identifier: MIT */
/* Whatever decodes is clean UTF-8 with LF line ends. */
#include <errno.h>
#include <string.h>
#include <utf8proc.h>

#include "common/base/textfile.h"
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct failure failure;
	char *text;
	enum nul_policy nuls = size % 2 ? NULS_END_STRINGS : NULS_REFUSED;
	int error = textfile_decode((const char *)data, size, nuls, &text, &failure);

	if (error) {
		require(error == -EILSEQ && strstr(failure.text, "line "));
		return 0;
	}
	for (const uint8_t *rest = (const uint8_t *)text; *rest;) {
		utf8proc_int32_t character;
		utf8proc_ssize_t taken = utf8proc_iterate(rest, -1, &character);

		require(taken > 0 && character != '\r' && character != 0xfeff);
		rest += taken;
	}
	free(text);
	return 0;
}
