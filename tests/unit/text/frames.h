/* SPDX-License-Identifier: MIT */
/* Making frames and reading them back as strings, for tests. */
#ifndef TESTS_UNIT_TEXT_FRAMES_H
#define TESTS_UNIT_TEXT_FRAMES_H

#include "tests/unit/checks.h"

#include "common/base/macros.h"
#include "lib/frame/frame.h"

struct rom rom_named(const char *name);
struct charlcd_frame *frame_for(const char *rom, unsigned int columns, unsigned int rows);
struct charlcd_frame *tall_frame_for(const char *rom, unsigned int columns);

/* These strings last until the next call. A row comes without its trailing spaces. */
const char *utf8_of(const uint32_t *characters, size_t count);
const char *row_text(struct charlcd_frame *frame, unsigned int row);

#endif
