/* SPDX-License-Identifier: MIT */
#include "lcdd/setup/trial.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sysexits.h>

#include "common/program/alloc.h"
#include "lcdd/setup/dialogue.h"

void trial_init(struct trial *trial)
{
	size_t count = 0;

	while (charlcd_key(count))
		count++;
	*trial = (struct trial){ required(charlcd_new()), xcalloc(count, sizeof(char *)) };
}

void trial_release(struct trial *trial)
{
	for (size_t i = 0; charlcd_key(i); i++)
		free(trial->given[i]);
	free(trial->given);
	charlcd_free(trial->lcd);
}

bool trial_set(struct trial *trial, const char *key, const char *value)
{
	charlcd_close(trial->lcd);
	if (charlcd_set(trial->lcd, key, value) < 0)
		return false;
	for (size_t i = 0; charlcd_key(i); i++) {
		if (strcmp(charlcd_key(i), key) == 0) {
			free(trial->given[i]);
			trial->given[i] = *value ? xstrdup(value) : NULL;
		}
	}
	return true;
}

struct trial_value trial_value_of(const struct trial *trial, const char *key)
{
	struct trial_value value = { "" };

	if (charlcd_get_detected(trial->lcd, key, value.text, sizeof(value.text)) < 0)
		value.text[0] = '\0';
	return value;
}

void trial_check(const struct trial *trial, int result)
{
	if (result < 0)
		give_up(result == -EACCES || result == -EPERM ? EX_NOPERM : EX_IOERR, "%s",
			charlcd_error(trial->lcd));
}

bool trial_reads_back(const struct trial *trial)
{
	trial_check(trial, charlcd_open(trial->lcd));
	return charlcd_read_status(trial->lcd, NULL, NULL) != -EOPNOTSUPP;
}

void trial_show(const struct trial *trial, enum trial_pattern pattern)
{
	struct charlcd_frame *frame = required(charlcd_frame_new(trial->lcd));
	const char *caption;
	int result = charlcd_open(trial->lcd);

	charlcd_frame_put_pattern(frame, pattern, &caption);
	if (result >= 0)
		result = charlcd_draw(trial->lcd, frame);
	charlcd_frame_free(frame);
	trial_check(trial, result);
}
