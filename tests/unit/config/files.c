/* SPDX-License-Identifier: MIT */
#include "tests/unit/checks.h"

#include <ftw.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "tests/unit/config/files.h"

static char folder[] = "/tmp/lcdd-config-XXXXXX";
static const struct config_source usual = { .path = "lcdd.conf" };
static struct config *loaded;
static char *printout;

int enter_scratch_folder(void **state __attribute__((unused)))
{
	return !mkdtemp(folder) || chdir(folder) || mkdir("lcdd.conf.d", 0700);
}

static int remove_one(const char *path, const struct stat *status, int type, struct FTW *walk)
{
	(void)status, (void)type, (void)walk;
	return remove(path);
}

int leave_scratch_folder(void **state __attribute__((unused)))
{
	config_free(loaded);
	free(printout);
	return nftw(folder, remove_one, 4, FTW_DEPTH | FTW_PHYS);
}

void save_file(const char *path, const char *text)
{
	FILE *file = fopen(path, "we");

	assert_non_null(file);
	fputs(text, file);
	assert_int_equal(fclose(file), 0);
}

static char *load_and_print(const struct config_source *source, struct config **config)
{
	struct failure failure;
	char *text;
	size_t size;

	*config = config_load(source, &failure);
	if (!*config)
		assert_string_equal(failure.text, "no failure");

	FILE *out = open_memstream(&text, &size);

	config_print(*config, out);
	fclose(out);
	return text;
}

const struct config *load_from(const struct config_source *source)
{
	struct config *config;
	char *text = load_and_print(source, &config);

	config_free(loaded);
	free(printout);
	loaded = config;
	printout = text;

	save_file("printed.conf", printout);
	text = load_and_print(&(struct config_source){ "printed.conf", source->simulate, NULL },
			      &config);
	assert_string_equal(text, printout);
	config_free(config);
	free(text);
	return loaded;
}

const struct config *load_text(const char *text)
{
	save_file(usual.path, text);
	return load_from(&usual);
}

const char *load_printout(void)
{
	return printout;
}

void load_refused(const char *text, const char *message)
{
	struct failure failure;

	save_file(usual.path, text);
	assert_null(config_load(&usual, &failure));
	if (strncmp(failure.text, message, strlen(message)) != 0)
		assert_string_equal(failure.text, message);
}
