/* SPDX-License-Identifier: MIT */
/*
 * A config either fails with its file's name, or prints as one that loads as the same. What follows
 * a record separator (0x1e) goes into a drop-in.
 */
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "common/base/textfile.h"
#include "lcdd/config/config.h"
#include "tests/fuzz/fuzz.h"

#define RECORD_SEPARATOR 0x1e

static char folder[] = "/tmp/lcdd-fuzz-XXXXXX";
static char main_file[64];
static char drop_ins[64];
static char drop_in[64];
static char printed_file[64];

static void remove_files(void)
{
	unlink(drop_in);
	unlink(main_file);
	unlink(printed_file);
	rmdir(drop_ins);
	rmdir(folder);
}

static void make_folder(void)
{
	require(mkdtemp(folder));
	snprintf(main_file, sizeof(main_file), "%s/lcdd.conf", folder);
	snprintf(drop_ins, sizeof(drop_ins), "%s/lcdd.conf.d", folder);
	snprintf(drop_in, sizeof(drop_in), "%s/lcdd.conf.d/a.conf", folder);
	snprintf(printed_file, sizeof(printed_file), "%s/printed.conf", folder);
	require(!mkdir(drop_ins, 0700));
	atexit(remove_files);
}

static void save(const char *path, const void *bytes, size_t size)
{
	/* Some file systems flush a file that is overwritten in place, which is slow. */
	unlink(path);

	FILE *file = fopen(path, "we");

	require(file && fwrite(bytes, 1, size, file) == size && !fclose(file));
}

/* `rom` opens a file, and the fuzzer has no business outside its own folder. */
static bool leaves_the_folder(const uint8_t *data, size_t size)
{
	struct failure failure;
	bool leaves = false;
	char *text;

	if (textfile_decode((const char *)data, size, NULS_REFUSED, &text, &failure))
		return false;
	for (const char *at = strcasestr(text, "rom"); at; at = strcasestr(at + 1, "rom"))
		leaves |= at[strcspn(at, "/\n")] == '/';
	free(text);
	return leaves;
}

/* NULL if it does not load. */
static char *load_and_print(const char *path, bool simulate)
{
	struct failure failure;
	struct config *config =
		config_load(&(struct config_source){ path, simulate, NULL }, &failure);
	char *text;
	size_t size;

	if (!config) {
		require(!strncmp(failure.text, path, strlen(path)) &&
			!strchr(failure.text, '\033'));
		return NULL;
	}

	FILE *out = open_memstream(&text, &size);

	config_print(config, out);
	fclose(out);
	config_free(config);
	return text;
}

static bool loads_and_round_trips(bool simulate)
{
	char *first = load_and_print(main_file, simulate);

	if (!first)
		return false;
	save(printed_file, first, strlen(first));

	char *second = load_and_print(printed_file, simulate);

	require(second && !strcmp(first, second));
	free(first);
	free(second);
	return true;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	const uint8_t *separator = memchr(data, RECORD_SEPARATOR, size);
	size_t main_size = separator ? (size_t)(separator - data) : size;
	size_t rest = main_size + (separator ? 1 : 0);

	if (leaves_the_folder(data, main_size) || leaves_the_folder(data + rest, size - rest))
		return 0;
	if (!*main_file)
		make_folder();
	save(main_file, data, main_size);
	save(drop_in, data + rest, size - rest);

	bool suits_hardware = loads_and_round_trips(false);

	require(loads_and_round_trips(true) || !suits_hardware);
	return 0;
}
