/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HOLTEK_COMPOSE_H
#define HOLTEK_COMPOSE_H

#include <linux/sizes.h>
#include <linux/types.h>

#include "lines.h"
#include "wave.h"

#define HOLTEK_MAX_FRAMES	64
#define HOLTEK_BANNER_BYTES	SZ_1M
#define HOLTEK_MAX_BANNER_WIDTH	16384

/**
 * struct holtek_content - What has been written to a panel.
 * @geometry: Of every picture.
 * @pixels: Bytes in @mask and @fade_map.
 * @size: Bytes in a picture.
 * @frame: The picture, or the visible start of the message or banner.
 * @mask: As the file.
 * @masked: It hides something.
 * @fade_map: As the file.
 * @kinds: A bit for each kind of fading pixel in it.
 * @animation: As the file; NULL until it is first needed.
 * @canvas: Where pictures are composed.
 * @lines: The message or banner that shows.
 * @draft: The start of the banner file, as far as it has been written; or NULL.
 * @draft_size: Its length.
 * @message_len: 0 if the content is not a message.
 * @message: As it was written.
 */
struct holtek_content {
	struct holtek_geometry geometry;
	size_t pixels;
	size_t size;
	u8 *frame;
	u8 *mask;
	bool masked;
	u8 *fade_map;
	unsigned long kinds;
	u8 *animation;
	u8 *canvas;
	struct holtek_lines lines;
	u8 *draft;
	size_t draft_size;
	size_t message_len;
	char message[HOLTEK_TEXT_MAX_BYTES];
};

static inline bool holtek_content_is_wide(const struct holtek_content *content)
{
	return holtek_lines_width(&content->lines) > content->geometry.width;
}

const u8 *holtek_compose_mask(const struct holtek_content *content, const u8 *picture);
const u8 *holtek_compose_fade(const struct holtek_content *content, const u8 *picture,
			      const struct holtek_wave *breath, u64 start, u64 now,
			      unsigned int gray_levels, u64 *next);

#endif
