/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HOLTEK_TEXT_H
#define HOLTEK_TEXT_H

#include <linux/types.h>

#define HOLTEK_TEXT_HEIGHT	7
#define HOLTEK_TEXT_MAX_BYTES	2048
#define HOLTEK_TEXT_MAX_COLUMNS	(HOLTEK_TEXT_MAX_BYTES * 6)

size_t holtek_text_trim(const char **text, size_t len);
int holtek_text_render(const char *text, size_t len, u8 *columns);

#endif
