/* SPDX-License-Identifier: MIT */
#include "lcdd/definitions/glyphs.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "common/program/alloc.h"
#include "common/protocol/name.h"
#include "common/protocol/protocol.h"
#include "lcdd/definitions/table.h"

/* What `dump` prints for a user's glyph. No ROM has it, so without a slot it shows as '?'. */
#define GLYPH_MARK 0x25a3

struct glyphs {
	struct table table;
};

struct glyphs *glyphs_new(void)
{
	struct glyphs *glyphs = xcalloc(1, sizeof(*glyphs));

	glyphs->table.item_size = sizeof(struct named_glyph);
	return glyphs;
}

void glyphs_free(struct glyphs *glyphs)
{
	table_release(&glyphs->table);
	free(glyphs);
}

size_t glyphs_count(const struct glyphs *glyphs)
{
	return glyphs->table.count;
}

const struct named_glyph *glyphs_at(const struct glyphs *glyphs, size_t index)
{
	return table_at(&glyphs->table, index);
}

const struct glyph *glyphs_get(const struct glyphs *glyphs, const char *name)
{
	const struct named_glyph *item = table_find(&glyphs->table, name);

	return item ? &item->glyph : NULL;
}

bool glyphs_find(const struct glyphs *glyphs, const char *name, struct cell *cell)
{
	const struct glyph *glyph = glyphs_get(glyphs, name);
	uint32_t character = glyph ? GLYPH_MARK : charlcd_icon_char(name);

	if (!character)
		return false;
	*cell = cell_of(character);
	if (glyph) {
		cell->kind = CELL_USER_GLYPH;
		memcpy(cell->dots, glyph->dots, glyph->height);
	}
	return true;
}

int glyphs_check_name(const struct glyphs *glyphs, const char *name, struct failure *failure)
{
	if (glyphs->table.count >= MAX_GLYPHS && !glyphs_get(glyphs, name))
		return fail(
			failure, -EINVAL,
			"the limit of %d glyphs is reached; remove some with 'lcdctl glyph delete'",
			MAX_GLYPHS);
	return name_check("glyph", name, failure);
}

void glyphs_put(struct glyphs *glyphs, const char *name, const struct glyph *glyph)
{
	struct named_glyph *item = table_find(&glyphs->table, name);

	if (glyph && !item)
		item = table_add(&glyphs->table, name);
	if (glyph)
		item->glyph = *glyph;
	else if (item)
		table_remove(&glyphs->table, item);
}
