/* SPDX-License-Identifier: MIT */
#include "tests/unit/lcdproc/fixture.h"

#include <string.h>

#include "common/base/utf8.h"

struct fixture fixture;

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

void fixture_resize(unsigned int columns, unsigned int rows)
{
	screens_configure(fixture.screens, (struct panel_size){ columns, rows, 8, 8 },
			  FIXTURE_ROTATE, 400);
}

int fixture_open(void **state)
{
	(void)state;
	fixture = (struct fixture){ .loop = loop_new() };
	fixture.screens = screens_new((struct panel_size){ 0 }, ignore_change, NULL);
	fixture_resize(12, 4);
	fixture.menus = menus_new(fixture.screens);
	fixture.display =
		lp_display_new(fixture.loop, fixture.screens, fixture.menus, CHARSET_LCDPROC);
	for (size_t i = 0; i < FIXTURE_CLIENTS; i++) {
		fixture.client[i] = lp_client_new(fixture.display, hear, &fixture.unread[i]);
		fixture_say(i, "hello");
	}
	return 0;
}

int fixture_close(void **state)
{
	static const struct lp_usage nothing;

	(void)state;
	for (size_t i = 0; i < FIXTURE_CLIENTS; i++) {
		lp_client_free(fixture.client[i]);
		buffer_release(&fixture.unread[i]);
	}
	assert_memory_equal(&fixture.display->usage, &nothing, sizeof(nothing));
	lp_display_free(fixture.display);
	menus_free(fixture.menus);
	screens_free(fixture.screens);
	loop_free(fixture.loop);
	buffer_release(&result);
	return 0;
}

const char *fixture_heard(size_t client)
{
	buffer_release(&result);
	result = fixture.unread[client];
	fixture.unread[client] = (struct buffer){ 0 };
	return buffer_text(&result);
}

const char *fixture_say(size_t client, const char *format, ...)
{
	struct buffer lines = { 0 };
	va_list arguments;

	va_start(arguments, format);
	buffer_vprintf(&lines, format, arguments);
	va_end(arguments);
	for (char *rest = lines.data; rest;)
		lp_run_line(fixture.client[client], strsep(&rest, ";"));
	buffer_release(&lines);
	return fixture_heard(client);
}

const char *fixture_press(const char *letters)
{
	static const char buttons[] = "npeudm";
	static const char prefix[] = "menuevent ";

	fixture_heard(0);
	for (; *letters; letters++) {
		enum charlcd_button button =
			(enum charlcd_button)(strchr(buttons, *letters) - buttons);

		if (menus_appearance(fixture.menus))
			menus_press(fixture.menus, button);
		else
			screens_take_key(fixture.screens, button);
		menus_note_user(fixture.menus, clock_now() + fixture.ahead);
	}
	fixture_heard(0);
	for (char *found; (found = strstr(buffer_text(&result), prefix));)
		memmove(found, found + strlen(prefix), strlen(found) - strlen(prefix) + 1);
	return buffer_text(&result);
}

const char *fixture_showing(msec_t wait)
{
	fixture.ahead += wait;
	menus_update(fixture.menus, clock_now() + fixture.ahead);
	screens_paint(fixture.screens, &fixture.canvas, clock_now() + fixture.ahead);
	return screens_showing(fixture.screens) ? screen_name(screens_showing(fixture.screens))
						: "";
}

int64_t fixture_paint(int64_t tick)
{
	/* Painting by the real clock would start new text at some other tick than `tick`. */
	if (!lp_ranking_visible(&fixture.display->ranking))
		screens_paint(fixture.screens, &fixture.canvas, 1);

	const struct lp_screen *screen = lp_ranking_visible(&fixture.display->ranking);
	msec_t zero = screen->visible_since - screen->visible_before;
	msec_t next = screens_paint(fixture.screens, &fixture.canvas, zero + tick * LP_TICK_MS);

	return next == NEVER ? LP_STILL : (next - zero) / LP_TICK_MS;
}

static void trim(char byte)
{
	while (result.length && result.data[result.length - 1] == byte)
		result.data[--result.length] = '\0';
}

const char *fixture_rows(void)
{
	buffer_clear(&result);
	for (unsigned int row = 0; row < fixture.canvas.size.rows; row++) {
		const struct cell *cells = canvas_row(&fixture.canvas, row);

		for (unsigned int column = 0; column < fixture.canvas.size.columns; column++) {
			char bytes[UTF8_MAX_BYTES];

			buffer_add(&result, bytes, utf8_write(cells[column].character, bytes));
		}
		trim(' ');
		buffer_add_char(&result, '|');
	}
	trim('|');
	return buffer_text(&result);
}
