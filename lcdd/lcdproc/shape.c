/* SPDX-License-Identifier: MIT */
#include "lcdd/lcdproc/shape.h"

#include <string.h>

#include "common/base/macros.h"
#include "lcdd/lcdproc/icons.h"
#include "lcdd/lcdproc/tokens.h"

/*
 * A letter for each argument. x, y, r, b, w and h are coordinates and sizes, and n is a digit;
 * these must start with a digit. v is a value and s a speed, d a scroller's direction and f a
 * frame's, t is text and i an icon. A pbar has up to two labels after its arguments.
 */
static const struct form {
	const char *name;
	const char *arguments;
} forms[] = {
	[LP_STRING] = { "string", "xyt" },
	[LP_TITLE] = { "title", "t" },
	[LP_HBAR] = { "hbar", "xyv" },
	[LP_VBAR] = { "vbar", "xyv" },
	[LP_PBAR] = { "pbar", "xywv" },
	[LP_ICON] = { "icon", "xyi" },
	[LP_SCROLLER] = { "scroller", "xyrbdst" },
	[LP_FRAME] = { "frame", "xyrbwhfs" },
	[LP_NUM] = { "num", "xn" },
};

int lp_widget_type(const char *word)
{
	for (size_t i = 0; i < ARRAY_SIZE(forms); i++)
		if (strcmp(word, forms[i].name) == 0)
			return (int)i;
	return -1;
}

static const char *read_unsigned(int *value, const char *token, const char *refusal)
{
	*value = lp_number(token);
	return token[0] >= '0' && token[0] <= '9' ? NULL : refusal;
}

static const char *read_coordinate(int *coordinate, const char *token)
{
	return read_unsigned(coordinate, token, "Invalid coordinates");
}

static const char *read_direction(struct lp_shape *shape, const char *token, const char *allowed)
{
	if (!token[0] || !strchr(allowed, token[0]))
		return "Invalid direction";
	shape->direction = (unsigned char)token[0];
	return NULL;
}

static const char *read_icon(struct lp_shape *shape, const char *token)
{
	const char *text = lp_icon_text(token);

	if (!text)
		return "Invalid icon name";
	charset_add(CHARSET_TEXT, &shape->text, text);
	return NULL;
}

static const char *read_argument(struct lp_shape *shape, enum charset charset, char letter,
				 const char *token)
{
	switch (letter) {
	case 'x':
		return read_coordinate(&shape->x, token);
	case 'y':
		return read_coordinate(&shape->y, token);
	case 'r':
		return read_coordinate(&shape->right, token);
	case 'b':
		return read_coordinate(&shape->bottom, token);
	case 'w':
		return read_coordinate(&shape->width, token);
	case 'h':
		return read_coordinate(&shape->height, token);
	case 'n':
		return read_unsigned(&shape->value, token, "Invalid number");
	case 'd':
		return read_direction(shape, token, "hvm");
	case 'f':
		return read_direction(shape, token, "hv");
	case 'i':
		return read_icon(shape, token);
	case 'v':
		shape->value = MAX(lp_number(token), 0);
		return NULL;
	case 's':
		shape->speed = lp_number(token);
		return NULL;
	default:
		charset_add(charset, &shape->text, token);
		return NULL;
	}
}

static void read_labels(struct lp_shape *shape, enum charset charset, char *const *label,
			size_t count)
{
	if (!count)
		charset = CHARSET_TEXT;
	charset_add(charset, &shape->text, count ? label[0] : "[");
	shape->left_label = shape->text.length;
	if (count != 1)
		charset_add(charset, &shape->text, count ? label[1] : "]");
}

struct lp_refusal lp_shape_read(struct lp_shape *shape, enum lp_widget_type type,
				enum charset charset, char *const *argument, size_t count)
{
	const char *letters = forms[type].arguments;
	size_t needed = strlen(letters);

	*shape = (struct lp_shape){ .x = 1, .y = 1 };
	if (count < needed || count > needed + (type == LP_PBAR ? 2 : 0))
		return (struct lp_refusal){ "Wrong number of arguments", false };
	/* Text is always the last argument, so nothing has been allocated when one is refused. */
	for (size_t i = 0; i < needed; i++) {
		const char *reason = read_argument(shape, charset, letters[i], argument[i]);

		if (reason)
			return (struct lp_refusal){ reason, type == LP_HBAR || type == LP_VBAR ||
								    type == LP_NUM };
	}
	if (type == LP_PBAR)
		read_labels(shape, charset, argument + needed, count - needed);
	return (struct lp_refusal){ NULL, false };
}
