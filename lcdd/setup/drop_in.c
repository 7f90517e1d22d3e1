/* SPDX-License-Identifier: MIT */
#include "lcdd/setup/drop_in.h"

#include <libgen.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <sysexits.h>
#include <unistd.h>

#include "common/inifile/value.h"
#include "common/program/alloc.h"
#include "common/program/log.h"
#include "lcdd/config/config.h"
#include "lcdd/config/reader.h"
#include "lcdd/os/directory.h"
#include "lcdd/os/file.h"
#include "lcdd/setup/dialogue.h"

#define FILE_NAME "10-hardware.conf"

static void choose_display(struct drop_in *drop_in)
{
	const struct document *earlier = &drop_in->earlier;
	const struct section **displays = xcalloc(earlier->section_count + 1, sizeof(struct section *));
	unsigned int count = 0;

	for (size_t i = 0; i < earlier->section_count; i++)
		if (earlier->sections[i].kind == SECTION_DISPLAY)
			displays[count++] = &earlier->sections[i];
	for (size_t i = 0; count > 1 && i < count; i++)
		offer(i + 1, displays[i]->name);
	drop_in->display =
		displays[count > 1 ? ask_number("Which display is this?", 1, count, 1) - 1 : 0];
	free(displays);
}

static void check_writable(const struct drop_in *drop_in)
{
	/* Without the folder, the config's own stands for it. */
	char *parent = xstrdup(drop_in->config_path);
	int error = access(drop_in->folder, W_OK) == 0 ? 0 : errno;

	if (error == ENOENT)
		error = access(dirname(parent), W_OK) == 0 ? 0 : errno;
	free(parent);
	if (error)
		give_up(error == EACCES ? EX_NOPERM : EX_IOERR, "cannot write to %s: %s%s",
			drop_in->folder, strerror(error),
			error == EACCES ? "; try sudo lcdd --setup" : "");
}

void drop_in_prepare(struct drop_in *drop_in, const char *config_path)
{
	struct failure failure;

	*drop_in = (struct drop_in){ .config_path = config_path,
				     .folder = xasprintf("%s.d", config_path),
				     .path = xasprintf("%s.d/" FILE_NAME, config_path) };
	if (reader_read(&drop_in->earlier, config_path, FILE_NAME, &failure) < 0)
		give_up(EX_CONFIG, "%s", failure.text);
	check_writable(drop_in);
	choose_display(drop_in);
}

void drop_in_release(struct drop_in *drop_in)
{
	document_release(&drop_in->earlier);
	free(drop_in->folder);
	free(drop_in->path);
}

static const char *display_name(const struct drop_in *drop_in)
{
	return drop_in->display ? drop_in->display->name : UNNAMED_SECTION;
}

/* Buttons have nothing to do with the panel. `chip` is where their lines are. */
static bool is_for_buttons(const char *key)
{
	return strncmp(key, "button_", strlen("button_")) == 0 || strcmp(key, "chip") == 0;
}

/* Any other hardware key of an earlier file is taken back, so what runs is what was tried. */
static bool is_left_over(const struct drop_in *drop_in, const char *key)
{
	const struct entry *entry = drop_in->display ? section_find(drop_in->display, key) : NULL;

	return entry && entry->value && !is_for_buttons(key);
}

static void compose(const struct drop_in *drop_in, const struct trial *trial, struct buffer *text)
{
	FILE *out = required(open_memstream(&text->data, &text->length));
	const char *name = display_name(drop_in);
	bool named = strcasecmp(name, UNNAMED_SECTION) != 0;
	const char *key;

	fprintf(out, "# Written by lcdd --setup. lcdd.conf(5) describes the keys.\n[display%s%s]\n",
		named ? " " : "", named ? name : "");
	for (size_t i = 0; (key = charlcd_key(i)); i++) {
		if (trial->given[i])
			value_print(out, key, trial->given[i], VALUE_WORD);
		else if (is_left_over(drop_in, key))
			fprintf(out, "%s =\n", key);
	}
	fclose(out);
}

static int save(const struct drop_in *drop_in, const struct buffer *text)
{
	sigset_t all;
	sigset_t before;

	/* The service is not root, and must read it. Ctrl-C must not leave the temporary file. */
	umask(022);
	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &before);

	int result = directory_make(drop_in->folder);

	if (result == 0)
		result = file_replace(drop_in->path, text, 0644, true);
	sigprocmask(SIG_SETMASK, &before, NULL);
	return result;
}

void drop_in_write(const struct drop_in *drop_in, const struct trial *trial)
{
	struct buffer text = { 0 };
	struct stat status;
	bool exists = lstat(drop_in->path, &status) == 0;

	compose(drop_in, trial, &text);
	printf("\n%s\n", text.data);
	say(exists ? "There is a %s already." : "This goes into %s.", drop_in->path);
	if (exists ? !ask_yes("Replace it with this?", USUALLY_NO)
		   : !ask_yes("Write it?", USUALLY_YES))
		give_up(SETUP_ABANDONED, "nothing was written");

	int result = save(drop_in, &text);

	buffer_release(&text);
	if (result < 0)
		give_up(EX_IOERR, "cannot write %s: %s", drop_in->path, strerror(-result));
}

static const char *overridden_key(const struct charlcd *hardware, const struct trial *trial)
{
	const char *key;

	for (size_t i = 0; (key = charlcd_key(i)); i++) {
		char tried[TRIAL_VALUE_SIZE] = "";
		char loaded[TRIAL_VALUE_SIZE] = "";

		charlcd_get(trial->lcd, key, tried, sizeof(tried));
		charlcd_get(hardware, key, loaded, sizeof(loaded));
		if (trial->given[i] && strcmp(tried, loaded) != 0)
			return key;
	}
	return NULL;
}

bool drop_in_is_in_force(const struct drop_in *drop_in, const struct trial *trial)
{
	struct failure failure;
	struct config *config =
		config_load(&(struct config_source){ .path = drop_in->config_path }, &failure);
	const char *key = NULL;

	if (!config) {
		log_line(LEVEL_ERROR, "the file is written, but: %s", failure.text);
		return false;
	}
	for (size_t i = 0; i < config->display_count; i++)
		if (strcasecmp(config->displays[i].name, display_name(drop_in)) == 0)
			key = overridden_key(config->displays[i].hardware, trial);
	if (key)
		log_line(LEVEL_ERROR, "the file is written, but a later one in %s overrides its %s",
			 drop_in->folder, key);
	config_free(config);
	return !key;
}
