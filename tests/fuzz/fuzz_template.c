/* SPDX-License-Identifier: MIT */
/* The input is a template, and after a newline the value of the variable v. */
#include <string.h>

#include "common/program/alloc.h"
#include "lcdd/template/syntax.h"
#include "tests/fuzz/fuzz.h"

static void ignore_change(void *data)
{
	(void)data;
}

static void render(struct template *parsed, struct panel_size room)
{
	struct template_output output = { 0 };

	template_render(parsed, room, clock_now(), &output);
	require(output.line_count >= 1 && output.line_count <= room.rows);
	for (unsigned int n = 0; n < output.line_count; n++) {
		require(output.lines[n].length == output.lines[0].length);
		for (size_t i = 0; i < output.lines[n].length; i++)
			require(output.lines[n].cells[i].character >= ' ');
	}
	for (size_t n = 0; n < TEMPLATE_MAX_LINES; n++)
		line_release(&output.lines[n]);
}

static void draw(const char *text, const char *value)
{
	struct loop *loop = loop_new();
	struct variables *variables = variables_new();
	struct glyphs *glyphs = glyphs_new();
	struct sources *sources = sources_new(loop, variables, glyphs, ignore_change, NULL);
	struct failure failure;
	struct template *parsed = template_new(sources, text, TEMPLATE_BY_CLIENT, &failure);

	require(parsed);
	if (value && variables_set(variables, "v", value, NEVER, &failure) == 0)
		sources_variable_set(sources, "v");
	render(parsed, (struct panel_size){ 8, 1, 11 });
	render(parsed, (struct panel_size){ 16, 2, 8 });
	render(parsed, (struct panel_size){ 40, 4, 8 });
	template_free(parsed);
	sources_free(sources);
	glyphs_free(glyphs);
	variables_free(variables);
	loop_free(loop);
}

/* Whether drawing it leaves this machine's mounts, sensors and network alone. */
static bool reads_nothing(const struct syntax *syntax)
{
	bool nothing = true;

	for (size_t i = 0; i < syntax->field_count; i++) {
		require(syntax->fields[i].source->reading != READING_FILE);
		nothing &= syntax->fields[i].source->kind != SOURCE_READING;
	}
	return nothing;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	char *input = xstrndup(size ? (const char *)data : "", size);
	char *value = input;
	const char *text = strsep(&value, "\n");
	struct failure failure;
	struct syntax syntax;

	if (syntax_parse(text, TEMPLATE_BY_CLIENT, &syntax, &failure) < 0) {
		size_t column = strtoul(failure.text + strlen("column "), NULL, 10);

		require(column >= 1 && column <= strlen(text) + 1);
	} else if (reads_nothing(&syntax)) {
		draw(text, value);
	}
	syntax_release(&syntax);
	if (template_check(text, TEMPLATE_BY_CONFIG, &failure) < 0)
		require(strncmp(failure.text, "column ", strlen("column ")) == 0);
	free(input);
	return 0;
}
