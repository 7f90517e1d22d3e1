/* SPDX-License-Identifier: MIT */
/* A command's words, taken one by one. A bad one ends the program. */
#ifndef TESTS_STANDIN_WORDS_H
#define TESTS_STANDIN_WORDS_H

#include "tests/standin/machine.h"

void words_init(char **list);

/* The next word that has not been taken. `what` names it if it is missing. */
const char *take_word(const char *what);

/* The value of a word KEY=VALUE, or `fallback`. */
const char *take_option(const char *key, const char *fallback);
unsigned int take_number(const char *key, unsigned int fallback, unsigned int limit);
bool take_flag(const char *key, bool fallback);

/* Refuses any word that is left. */
void words_end(void);

/* Decimal or 0x hexadecimal, below `limit`. */
unsigned int parse_number(const char *text, unsigned int limit);

/* A name such as EIO, or 0 for none. */
int parse_errno(const char *text);

/* The panel that the next word names. */
struct peripheral *take_peripheral(struct machine *machine);

#endif
