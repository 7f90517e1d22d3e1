/* SPDX-License-Identifier: MIT */
/* The sysfs files of a kernel LED or PWM channel. */
#ifndef LIB_LIGHT_ATTRIBUTE_H
#define LIB_LIGHT_ATTRIBUTE_H

#include "lib/light/driver.h"

#define ATTRIBUTE_SIZE 128

/* The start of the file's first line, or "" if it cannot be read. */
char *attribute_text(const char *folder, const char *name, char text[ATTRIBUTE_SIZE]);

/* 0 if it cannot be read. */
uint32_t attribute_number(const char *folder, const char *name);

/* For a file in light->folder. A failure says what would let the process write there. */
int attribute_write(struct light *light, const char *name, const char *text);
int attribute_write_number(struct light *light, const char *name, uint32_t number);

#endif
