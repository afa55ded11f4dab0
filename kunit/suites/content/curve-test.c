// SPDX-License-Identifier: GPL-2.0-only
/* frame_curve and white_balance, for every kind of content and whoever runs the effects. */
#include <dt-bindings/auxdisplay/holtek-led.h>
#include <dt-bindings/leds/common.h>
#include <linux/math64.h>

#include "../../harness/show.h"
#include "../../harness/sign.h"

/* For x = v / 255 and y = (g + 0.5) / 255, y <= x ^ 2.2 if (y / x ^ 2) ^ 5 <= x. */
static u8 gamma_curve(u8 v)
{
	unsigned int g;

	for (g = 0; g < v; g++) {
		u64 ratio = div_u64((2ULL * g + 1) * 255 << 30, 2 * v * v), power = ratio;

		for (int i = 1; i < 5 && ratio < BIT(30); i++)
			power = power * ratio >> 30;
		if (power * 255 > (u64)v << 30)
			break;
	}

	return g;
}

static u8 *curved(struct board_chip *chip, const u8 *bytes, size_t len)
{
	bool two_levels = board_number(chip, "gray_levels") == 2;
	u8 *result = board_alloc(chip->test, len);

	for (size_t i = 0; i < len; i++)
		result[i] = two_levels ? bytes[i] : gamma_curve(bytes[i]);

	return result;
}

static void every_byte_follows_it(struct kunit *test)
{
	struct board_chip *chip = board_start(test, board_part("ht16d31b"));
	u8 *frame = board_blank_frame(chip);

	KUNIT_ASSERT_EQ(test, gamma_curve(128), 56);
	BOARD_SET(chip, "frame_curve", "gamma");
	for (unsigned int first = 0; first < 256; first += 72) {
		for (unsigned int i = 0; i < 72; i++)
			frame[i] = first + i;
		BOARD_STORE(chip, "frame", frame, 72);
		BOARD_EXPECT_SHOWS(chip, curved(chip, frame, 72));
		KUNIT_EXPECT_MEMEQ(test, board_frame(chip), frame, 72);
	}

	BOARD_SET(chip, "frame_curve", "linear");
	BOARD_EXPECT_SHOWS(chip, frame);
}

static void text_and_banners_follow_it_but_not_on_two_levels(struct kunit *test)
{
	struct board_chip *chip = sign_board(test, test->param_value);
	struct sign signs[] = { { chip, { "8" }, { 0x908000 } }, { chip, .banner_width = 8 } };
	u8 *frame = board_blank_frame(chip);
	size_t size = board_frame_size(chip);

	BOARD_SET(chip, "frame_curve", "gamma");
	for (unsigned int i = 0; i < ARRAY_SIZE(signs); i++) {
		sign_write(&signs[i]);
		sign_draw(&signs[i], frame);
		BOARD_EXPECT_SHOWS(chip, curved(chip, frame, size));
	}

	if (chip->part->gray_levels > 2)
		BOARD_SET(chip, "gray_levels", "2");
	BOARD_EXPECT_SHOWS(chip, frame);
}

static void effects_follow_it(struct kunit *test)
{
	struct board_chip *chip = sign_board(test, test->param_value);
	size_t size = board_frame_size(chip);

	board_need_virtual_time(test);
	for (int in_driver = 0; in_driver < 2; in_driver++) {
		struct show shows[] = {
			{ chip, in_driver, SCROLL(RIGHT, 100) },
			{ chip, in_driver, MOVIE(2, 98), .masked = true },
			{ chip, in_driver, MAP(1000, SHOW_UNDELAYED) },
		};

		for (struct show *show = shows; show < shows + ARRAY_SIZE(shows); show++) {
			BOARD_SET(chip, "frame_curve", "linear");
			show_start(show);
			SHOW_FOLLOW(show, 250, 1);
			BOARD_SET(chip, "frame_curve", "gamma");
			show->frame = curved(chip, show->frame, size);
			show->animation = curved(chip, show->animation, show->frames * size);
			SHOW_FOLLOW(show, 1000, 6);
		}
	}
}

/* Each ROW is a column of @colors LEDs in turn, from red; a fourth is white. */
static struct board_chip *start_colored(struct kunit *test, const char *name, unsigned int colors)
{
	const struct board_part *part = board_part(name);
	u32 *map = board_alloc(test, part->width * part->height * sizeof(*map)), *cell = map;

	for (u32 row = 0; row < part->width; row++)
		for (u32 com = 0; com < part->height; com++)
			*cell++ = HOLTEK_LED(row, com, (LED_COLOR_ID_RED + row % colors) % 4);

	return board_up(BOARD_ADD(test, part, .map = map));
}

static u8 *balanced(struct board_chip *chip, const u8 *bytes, size_t len)
{
	static const unsigned int gains[] = { 255, 100, 7 };
	u8 *result = curved(chip, bytes, len);

	for (size_t i = 0; i < len; i++)
		result[i] = (2 * result[i] * gains[i % 3] + 255) / 510;

	return result;
}

static void white_balance_follows_the_curve_in_all_content(struct kunit *test)
{
	struct board_chip *chip = start_colored(test, "ht16d31b", 4);
	size_t size = board_frame_size(chip);
	u8 *frame = board_random_frame(chip);

	BOARD_EXPECT_FILE(chip, "colors", "red green blue white\n");
	BOARD_EXPECT_FILE(chip, "white_balance", "255 255 255\n");
	BOARD_STORE(chip, "frame", frame, size);
	BOARD_SET(chip, "frame_curve", "gamma");
	BOARD_SET(chip, "white_balance", "255 100 007");
	KUNIT_EXPECT_EQ(test, board_echo(chip, "white_balance", "1 2"), -EINVAL);
	KUNIT_EXPECT_EQ(test, board_echo(chip, "white_balance", "1 2 256"), -ERANGE);
	BOARD_EXPECT_FILE(chip, "white_balance", "255 100 7\n");
	BOARD_EXPECT_SHOWS(chip, balanced(chip, frame, size));
	KUNIT_EXPECT_MEMEQ(test, board_frame(chip), frame, size);

	frame = board_random_frame(chip);
	BOARD_STORE(chip, "banner", frame, size);
	BOARD_SET(chip, "notice_banner", "8");
	BOARD_EXPECT_SHOWS(chip, balanced(chip, frame, size));
	BOARD_SET(chip, "notices", "0");

	BOARD_STORE(chip, "animation", frame, size);
	BOARD_SET(chip, "animation_frame_ms", "400");
	for (int offload = 0; offload < 2; offload++) {
		BOARD_SET(chip, "offload", "%d", offload);
		BOARD_SET(chip, "animation_frames", "2");
		SHOW_EXPECT_OFFLOADED(chip, offload ? "animation" : "");
		BOARD_EXPECT_SHOWS(chip, balanced(chip, frame, size));
	}
}

static void white_balance_needs_colours_and_levels(struct kunit *test)
{
	struct board_chip *chip = start_colored(test, "ht1632d", 2);
	u8 *frame = board_random_frame(chip);

	BOARD_EXPECT_FILE(chip, "colors", "red green\n");
	BOARD_STORE(chip, "frame", frame, board_frame_size(chip));
	BOARD_SET(chip, "white_balance", "0 10 0");
	BOARD_EXPECT_SHOWS(chip, frame);

	chip = board_start(test, board_part("ht16d35b"));
	KUNIT_EXPECT_FALSE(test, board_exists(chip, "white_balance"));
}

static struct kunit_case curve_cases[] = {
	KUNIT_CASE(white_balance_follows_the_curve_in_all_content),
	KUNIT_CASE(white_balance_needs_colours_and_levels),
	KUNIT_CASE(every_byte_follows_it),
	SIGN_CASE(text_and_banners_follow_it_but_not_on_two_levels),
	KUNIT_CASE_PARAM(effects_follow_it, board_gray_parts),
	{}
};

static struct kunit_suite curve_suite = {
	.name = "holtek-curve",
	.test_cases = curve_cases,
};

kunit_test_suite(curve_suite);
