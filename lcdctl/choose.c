/* SPDX-License-Identifier: MIT */
/* lcdd answers with the number of the chosen item, which is then printed exactly as it came. */
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sysexits.h>
#include <unistd.h>

#include "common/base/excerpt.h"
#include "common/base/macros.h"
#include "common/base/number.h"
#include "common/base/textfile.h"
#include "common/base/transcoder.h"
#include "common/program/alloc.h"
#include "common/protocol/choices.h"
#include "lcdctl/commands.h"
#include "lcdctl/exchange.h"
#include "lcdctl/output.h"

#define EXIT_NO_CHOICE 1

/* Room for the longest list in UTF-32, with CRLF and blank lines. */
#define MAX_INPUT_BYTES (8 * MAX_TEXT_BYTES)

#define UTF8_MARK "\xef\xbb\xbf"
#define LINE_ENDS "\r\n"

/* Only UTF-16 and UTF-32 are converted: a file name in Latin-1 must come back as the same bytes. */
static int keep_bytes(const char *bytes, size_t size, char **text, struct failure *failure)
{
	struct transcoder transcoder = { .unread = bytes, .size = size, .ended = true };
	uint32_t first;
	int error = textfile_decode(bytes, size, NULS_REFUSED, text, failure);

	if (error || !transcoder_next(&transcoder, &first) || transcoder.encoding.unit > 1)
		return error;
	size_t mark = strlen(UTF8_MARK);
	size_t skipped = size >= mark && memcmp(bytes, UTF8_MARK, mark) == 0 ? mark : 0;

	free(*text);
	*text = xstrndup(bytes + skipped, size - skipped);
	return 0;
}

static int read_input(char **text, struct failure *failure)
{
	char *bytes = NULL;
	size_t size = 0;

	if (isatty(STDIN_FILENO))
		output_complain("", "reading items from the terminal; end with Ctrl-D");
	int error = textfile_read_bytes(STDIN_FILENO, MAX_INPUT_BYTES, &bytes, &size, failure);

	if (!error)
		error = size > MAX_INPUT_BYTES ? -EFBIG : keep_bytes(bytes, size, text, failure);
	free(bytes);
	if (error == -EFBIG)
		return fail(failure, EX_DATAERR,
			    "standard input is too long: the limit is %d items, of %d bytes in all",
			    MAX_CHOICES, MAX_TEXT_BYTES);
	return error ? fail(failure, EX_DATAERR, "standard input: %s", failure->text) : 0;
}

/* Waits for the reply that follows any warnings. `ok` stands in if standard output has gone. */
static int await_answer(struct client *client, msec_t ttl, struct reply *reply,
			struct failure *failure)
{
	bool endless = !ttl || ttl > INT_MAX - PATIENCE_MS;

	while (!endless || exchange_await(client)) {
		int code = client_read(client, (endless ? 0 : ttl) + PATIENCE_MS, reply, failure);

		if (code || reply->kind != REPLY_WARNING)
			return code;
		output_complain("warning: ", reply->text);
	}
	reply->kind = REPLY_OK;
	return 0;
}

static int choose(struct client *client, const struct request *request, struct failure *failure)
{
	struct reply reply;
	uint32_t number;
	int code = choices_check(request, failure);

	if (!code)
		code = exchange_greet(client, request, failure);
	if (!code)
		code = exchange_start(client, request, failure);
	if (!code)
		code = await_answer(client, request->ttl, &reply, failure);
	if (code)
		return code;
	if (reply.kind == REPLY_OK)
		return fail(failure, EXIT_NO_CHOICE, "%s", "");
	if (!number_parse(reply.text, &number) || !number || number > request->operand_count)
		return fail(failure, EX_UNAVAILABLE, "lcdd chose '%s', which is no item's number",
			    excerpt(reply.text));
	puts(request->operands[number - 1]);
	return output_flush(failure);
}

int perform_choose(struct client *client, const struct request *request, struct failure *failure)
{
	char *items[MAX_CHOICES + 1];
	struct request whole = *request;
	char *text = NULL;

	if (request->operand_count)
		return choose(client, request, failure);
	int code = read_input(&text, failure);

	whole.operands = items;
	for (char *rest = text; rest && whole.operand_count < ARRAY_SIZE(items);) {
		char *line = strsep(&rest, LINE_ENDS);

		if (line[strspn(line, " \t")])
			items[whole.operand_count++] = line;
	}
	if (!code)
		code = choose(client, &whole, failure);
	free(text);
	return code;
}
