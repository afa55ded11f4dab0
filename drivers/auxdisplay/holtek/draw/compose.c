// SPDX-License-Identifier: GPL-2.0-only
/*
 * What follows the scroll and the tone. Each step takes a picture and returns the result,
 * which is in the content's canvas. They apply in the order of this file.
 */
#include <linux/bitfield.h>
#include <linux/bitmap.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "compose.h"

/* A step of a fade map can cost a whole RAM, so 50 a second must do. */
#define MIN_DOT_STEP_US		20000

const u8 *holtek_compose_mask(const struct holtek_content *content, const u8 *picture)
{
	u8 *to = content->canvas;

	for (size_t pixel = 0; pixel < content->pixels; pixel++)
		for (unsigned int i = 0; i < content->geometry.channels; i++, picture++)
			*to++ = content->mask[pixel] ? *picture : 0;

	return content->canvas;
}

/**
 * holtek_compose_fade() - Apply the fade map.
 * @content: Has the map.
 * @picture: The picture so far.
 * @breath: The cycle of a pixel that breathes once in each period.
 * @start: When the fade began.
 * @now: The time.
 * @gray_levels: Of the panel.
 * @next: Lowered to the time of the next change, if that is sooner.
 *
 * Return: The result.
 */
const u8 *holtek_compose_fade(const struct holtek_content *content, const u8 *picture,
			      const struct holtek_wave *breath, u64 start, u64 now,
			      unsigned int gray_levels, u64 *next)
{
	unsigned int top = gray_levels - 1, kind;
	u8 levels[HOLTEK_DOT_KINDS];
	u8 *to = content->canvas;

	memset(levels, top, sizeof(levels));
	for_each_set_bit(kind, &content->kinds, HOLTEK_DOT_KINDS) {
		u32 cycle = holtek_wave_period(breath) * holtek_dot_periods(kind);
		u32 delay = cycle / 4 * FIELD_GET(HOLTEK_DOT_DELAY, kind);
		struct holtek_wave wave = holtek_wave_breath(cycle, breath->gamma);

		if (kind & HOLTEK_DOT_BLINK || top == 1)
			wave = holtek_wave_blink(cycle);

		levels[kind] = holtek_wave_level(&wave, start + delay, now, top,
						 MIN_DOT_STEP_US, next);
	}

	for (size_t pixel = 0; pixel < content->pixels; pixel++) {
		unsigned int level = levels[content->fade_map[pixel] % HOLTEK_DOT_KINDS];

		for (unsigned int i = 0; i < content->geometry.channels; i++)
			*to++ = *picture++ * level / top;
	}

	return content->canvas;
}
