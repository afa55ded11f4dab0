// SPDX-License-Identifier: GPL-2.0-only
/* The reference for messages and banners. */
#include <dt-bindings/auxdisplay/holtek-led.h>
#include <linux/minmax.h>

#include "../../drivers/auxdisplay/holtek/draw/text.h"
#include "sign.h"

static const struct board_part tiled = { "tiled" }, colour = { "colour" };

BOARD_GENERATOR(sign_panels)
{
	const struct board_part *part;

	if (prev == &colour)
		return NULL;

	part = prev == &tiled ? &colour : board_next_part(prev, desc) ?: &tiled;
	strscpy(desc, part->name, KUNIT_PARAM_DESC_SIZE);
	return part;
}

struct board_chip *sign_board(struct kunit *test, const struct board_part *part)
{
	struct board_config config = { part };
	struct board_chip *first;
	u32 *map;

	if (part == &colour) {
		/* 9 x 8 */
		map = board_alloc(test, 27 * 8 * sizeof(*map));
		for (u32 i = 0; i < 27 * 8; i++)
			map[i] = HOLTEK_LED(i / 24, i % 8, 1 + i / 8 % 3);
		config = (struct board_config){ board_part("ht16d35b"), .rows = 27, .map = map };
	} else if (part == &tiled) {
		config.part = board_part("ht1632d-2");
	}

	first = board_add(test, &config);

	/* 56 x 16, with the lower half upside down */
	for (u32 i = 1; part == &tiled && i < 4; i++)
		board_claim(first, BOARD_ADD(test, .part = config.part, .tile = true,
					     .origin = { i % 2 * 28, i / 2 * 8 },
					     .tile_rotation = i / 2 * 180));

	return board_up(first);
}

void sign_write(struct sign *sign)
{
	struct board_chip *chip = sign->chip;
	const struct board_picture *panel = board_look(chip);
	size_t size = sign->banner_width * panel->height * panel->channels, len = 0;
	char *text;

	if (size) {
		if (!sign->banner) {
			sign->banner = board_alloc(chip->test, size);
			board_random_bytes(chip->test, sign->banner, size);
		}
		BOARD_STORE(chip, "banner", sign->banner, size);
		BOARD_SET(chip, "banner_width", "%u", sign->banner_width);
		return;
	}

	text = board_alloc(chip->test, PAGE_SIZE);
	for (unsigned int i = 0; i < SIGN_LINES && sign->lines[i]; i++) {
		u32 rgb = sign->colors[i];

		if (rgb)
			len += sprintf(text + len, "\e[38;2;%u;%u;%um", rgb >> 16, rgb >> 8 & 0xff,
				       rgb & 0xff);
		len += sprintf(text + len, "%s%s\v", sign->lines[i], rgb ? "\e[m" : "");
	}
	BOARD_SET(chip, "message", "%s", text);
}

void sign_start(struct sign *sign)
{
	static const char *const aligns[] = { "left", "center", "right" };
	struct board_chip *chip = sign->chip;

	BOARD_SET(chip, "font", "%s", sign->small ? "3x5" : "5x7");
	BOARD_SET(chip, "font_scale", "%u %u", sign->scale_x ?: 1, sign->scale_y ?: 1);
	BOARD_SET(chip, "message_lines", "%u", sign->nr_lines ?: 1);
	BOARD_SET(chip, "message_align", "%s", aligns[sign->align]);
	sign_write(sign);
}

/* Clear @text afterwards. Returns the line's width. */
static unsigned int set_line(const struct sign *sign, unsigned int line, struct holtek_text *text)
{
	const char *words = sign->lines[line] ?: "";

	KUNIT_ASSERT_EQ(sign->chip->test, 0,
			holtek_text_set(text, words, strlen(words),
					sign->small ? &holtek_font_3x5 : &holtek_font_5x7, 1));

	return sign->banner_width ?: text->lines[0].width * (sign->scale_x ?: 1);
}

unsigned int sign_width(const struct sign *sign, unsigned int line)
{
	struct holtek_text text = {};
	unsigned int width = set_line(sign, line, &text);

	holtek_text_clear(&text);
	return width;
}

static unsigned int circle_of(const struct sign *sign, unsigned int width, unsigned int panel_width)
{
	if (width <= panel_width)
		return panel_width;

	return width + (sign->banner_width ? 6 : 6 * (sign->scale_x ?: 1));
}

unsigned int sign_circle(const struct sign *sign, unsigned int line)
{
	return circle_of(sign, sign_width(sign, line), board_look(sign->chip)->width);
}

static int modulo(int value, int period)
{
	return (value % period + period) % period;
}

static void draw_line(const struct sign *sign, const struct board_picture *panel, int line,
		      int band, u8 *frame)
{
	const u32 rgb = sign->colors[line] ?: WHITE;
	const u8 color[] = { rgb >> 16, rgb >> 8, rgb }, gray = max3(color[0], color[1], color[2]);
	const int tall = (sign->small ? 5 : 7) * (sign->scale_y ?: 1);
	const int top = (band - tall - modulo(band - tall, 2)) / 2, channels = panel->channels;
	struct holtek_text text = {};
	const int width = set_line(sign, line, &text), spare = max((int)panel->width - width, 0);
	const int left = sign->align == SIGN_RIGHT ? spare : sign->align ? spare / 2 : 0;

	for (int x = 0; x < panel->width; x++) {
		int column = x + sign->first[line];
		struct holtek_reader reader = {};
		u8 bits = 0;

		if (!sign->runs_out[line])
			column = modulo(column, circle_of(sign, width, panel->width));
		column -= left;
		if (column < 0 || column >= width)
			continue;
		if (!sign->banner_width)
			bits = holtek_text_column(&text, &reader, column / (sign->scale_x ?: 1));

		for (int y = 0; y < band; y++) {
			int row = modulo(line * band + y - sign->top, panel->height);
			u8 *to = frame + (row * panel->width + x) * channels;

			if (sign->banner_width)
				memcpy(to, sign->banner + (y * width + column) * channels,
				       channels);
			else if (y >= top && y < top + tall &&
				 bits & BIT((y - top) / (sign->scale_y ?: 1)))
				memcpy(to, channels == 1 ? &gray : color, channels);
		}
	}
	holtek_text_clear(&text);
}

void sign_draw(const struct sign *sign, u8 *frame)
{
	const struct board_picture *panel = board_look(sign->chip);
	unsigned int lines = sign->banner_width ? 1 : sign->nr_lines ?: 1;

	memset(frame, 0, panel->size);
	for (unsigned int line = 0; line < lines; line++)
		draw_line(sign, panel, line, panel->height / lines, frame);
}

const char *sign_compare(const struct sign *sign)
{
	u8 *frame = board_blank_frame(sign->chip);

	sign_draw(sign, frame);
	return board_compare(sign->chip, frame);
}

unsigned int sign_draw_text(struct board_chip *chip, u8 *frame, const char *text, int first,
			    u32 rgb)
{
	const struct sign sign = { chip, { text }, { rgb }, .first = { first } };

	sign_draw(&sign, frame);
	return sign_width(&sign, 0);
}
