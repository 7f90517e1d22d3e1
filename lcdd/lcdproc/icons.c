/* SPDX-License-Identifier: MIT */
#include "lcdd/lcdproc/icons.h"

#include <strings.h>

#include "common/base/macros.h"

static const struct icon {
	const char *name;
	const char *text;
} icons[] = {
	{ "BLOCK_FILLED", "█" },
	{ "HEART_OPEN", "♡" },
	{ "HEART_FILLED", "♥" },
	{ "ARROW_UP", "↑" },
	{ "ARROW_DOWN", "↓" },
	{ "ARROW_LEFT", "←" },
	{ "ARROW_RIGHT", "→" },
	{ "CHECKBOX_OFF", "☐" },
	{ "CHECKBOX_ON", "☑" },
	{ "CHECKBOX_GRAY", "☒" },
	{ "SELECTOR_AT_LEFT", ">" },
	{ "SELECTOR_AT_RIGHT", "<" },
	{ "ELLIPSIS", "…" },
	/* Clients leave two cells for each of these. */
	{ "STOP", "■ " },
	{ "PAUSE", "⏸ " },
	{ "PLAY", "▶ " },
	{ "PLAYR", "◀ " },
	{ "FF", "⏩ " },
	{ "FR", "⏪ " },
	{ "NEXT", "⏭ " },
	{ "PREV", "⏮ " },
	{ "REC", "● " },
};

const char *lp_icon_text(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(icons); i++)
		if (strcasecmp(name, icons[i].name) == 0)
			return icons[i].text;
	return NULL;
}
