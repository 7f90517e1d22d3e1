/* SPDX-License-Identifier: MIT */
/* Telling comments from rows in the code that people paste, where # can be either. */
#ifndef LCDCTL_GLYPH_COMMENTS_H
#define LCDCTL_GLYPH_COMMENTS_H

#define GLYPH_SEPARATORS " \t\n\f\v,;\"'"
#define GLYPH_BRACKETS "{}[]()"

/*
 * Overwrites every comment but a lone # with spaces, keeping newlines. Returns NULL, or the start
 * of a comment that is never closed.
 */
const char *glyph_blank_comments(char *text);

#endif
