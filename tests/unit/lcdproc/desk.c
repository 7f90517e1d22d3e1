/* SPDX-License-Identifier: MIT */
#include "tests/unit/lcdproc/desk.h"

#include <string.h>

#include "common/utf8.h"

struct desk desk;

static struct buffer result;

static void ignore_change(void *data)
{
	(void)data;
}

static void hear(void *data, const char *line, size_t length)
{
	buffer_add(data, line, length);
	buffer_add_char(data, ';');
}

void desk_resize(unsigned int columns, unsigned int rows)
{
	screens_configure(desk.screens, (struct panel_size){ columns, rows, 8 }, DESK_ROTATE, 400);
}

int desk_open(void **state)
{
	(void)state;
	desk = (struct desk){ .loop = loop_new() };
	desk.screens = screens_new((struct panel_size){ 0 }, ignore_change, NULL);
	desk_resize(12, 4);
	desk.service = lp_service_new(desk.loop, desk.screens);
	for (size_t i = 0; i < DESK_CLIENTS; i++) {
		desk.client[i] = lp_client_new(desk.service, hear, &desk.unread[i]);
		desk_say(i, "hello");
	}
	return 0;
}

int desk_close(void **state)
{
	static const struct lp_usage nothing;

	(void)state;
	for (size_t i = 0; i < DESK_CLIENTS; i++) {
		lp_client_free(desk.client[i]);
		buffer_release(&desk.unread[i]);
	}
	assert_memory_equal(&desk.service->usage, &nothing, sizeof(nothing));
	lp_service_free(desk.service);
	screens_free(desk.screens);
	loop_free(desk.loop);
	buffer_release(&result);
	return 0;
}

const char *desk_heard(size_t client)
{
	buffer_release(&result);
	result = desk.unread[client];
	desk.unread[client] = (struct buffer){ 0 };
	return buffer_text(&result);
}

const char *desk_say(size_t client, const char *format, ...)
{
	struct buffer lines = { 0 };
	va_list arguments;

	va_start(arguments, format);
	buffer_vprintf(&lines, format, arguments);
	va_end(arguments);
	for (char *rest = lines.data; rest;)
		lp_run_line(desk.client[client], strsep(&rest, ";"));
	buffer_release(&lines);
	return desk_heard(client);
}

const char *desk_showing(msec_t wait)
{
	desk.ahead += wait;
	screens_paint(desk.screens, &desk.canvas, clock_now() + desk.ahead);
	return screens_showing(desk.screens) ? screen_name(screens_showing(desk.screens)) : "";
}

int64_t desk_paint(int64_t frame)
{
	desk_showing(0);

	const struct lp_screen *screen = lp_ranking_visible(&desk.service->ranking);
	msec_t zero = screen->visible_since - screen->visible_before;
	msec_t next = screens_paint(desk.screens, &desk.canvas, zero + frame * LP_FRAME_MS);

	return next == NEVER ? LP_STILL : (next - zero) / LP_FRAME_MS;
}

static void trim(char byte)
{
	while (result.length && result.data[result.length - 1] == byte)
		result.data[--result.length] = '\0';
}

const char *desk_rows(void)
{
	buffer_clear(&result);
	for (unsigned int row = 0; row < desk.canvas.size.rows; row++) {
		const struct cell *cells = canvas_row(&desk.canvas, row);

		for (unsigned int column = 0; column < desk.canvas.size.columns; column++) {
			char bytes[UTF8_MAX_BYTES];

			buffer_add(&result, bytes, utf8_write(cells[column].character, bytes));
		}
		trim(' ');
		buffer_add_char(&result, '|');
	}
	trim('|');
	return buffer_text(&result);
}
