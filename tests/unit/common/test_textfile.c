/* SPDX-License-Identifier: MIT */
#include "tests/unit/checks.h"

#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

#include "common/base/macros.h"
#include "common/base/textfile.h"

#define BYTES(literal) literal, sizeof(literal) - 1

static struct failure failure;

static void decodes_to(const char *bytes, size_t size, const char *expected)
{
	char *text;

	assert_int_equal(textfile_decode(bytes, size, NULS_END_STRINGS, &text, &failure), 0);
	assert_string_equal(text, expected);
	free(text);
}

static void is_refused(const char *bytes, size_t size, const char *reason)
{
	char *text;

	assert_int_equal(textfile_decode(bytes, size, NULS_END_STRINGS, &text, &failure), -EILSEQ);
	assert_contains(failure.text, reason);
}

TEST(reads_each_encoding_with_and_without_its_mark)
{
	static const struct {
		size_t mark;
		const char *bytes;
		size_t size;
	} files[] = {
		{ 3, BYTES("\xef\xbb\xbf"
			   "3°C\n") },
		{ 0, BYTES("3\xb0"
			   "C\n") },
		{ 2, BYTES("\xff\xfe"
			   "3\0\xb0\0C\0\n\0") },
		{ 2, BYTES("\xfe\xff\0"
			   "3\0\xb0\0C\0\n") },
		{ 4, BYTES("\xff\xfe\0\0"
			   "3\0\0\0\xb0\0\0\0C\0\0\0\n\0\0\0") },
		{ 4, BYTES("\0\0\xfe\xff\0\0\0"
			   "3\0\0\0\xb0\0\0\0C\0\0\0\n") },
	};

	for (size_t i = 0; i < ARRAY_SIZE(files); i++) {
		decodes_to(files[i].bytes, files[i].size, "3°C\n");
		decodes_to(files[i].bytes + files[i].mark, files[i].size - files[i].mark, "3°C\n");
	}
	decodes_to(BYTES("\xff\xfe\x3c\xd8\x21\xdf"), "🌡");
	decodes_to(BYTES("\x80\x80\x80 and µ"), "€€€ and µ");
	decodes_to(BYTES(""), "");
}

TEST(evens_out_line_ends_and_drops_leftovers)
{
	decodes_to(BYTES("a\r\nb\rc\n\r\n\rd"), "a\nb\nc\n\n\nd");
	decodes_to(BYTES("a\n\xef\xbb\xbfsize\r\n\x1a"), "a\nsize\n");
}

TEST(refuses_what_is_not_text_with_its_line)
{
	is_refused(BYTES("one\r\ntwo\0 three\n"), "line 2 holds a NUL");
	is_refused(BYTES("\xff\xfe\n\0\x3c\xd8x\0"), "line 2 is damaged UTF-16");
	is_refused(BYTES("\xff\xfex\0y"), "line 1 is damaged UTF-16");
	is_refused(BYTES("\xff\xfe\0\0\0\0\x11\0"), "damaged UTF-32");
}

static int read_piped(const char *bytes, size_t limit, char **text)
{
	int ends[2];

	assert_int_equal(pipe(ends), 0);
	assert_int_equal(write(ends[1], bytes, strlen(bytes)), strlen(bytes));
	close(ends[1]);

	int result = textfile_read_fd(ends[0], limit, text, &failure);

	close(ends[0]);
	return result;
}

TEST(reads_up_to_the_limit_and_no_further)
{
	char *text;

	assert_int_equal(read_piped("12345", 5, &text), 0);
	assert_string_equal(text, "12345");
	free(text);
	assert_int_equal(read_piped("123456", 5, &text), -EFBIG);
	assert_int_equal(textfile_read("/dev/zero", 100000, &text, &failure), -EFBIG);
	assert_string_equal(failure.text, "/dev/zero: longer than the limit of 100000 bytes");
}

TEST(names_the_file_that_cannot_be_read)
{
	char *text;

	assert_int_equal(textfile_read("tests/absent", 10, &text, &failure), -ENOENT);
	assert_contains(failure.text, "tests/absent: No such file");
	assert_int_equal(textfile_read(".", 10, &text, &failure), -EISDIR);
}

TEST(nuls_may_end_strings_but_not_in_a_saved_file)
{
	char *text;

	decodes_to(BYTES("Raspberry Pi 4 Model B\0"), "Raspberry Pi 4 Model B\n");
	decodes_to(BYTES("raspberrypi,4\0brcm,bcm2711\0"), "raspberrypi,4\nbrcm,bcm2711\n");
	decodes_to(BYTES("padded\0\0\0\0\0\0"), "padded\n");
	decodes_to(BYTES("model\0\nand more\n"), "model\nand more\n");
	decodes_to(BYTES("\xff\xfeP\0i\0\0\0"), "Pi\n");
	is_refused(BYTES("\177ELF\2\1\1\0\0\0"), "not a text file");
	assert_int_equal(textfile_decode(BYTES("size = 2\0\0"), NULS_REFUSED, &text, &failure),
			 -EILSEQ);
}

TEST(the_limit_does_not_count_against_an_encoding)
{
	char *text;

	assert_int_equal(read_piped("\xff\xfe\x16\x04\x16\x04", 4, &text), 0);
	assert_string_equal(text, "ЖЖ");
	free(text);
	assert_int_equal(read_piped("\xff\xfe\x16\x04\x16\x04", 3, &text), -EFBIG);
	assert_int_equal(read_piped("\x80\x80", 2, &text), 0);
	assert_string_equal(text, "€€");
	free(text);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(reads_each_encoding_with_and_without_its_mark),
		cmocka_unit_test(evens_out_line_ends_and_drops_leftovers),
		cmocka_unit_test(refuses_what_is_not_text_with_its_line),
		cmocka_unit_test(reads_up_to_the_limit_and_no_further),
		cmocka_unit_test(names_the_file_that_cannot_be_read),
		cmocka_unit_test(nuls_may_end_strings_but_not_in_a_saved_file),
		cmocka_unit_test(the_limit_does_not_count_against_an_encoding),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
