/* SPDX-License-Identifier: MIT */
#include "common/protocol/choices.h"

#include <string.h>
#include <sysexits.h>

int choices_check(const struct request *request, struct failure *failure)
{
	const char *title = request->given[OPTION_TITLE];
	size_t size = title ? strlen(title) : 0;

	if (!request->operand_count)
		return fail(failure, EX_DATAERR, "there are no items to choose from");
	if (request->operand_count > MAX_CHOICES)
		return fail(failure, EX_DATAERR, "there are too many items: the limit is %d",
			    MAX_CHOICES);
	for (size_t i = 0; i < request->operand_count; i++)
		size += strlen(request->operands[i]);
	if (size > MAX_TEXT_BYTES)
		return fail(failure, EX_DATAERR,
			    "the items and the title are too long: the limit is %d bytes in all",
			    MAX_TEXT_BYTES);
	return 0;
}
