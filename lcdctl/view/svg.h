/* SPDX-License-Identifier: MIT */
/* A picture as an SVG image of the whole module. */
#ifndef LCDCTL_VIEW_SVG_H
#define LCDCTL_VIEW_SVG_H

#include "common/buffer.h"
#include "lcdctl/view/picture.h"

/* It holds shapes alone, with no text from the display and nothing that needs a font. */
void svg_draw(const struct picture *picture, struct buffer *svg);

#endif
