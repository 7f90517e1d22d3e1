/* SPDX-License-Identifier: MIT */
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sysexits.h>

#include "common/base/choice.h"
#include "lcdctl/commands.h"
#include "lcdctl/exchange.h"
#include "lcdctl/output.h"
#include "lcdctl/view/svg.h"

static int check_file_type(const char *path, struct failure *failure)
{
	static const char *const others[] = { ".png", ".jpg",  ".jpeg", ".gif",
					      ".bmp", ".webp", ".pdf",	NULL };
	const char *extension = strrchr(path, '.');

	if (extension && choice_find(others, extension) >= 0)
		return fail(failure, EX_USAGE,
			    "a screenshot is SVG, not %s; name it FILE.svg, "
			    "and convert that with a tool such as rsvg-convert",
			    extension);
	return 0;
}

static int fetch(struct client *client, const struct request *request, struct image *image,
		 struct failure *failure)
{
	struct request bare = *request;
	const char *data = NULL;

	bare.operand_count = 0;
	int code = exchange_start(client, &bare, failure);
	if (!code)
		code = exchange_next(client, PATIENCE_MS, &data, failure);
	if (!code)
		code = image_parse(data, image, failure);
	while (!code && data)
		code = exchange_next(client, PATIENCE_MS, &data, failure);
	return code;
}

static int save(const char *path, const char *svg, struct failure *failure)
{
	if (!strcmp(path, "-")) {
		fputs(svg, stdout);
		return output_flush(failure);
	}
	FILE *file = fopen(path, "we");
	if (file) {
		bool written = fputs(svg, file) != EOF;

		if (!fclose(file) && written)
			return 0;
	}
	int error = errno;
	return fail(failure, error == EACCES ? EX_NOPERM : EX_IOERR, "cannot write %s: %s", path,
		    strerror(error));
}

int perform_screenshot(struct client *client, const struct request *request,
		       struct failure *failure)
{
	const char *path = request->operands[0];
	struct buffer svg = { 0 };
	struct image image;
	int code = check_file_type(path, failure);

	if (!code)
		code = fetch(client, request, &image, failure);
	if (code)
		return code;
	if (!image.online)
		output_complain("warning: ", "the display is offline; this is what it would show");
	svg_draw(&image, &svg);
	code = save(path, buffer_text(&svg), failure);
	buffer_release(&svg);
	return code;
}
