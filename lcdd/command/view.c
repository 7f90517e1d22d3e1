/* SPDX-License-Identifier: MIT */
/* The commands that look at a display: its text and its dots. */
#include <inttypes.h>

#include "common/base/utf8.h"
#include "lcdd/command/handlers.h"

/* Liquid crystal is slower than this, and a flood of updates must not flood every watcher. */
#define WATCH_INTERVAL_MS 40

int run_dump(struct session *session, const struct request *request)
{
	struct charlcd_frame *frame = display_preview(session->display);
	struct panel_size size = session->display->picture.canvas.size;
	struct buffer text = { 0 };
	struct failure cause;

	(void)request;
	for (unsigned int row = 0; row < size.rows; row++) {
		for (unsigned int column = 0; column < size.columns; column++) {
			char bytes[UTF8_MAX_BYTES];
			uint32_t character = '?';

			charlcd_frame_get_char(frame, row, column, &character);
			buffer_add(&text, bytes, utf8_write(character, bytes));
		}
		session_data(session, "%s", buffer_text(&text));
		buffer_clear(&text);
	}
	buffer_release(&text);
	if (display_offline(session->display, &cause))
		session_warn(session, "this is not on the glass, because %s", cause.text);
	return 0;
}

static void add_dots(struct buffer *text, struct charlcd_frame *frame, struct panel_size size)
{
	static const char hex[] = "0123456789abcdef";

	for (unsigned int cell = 0; cell < size.rows * size.columns; cell++) {
		uint8_t dots[CHARLCD_GLYPH_MAX_HEIGHT] = { 0 };

		charlcd_frame_get_dots(frame, cell / size.columns, cell % size.columns, dots);
		for (unsigned int i = 0; i < size.cell_height; i++) {
			buffer_add_char(text, hex[dots[i] >> 4]);
			buffer_add_char(text, hex[dots[i] & 0xf]);
		}
	}
}

static void send_picture(struct session *session)
{
	struct charlcd_frame *frame = display_preview(session->display);
	const struct picture *picture = &session->display->picture;
	const struct canvas *canvas = &picture->canvas;
	struct lighting light = display_light(session->display);
	struct buffer text = { 0 };
	struct failure cause;

	session->watching.online = !display_offline(session->display, &cause);
	session->watching.serial = picture->serial;
	buffer_printf(&text, "size=%ux%u height=%u backlight=%s display=%s online=%s cursor=",
		      canvas->size.columns, canvas->size.rows, canvas->size.cell_height,
		      light_word(light), picture->on ? "on" : "off",
		      session->watching.online ? "yes" : "no");
	if (canvas->cursor == CHARLCD_CURSOR_OFF)
		buffer_add_text(&text, "off");
	else
		buffer_printf(&text, "%u,%u,%s", canvas->cursor_row + 1, canvas->cursor_column + 1,
			      canvas->cursor == CHARLCD_CURSOR_LINE ? "line" : "block");
	buffer_printf(&text,
		      " brightness=%u colour=#%06" PRIx32 " has_colour=%s dots=", light.brightness,
		      light.colour,
		      charlcd_has_colour(session->display->config->hardware) ? "yes" : "no");
	add_dots(&text, frame, canvas->size);
	session_data(session, "%s", buffer_text(&text));
	buffer_release(&text);
}

int run_screenshot(struct session *session, const struct request *request)
{
	(void)request;
	send_picture(session);
	return 0;
}

/* A slow reader skips pictures, and gets the newest when it has caught up. */
static void send_if_new(struct session *session)
{
	struct failure cause;
	bool online = !display_offline(session->display, &cause);

	if (connection_backlog(session->connection))
		return;
	if (session->watching.serial != session->display->picture.serial ||
	    session->watching.online != online) {
		send_picture(session);
		session->watching.not_before = clock_now() + WATCH_INTERVAL_MS;
	}
}

static void look_soon(struct session *session)
{
	timer_set(session->timer, session->watching.not_before);
}

static void on_watch_news(struct session *session, enum display_news news)
{
	(void)news;
	look_soon(session);
}

int run_watch(struct session *session, const struct request *request)
{
	static const struct continuation watching = {
		.news = on_watch_news,
		.timeout = send_if_new,
		.drained = look_soon,
	};

	(void)request;
	send_picture(session);
	session->watching.not_before = 0;
	return session_defer(session, &watching, HOLD_WHILE_CONNECTED);
}
