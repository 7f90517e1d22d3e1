/* SPDX-License-Identifier: MIT */
/* Config files for tests, in a scratch folder that is also the working directory. */
#ifndef TESTS_UNIT_CONFIG_FILES_H
#define TESTS_UNIT_CONFIG_FILES_H

#include "lcdd/config/config.h"

#define A_DISPLAY "[display]\nbus = 1\n"
#define A_SCREEN A_DISPLAY "[screen s]\n"

/* For cmocka_run_group_tests(). The folder has an empty lcdd.conf.d. */
int enter_scratch_folder(void **state);
int leave_scratch_folder(void **state);

void save_file(const char *path, const char *text);

/* These check that it loads, and that it prints as a config that prints the same. Last one call. */
const struct config *load_from(const struct config_source *source);
const struct config *load_text(const char *text); /* saved as lcdd.conf */

/* What the last of those printed. */
const char *load_printout(void);

/* Checks that lcdd.conf with this text fails, with a message that starts with `message`. */
void load_refused(const char *text, const char *message);

#endif
