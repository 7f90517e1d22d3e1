/* SPDX-License-Identifier: MIT */
#include "lcdd/scan.h"

#include <stdio.h>
#include <string.h>
#include <sysexits.h>

#include "charlcd.h"
#include "common/program/log.h"
#include "common/program/printable.h"

struct findings {
	unsigned int expanders;
	struct buffer displays;
	struct buffer alternatives;
};

static void add_lines(struct buffer *text, const char *prefix, const char *lines)
{
	while (*lines) {
		int length = (int)strcspn(lines, "\n");

		buffer_printf(text, "%s%.*s\n", prefix, length, lines);
		lines += length + (lines[length] == '\n');
	}
}

/* Only the first find is left active: the others might be relay boards. */
static void add_display(struct findings *findings, enum charlcd_find kind, const char *settings)
{
	bool active = kind == CHARLCD_FOUND_EXPANDER && findings->expanders++ == 0;
	struct buffer *text = active ? &findings->displays : &findings->alternatives;

	buffer_add_char(text, '\n');
	add_lines(text, active ? "" : "# ", "[display]\nsize = 16x2");
	add_lines(text, active ? "" : "# ", settings);
}

static void on_find(void *data, enum charlcd_find kind, const char *description,
		    const char *settings)
{
	struct findings *findings = data;
	struct buffer line = { 0 };

	buffer_add_printable(&line, description);
	printf("# %s%s\n", kind == CHARLCD_FOUND_EXPANDER ? "    " : "", buffer_text(&line));
	buffer_release(&line);
	if (settings[0] && kind != CHARLCD_FOUND_BUS)
		add_display(findings, kind, settings);
}

int scan_print(void)
{
	struct findings findings = { 0 };
	int result = charlcd_scan(on_find, &findings);

	if (findings.expanders)
		printf("\n# A config to start from. Set size to match the panel.%s",
		       buffer_text(&findings.displays));
	else
		puts("\n# No backpack answered.");
	if (findings.alternatives.length)
		printf("\n# Other places where a panel might be:%s",
		       buffer_text(&findings.alternatives));
	buffer_release(&findings.displays);
	buffer_release(&findings.alternatives);
	if (result < 0)
		log_line(LEVEL_ERROR, "the scan failed: %s", strerror(-result));
	return result < 0 ? EX_IOERR : EX_OK;
}
