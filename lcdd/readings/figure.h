/* SPDX-License-Identifier: MIT */
/* Numbers as people and scripts write them, and as a small display shows them. */
#ifndef LCDD_READINGS_FIGURE_H
#define LCDD_READINGS_FIGURE_H

#define FIGURE_SHORT_SIZE 5

/* Reads 42, -3.5, 3,5, 1e3 or 1.2M from the start of `text`, and says where it ends. Else NAN. */
double figure_scan(const char *text, const char **end);

/* The number that a value stands for, which a unit or more words may follow. Else NAN. */
double figure_in(const char *text);

/* Writes an amount in at most four characters (999, 1.2K, 12M), and returns `text`. */
const char *figure_format_short(double amount, char text[FIGURE_SHORT_SIZE]);

#endif
