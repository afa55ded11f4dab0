/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A sign is a message or a banner, and what the manual says that it looks like,
 * pixel by pixel. Only the glyphs are the driver's; they have a suite of their own.
 *
 *	struct sign sign = { chip, .lines = { "12:34", "News" }, .nr_lines = 2 };
 *
 *	sign_start(&sign);
 *	sign.first[1] = 3;
 *	SIGN_EXPECT(&sign);
 */
#ifndef HOLTEK_SIGN_H
#define HOLTEK_SIGN_H

#include <kunit/test-bug.h>

#include "board.h"

#define WHITE		0xffffff
#define SIGN_LINES	8

enum sign_align { SIGN_LEFT, SIGN_CENTER, SIGN_RIGHT };

/* A number that is 0 stands for its file's default. */
struct sign {
	struct board_chip *chip;
	const char *lines[SIGN_LINES];
	u32 colors[SIGN_LINES];		/* given by colour codes */
	bool small;
	unsigned int scale_x, scale_y, nr_lines;
	enum sign_align align;
	u8 *banner;			/* instead of @lines; NULL for a random one */
	unsigned int banner_width;

	/* How it has scrolled: the column of each line, and the row, that show first */
	int first[SIGN_LINES], top;
	bool runs_out[SIGN_LINES];	/* its start does not follow its end */
};

/* Every part alone, then "tiled" and "colour"; the parameter is for sign_board(). */
BOARD_GENERATOR(sign_panels);
#define SIGN_CASE(test_case)	KUNIT_CASE_PARAM(test_case, sign_panels)
struct board_chip *sign_board(struct kunit *test, const struct board_part *part);

/* Writes the content; and before that the files for its look. */
void sign_write(struct sign *sign);
void sign_start(struct sign *sign);

unsigned int sign_width(const struct sign *sign, unsigned int line);
/* The steps in a sideways pass */
unsigned int sign_circle(const struct sign *sign, unsigned int line);
void sign_draw(const struct sign *sign, u8 *frame);
/* As board_compare() */
const char *sign_compare(const struct sign *sign);

#define SIGN_EXPECT(sign)	KUNIT_EXPECT_STREQ(kunit_get_current_test(), sign_compare(sign), "")

/* Draws one plain line from its column @first on. Returns its width. */
unsigned int sign_draw_text(struct board_chip *chip, u8 *frame, const char *text, int first,
			    u32 rgb);

#endif
