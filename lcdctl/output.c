/* SPDX-License-Identifier: MIT */
#include "lcdctl/output.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sysexits.h>
#include <unistd.h>

#include "common/program/printable.h"

void output_complain(const char *label, const char *text)
{
	struct buffer line = { 0 };

	buffer_printf(&line, "lcdctl: %s", label);
	buffer_add_printable(&line, text);
	buffer_add_char(&line, '\n');
	fflush(stdout);
	fputs(buffer_text(&line), stderr);
	buffer_release(&line);
}

void output_note_terminal(int input)
{
	if (isatty(input))
		output_complain("", "reading from the terminal; end with Ctrl-D");
}

int output_flush(struct failure *failure)
{
	if (fflush(stdout) || ferror(stdout))
		return fail(failure, EX_IOERR, "cannot write to standard output: %s",
			    strerror(errno));
	return 0;
}
