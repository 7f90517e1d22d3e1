/* SPDX-License-Identifier: MIT */
#include "lcdd/lcdproc/tokens.h"

#include <stdlib.h>
#include <string.h>

#include "common/base/macros.h"

#define BLANKS " \t"

static char unescape(char byte)
{
	switch (byte) {
	case 'n':
		return '\n';
	case 'r':
		return '\r';
	case 't':
		return '\t';
	default:
		return byte;
	}
}

/* A quote may open anywhere in a token, and closing it ends the token. Returns what follows. */
static char *take_token(char *start)
{
	char *in = start;
	char *out = start;
	char closer = '\0';

	while (*in) {
		char byte = *in++;

		if (closer ? byte == closer : strchr(BLANKS, byte) != NULL) {
			closer = '\0';
			break;
		}
		if (byte == '\\' && !*in)
			return NULL;
		if (byte == '\\')
			*out++ = unescape(*in++);
		else if (!closer && (byte == '"' || byte == '{'))
			closer = byte == '{' ? '}' : '"';
		else
			*out++ = byte;
	}
	*out = '\0';
	return closer ? NULL : in;
}

bool lp_tokens_split(char *line, struct lp_tokens *tokens)
{
	tokens->count = 0;
	while (line) {
		line += strspn(line, BLANKS);
		if (!*line)
			return true;
		if (tokens->count == LP_MAX_TOKENS)
			return false;
		tokens->token[tokens->count++] = line;
		line = take_token(line);
	}
	return false;
}

int lp_number(const char *token)
{
	long value = strtol(token, NULL, 10);

	return (int)MAX(MIN(value, LP_MAX_NUMBER), -LP_MAX_NUMBER);
}

const char *lp_undashed(const char *token)
{
	return token + (token[0] == '-');
}

int lp_keyword(const char *token, const char *const *words)
{
	for (int i = 0; words[i]; i++)
		if (strcmp(token, words[i]) == 0)
			return i;
	return -1;
}
