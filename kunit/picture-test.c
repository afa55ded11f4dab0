// SPDX-License-Identifier: GPL-2.0-only
/* Pictures, on every part. */
#include "board.h"

static void a_picture_is_shown(struct kunit *test)
{
	struct board_chip *chip = board_up(board_add_row(test, test->param_value, 2, true));
	u8 *frame = board_random_frame(chip);

	BOARD_EXPECT_DARK(chip);
	BOARD_STORE(chip, "frame", frame, board_frame_size(chip));
	BOARD_EXPECT_SHOWS(chip, frame);
	KUNIT_EXPECT_EQ(test, board_mode(chip, "width"), 0444);
	KUNIT_EXPECT_EQ(test, board_wakeups(test, 1000), 0);
	BOARD_SET(chip, "scroll", "left");
	KUNIT_EXPECT_EQ(test, board_wakeups(test, 1050), 10);
	BOARD_EXPECT_QUIET(test);
}

static struct kunit_case picture_cases[] = {
	BOARD_CASE(a_picture_is_shown),
	{}
};

static struct kunit_suite picture_suite = {
	.name = "holtek-picture",
	.test_cases = picture_cases,
};

kunit_test_suite(picture_suite);
