/* SPDX-License-Identifier: MIT */
/* Writes numbers for a small display. Each function returns `text`. */
#ifndef LCDD_READINGS_NUMERAL_H
#define LCDD_READINGS_NUMERAL_H

#define NUMERAL_SIZE 32
#define MAX_DECIMALS 9
#define ANY_DECIMALS (-1) /* as many as suit the number */

/* Rounds a half away from zero, as people do. */
double numeral_round(double number, int decimals);

/* 21.6. ANY_DECIMALS gives up to six significant digits. */
const char *numeral_plain(double number, int decimals, char text[NUMERAL_SIZE]);

/* 999, 1.2K, 12M, with K for 1000. With ANY_DECIMALS, it takes at most four cells and a sign. */
const char *numeral_rate(double rate, int decimals, char text[NUMERAL_SIZE]);

/* 512M, 1.8T, with K for 1024. With ANY_DECIMALS, they round as `df -h` and `free -h` do. */
const char *numeral_disk_size(double bytes, int decimals, char text[NUMERAL_SIZE]);
const char *numeral_memory_size(double bytes, int decimals, char text[NUMERAL_SIZE]);

#endif
