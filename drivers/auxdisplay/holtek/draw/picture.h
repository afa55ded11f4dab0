/* SPDX-License-Identifier: GPL-2.0-only */
/* The size of a picture, and the ways in which it can move and fade. */
#ifndef HOLTEK_PICTURE_H
#define HOLTEK_PICTURE_H

#include <linux/bits.h>

/* A byte of fade_map. These bits make its "kind". */
#define HOLTEK_KIND_CYCLE	GENMASK(1, 0)
#define HOLTEK_KIND_DELAY	GENMASK(3, 2)
#define HOLTEK_KIND_BLINK	BIT(4)
#define HOLTEK_KINDS		32

/* On a chip, left is toward ROW0 and up is toward COM0. */
enum holtek_direction {
	HOLTEK_STILL,
	HOLTEK_TO_LEFT,
	HOLTEK_TO_RIGHT,
	HOLTEK_TO_TOP,
	HOLTEK_TO_BOTTOM,
	HOLTEK_DIRECTIONS
};

struct holtek_geometry {
	unsigned int width;
	unsigned int height;
	unsigned int channels;
};

/* The periods in one cycle of a fading pixel: 1, 2 or 4 */
static inline unsigned int holtek_kind_periods(unsigned int kind)
{
	return BIT(kind & HOLTEK_KIND_CYCLE) / 2;
}

#endif
