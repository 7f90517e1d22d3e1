/* SPDX-License-Identifier: MIT */
/* Warnings that would otherwise repeat at every sample or painting. */
#ifndef LCDD_OS_LOG_ONCE_H
#define LCDD_OS_LOG_ONCE_H

/*
 * Logs a warning, unless the same text has been logged before. There is a limit to their number,
 * so that clients cannot fill the log. Only for the event loop's thread.
 */
void log_once(const char *format, ...) __attribute__((format(printf, 1, 2)));

#endif
