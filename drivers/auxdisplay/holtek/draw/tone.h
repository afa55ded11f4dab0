/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HOLTEK_TONE_H
#define HOLTEK_TONE_H

#include <linux/types.h>

/**
 * struct holtek_tone - How a picture's bytes turn into levels.
 * @gamma: Apply the gamma curve.
 * @balanced: Then scale red, green and blue by @gains. Only for pictures in colour.
 * @gains: In 255ths.
 */
struct holtek_tone {
	bool gamma;
	bool balanced;
	u8 gains[3];
};

static inline bool holtek_tone_is_plain(const struct holtek_tone *tone)
{
	return !tone->gamma && !tone->balanced;
}

void holtek_tone_apply(const struct holtek_tone *tone, u8 *to, const u8 *from, size_t size);

#endif
