/* SPDX-License-Identifier: MIT */
/* The protocol's icons, as characters of the font. */
#ifndef LCDD_LCDPROC_ICONS_H
#define LCDD_LCDPROC_ICONS_H

/* The text that draws an icon, one or two cells wide, or NULL. Names may be in either case. */
const char *lp_icon_text(const char *name);

#endif
