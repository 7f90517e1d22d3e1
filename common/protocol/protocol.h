/* SPDX-License-Identifier: MIT */
/* What both ends of the socket agree on. lcdd-protocol(7) describes it. */
#ifndef COMMON_PROTOCOL_PROTOCOL_H
#define COMMON_PROTOCOL_PROTOCOL_H

#define PROTOCOL_VERSION 1
#define DEFAULT_SOCKET "/run/lcdd/lcdd.sock"
#define USER_SOCKET_NAME "lcdd.sock" /* under $XDG_RUNTIME_DIR */

/* The text of one screen fits a request even with every byte escaped. */
#define MAX_TEXT_BYTES 8192
#define MAX_REQUEST_BYTES 40960
#define MAX_NAME_BYTES 64
#define MAX_VALUE_BYTES 1024
#define MAX_SCREEN_ROWS 256
#define MAX_SCREENS 256 /* on each display */
#define MAX_GLYPHS 256
#define MAX_VARIABLES 1024
#define MAX_CONNECTIONS 512 /* on each socket */

/* No panel has more rows, so `tail` need keep no more lines. */
#define TAIL_LINES 4

enum priority {
	PRIORITY_LOW,
	PRIORITY_NORMAL,
	PRIORITY_ALERT,
};

enum align {
	ALIGN_LEFT,
	ALIGN_CENTER,
	ALIGN_RIGHT,
};

enum overflow {
	OVERFLOW_AUTO, /* a lone row wraps, and one of several scrolls */
	OVERFLOW_WRAP,
	OVERFLOW_SCROLL,
	OVERFLOW_CLIP,
};

/* The words for these values, in the order of their enums and ending in NULL. */
extern const char *const priority_words[];
extern const char *const align_words[];
extern const char *const overflow_words[];

/* The names of the buttons, by enum charlcd_button and ending in NULL. */
extern const char *const button_words[];

#endif
