/* SPDX-License-Identifier: MIT */
/* lcdctl turns its arguments into a request to lcdd, and prints the reply. */
#include <stdio.h>
#include <string.h>

#include "common/base/macros.h"
#include "lcdctl/commands.h"
#include "lcdctl/exchange.h"
#include "lcdctl/help.h"
#include "lcdctl/output.h"

static int run(const struct request *request, struct failure *failure)
{
	static command_runner *const runners[COMMAND_COUNT] = {
		[COMMAND_SHOW] = perform_show,	   [COMMAND_TAIL] = perform_tail,
		[COMMAND_SET] = perform_set,	   [COMMAND_GLYPH_DEFINE] = perform_glyph_define,
		[COMMAND_WATCH] = perform_watch,   [COMMAND_SCREENSHOT] = perform_screenshot,
		[COMMAND_CHOOSE] = perform_choose,
	};
	struct client client;

	if (request->given[OPTION_HELP]) {
		help_print(request);
		return output_flush(failure);
	}
	if (request->given[OPTION_VERSION]) {
		puts("lcdctl " LCDD_VERSION);
		return output_flush(failure);
	}
	command_runner *runner = runners[request->command];
	client_init(&client, request->given[OPTION_SOCKET]);
	int code = (runner ? runner : exchange_run)(&client, request, failure);
	client_release(&client);
	return code;
}

int main(int argc, char **argv)
{
	static char help_option[] = "--help";
	struct request request = { 0 };
	struct failure failure = { "" };

	/* `lcdctl help show` is the first thing that many people try. */
	if (argc > 1 && !strcmp(argv[1], "help"))
		argv[1] = help_option;
	int code = request_parse(argv + 1, (size_t)MAX(argc - 1, 0), FROM_COMMAND_LINE, &request,
				 &failure);
	if (code) {
		output_complain("", failure.text);
		help_point_to(&request);
		return code;
	}
	code = run(&request, &failure);
	if (code && failure.text[0])
		output_complain("", failure.text);
	return code;
}
