/* SPDX-License-Identifier: MIT */
/* Calls every function of the header beside it, on the simulated panel, and prints the results. */
#include "charlcd.h"

#include <stdio.h>
#include <string.h>

#define SAY(call) printf("%s = %ld\n", #call, (long)(call))
#define SAY_TEXT(call) printf("%s = %s\n", #call, (call))

static void print_dots(const uint8_t *dots, int height)
{
	for (int row = 0; row < height; row++)
		printf("%02x", dots[row]);
	putchar(' ');
}

static void print_glass(struct charlcd *lcd)
{
	uint8_t dots[CHARLCD_GLYPH_MAX_HEIGHT];

	for (unsigned int row = 0; row < 2; row++) {
		for (unsigned int column = 0; column < 5; column++)
			print_dots(dots, charlcd_sim_get_dots(lcd, row, column, dots));
		putchar('\n');
	}
}

static void settings(struct charlcd *lcd)
{
	const char *key = "";
	char value[64];

	SAY(charlcd_version()[0]);
	SAY(charlcd_set(lcd, "nonsense", "1"));
	SAY(charlcd_set(lcd, "size", "huge"));
	SAY(strlen(charlcd_error(lcd)) > 0);
	SAY(charlcd_validate(lcd, &key));
	SAY_TEXT(key);
	SAY(charlcd_print(lcd, 0, 0, "closed"));
	SAY(charlcd_set(lcd, "backend", "sim"));
	SAY(charlcd_set(lcd, "size", "20x4"));
	SAY(charlcd_validate(lcd, NULL));
	SAY(charlcd_get(lcd, "size", value, 2));
	SAY(charlcd_get(lcd, "rom", value, sizeof(value)));
	SAY_TEXT(value);
	SAY(charlcd_get_detected(lcd, "size", value, sizeof(value)));
	SAY_TEXT(value);
	SAY(charlcd_get(lcd, charlcd_key(0), value, sizeof(value)) >= 0);
	SAY(charlcd_columns(lcd));
	SAY(charlcd_rows(lcd));
	SAY(charlcd_cell_height(lcd));
	SAY(charlcd_has_colour(lcd));
}

static void drawing(struct charlcd *lcd)
{
	SAY(charlcd_set_backlight(lcd, CHARLCD_LIGHT_OFF));
	SAY(charlcd_open(lcd));
	SAY(charlcd_set(lcd, "size", "16x2"));
	SAY(charlcd_print(lcd, 0, 0, "Hé°\nЩx"));
	SAY(charlcd_print(lcd, 3, 18, "too long"));
	SAY(charlcd_set_backlight(lcd, CHARLCD_LIGHT_CYAN));
	SAY(charlcd_set_display(lcd, false));
	print_glass(lcd);
	SAY(charlcd_set_display(lcd, true));
	SAY(charlcd_check(lcd));
	SAY(charlcd_refresh(lcd));
	print_glass(lcd);
}

static void frames(struct charlcd *lcd)
{
	static const uint8_t steps[] = { 1, 2, 4, 8, 16, 8, 4, 2 };
	struct charlcd_frame *frame = charlcd_frame_new(lcd);
	uint8_t dots[CHARLCD_GLYPH_MAX_HEIGHT];
	uint32_t characters[8];
	const char *caption;

	SAY(charlcd_frame_put_pattern(frame, 0, &caption));
	SAY(charlcd_frame_put_pattern(frame, 1000, &caption));
	charlcd_frame_clear(frame);
	SAY(charlcd_frame_put_char(frame, 0, 0, 'A'));
	SAY(charlcd_frame_put_char(frame, 4, 0, 'A'));
	SAY(charlcd_frame_put_text(frame, 1, 0, "Grüß"));
	SAY(charlcd_frame_put_glyph(frame, 0, 1, steps, 8, '>', CHARLCD_RANK_SECOND));
	SAY(charlcd_frame_put_code(frame, 0, 2, 0xff));
	SAY(charlcd_frame_put_code(frame, 0, 3, 0x01));
	SAY(charlcd_frame_set_cursor(frame, 2, 1, CHARLCD_CURSOR_BOTH));
	SAY(charlcd_frame_get_char(frame, 0, 1, characters));
	SAY(characters[0]);
	print_dots(dots, charlcd_frame_get_dots(frame, 0, 1, dots));
	SAY(charlcd_draw(lcd, frame));
	print_glass(lcd);
	charlcd_frame_free(frame);

	SAY(charlcd_text_decode("e\xcc\x81\r\n\x1b[1mx\n", 11, characters, 8));
	SAY(characters[0]);
	print_dots(dots, charlcd_font_dots('A', dots));
	SAY(charlcd_icon_char("heart"));
	SAY(charlcd_icon_char(charlcd_icon_name(0)) != 0);
}

static void instructions(struct charlcd *lcd)
{
	static const uint8_t stripes[] = { 31, 0, 31, 0, 31, 0, 31, 0 };
	uint8_t read[3] = { 0 };
	uint8_t address;
	bool busy;

	SAY(charlcd_select_controller(lcd, 1));
	SAY(charlcd_select_controller(lcd, 0));
	SAY(charlcd_function_set(lcd, true, true));
	SAY(charlcd_function_set(lcd, true, false));
	SAY(charlcd_clear(lcd));
	SAY(charlcd_display_control(lcd, true, CHARLCD_CURSOR_OFF));
	SAY(charlcd_entry_mode(lcd, CHARLCD_RIGHT, false));
	SAY(charlcd_set_cgram_address(lcd, 8));
	SAY(charlcd_write_data(lcd, stripes, sizeof(stripes)));
	SAY(charlcd_set_ddram_address(lcd, 0x30));
	SAY(charlcd_set_ddram_address(lcd, 0x40));
	SAY(charlcd_write_data(lcd, (const uint8_t *)"ab\1", 3));
	SAY(charlcd_shift_cursor(lcd, CHARLCD_LEFT));
	SAY(charlcd_read_status(lcd, &busy, &address));
	SAY(busy);
	SAY(address);
	SAY(charlcd_shift_display(lcd, CHARLCD_RIGHT));
	SAY(charlcd_refresh(lcd));
	print_glass(lcd);
	SAY(charlcd_home(lcd));
	SAY(charlcd_set_ddram_address(lcd, 0x40));
	SAY(charlcd_read_data(lcd, read, 2));
	SAY_TEXT((const char *)read);
}

int main(void)
{
	struct charlcd *first = charlcd_new();
	/* Calling it would read the buses of the machine that runs the test. */
	int (*volatile scan)(charlcd_scan_fn *, void *) = charlcd_scan;
	enum charlcd_button button;
	int fd;
	int timeout;

	settings(first);

	struct charlcd *lcd = charlcd_clone(first);

	charlcd_free(first);
	drawing(lcd);
	frames(lcd);
	instructions(lcd);
	SAY(charlcd_read_button(lcd, &button));
	charlcd_button_wait(lcd, &fd, &timeout);
	SAY(fd);
	SAY(timeout);
	SAY(scan != NULL);
	SAY(charlcd_count(lcd, CHARLCD_COUNT_BYTES) > 0);
	SAY(charlcd_count(lcd, CHARLCD_COUNT_ERRORS));
	SAY(charlcd_count(lcd, CHARLCD_COUNT_BREACHES));
	charlcd_close(lcd);
	charlcd_free(lcd);
	return 0;
}
