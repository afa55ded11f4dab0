// SPDX-License-Identifier: GPL-2.0-only
/* Seen in a mirror, a mirrored panel looks like any other. */
#include "../../harness/show.h"
#include "../../harness/sign.h"

static const char *const words[] = { "none", "horizontal", "vertical", "both" };

static void set_mirror(struct board_chip *chip, unsigned int i)
{
	BOARD_SET(chip, "mirror", "%s", words[i]);
	chip->flip_x = i & 1;
	chip->flip_y = i & 2;
}

/* With the panel's own corners, as a check on the board's mirror */
static void a_corner_moves_whatever_the_rotation(struct kunit *test)
{
	for (u32 rotation = 0; rotation < 360; rotation += 90) {
		struct board_chip *chip = BOARD_ADD(test, .part = board_part("ht1635d"),
						    .rotation = rotation);
		unsigned int width = rotation % 180 ? 8 : 44, size = 44 * 8;
		const unsigned int corners[] = { 0, width - 1, size - width, size - 1 };

		BOARD_STORE(board_up(chip), "frame", "\xff", 1);
		for (unsigned int i = 0; i < ARRAY_SIZE(words); i++) {
			BOARD_SET(chip, "mirror", "%s", words[i]);
			KUNIT_EXPECT_EQ(test, board_look(chip)->lit, 1);
			KUNIT_EXPECT_TRUE_MSG(test, board_look(chip)->level[corners[i]], "%s at %u",
					      words[i], rotation);
			KUNIT_EXPECT_EQ(test, board_frame(chip)[0], 0xff);
		}
	}
}

static void the_device_tree_sets_it_at_probe(struct kunit *test)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(words); i++) {
		struct board_chip *chip = board_add_row(test, board_part("ht1635d"), 2, false);
		u8 *frame = board_random_frame(chip);

		board_property(chip, PROPERTY_ENTRY_STRING("holtek,mirror", words[i]));
		board_up(chip);
		KUNIT_EXPECT_TRUE(test, sysfs_streq(board_cat(chip, "mirror"), words[i]));
		BOARD_STORE(chip, "frame", frame, board_frame_size(chip));
		chip->flip_x = i & 1;
		chip->flip_y = i & 2;
		BOARD_EXPECT_SHOWS(chip, frame);

		set_mirror(chip, 0);
		BOARD_EXPECT_SHOWS(chip, frame);
	}
}

static void a_patch_reaches_the_chip_that_shows_it(struct kunit *test)
{
	struct board_chip *chip = sign_board(test, test->param_value);
	u8 *frame = board_blank_frame(chip);

	for (unsigned int i = 0; i < ARRAY_SIZE(words); i++) {
		set_mirror(chip, i);
		frame[i] = 0xff;
		KUNIT_ASSERT_EQ(test, board_pwrite(chip, "frame", "\xff", 1, i), 1);
		BOARD_EXPECT_SHOWS(chip, frame);
	}
}

/* Each effect is flipped while it runs, and stays with whoever ran it. */
static void effects_flip_and_keep_their_place(struct kunit *test)
{
	struct board_chip *chip = sign_board(test, test->param_value);
	bool ht16d31 = chip->part->family == BOARD_HT16D31;
	struct show shows[] = {
		{ chip, SCROLL(LEFT, ht16d31 ? 98 : 108) },
		{ chip, SCROLL(UP, ht16d31 ? 98 : 108) },
		{ chip, MOVIE(2, 98), .masked = true },
		{ chip, MAP(ht16d31 ? 1044 : 866, 0x11), .masked = true },
	};

	board_need_virtual_time(test);
	for (struct show *show = shows; show < shows + ARRAY_SIZE(shows); show++) {
		const char *offloaded;
		u32 round_us;

		show_start(show);
		offloaded = show_offloaded(chip);
		round_us = show->step_us + show->frames * show->frame_us + show->period_us;
		for (unsigned int i = 1; i <= ARRAY_SIZE(words); i++) {
			/* At the effect's next boundary, the chip takes over again. */
			show_sleep_until(show, 3 * i * round_us + round_us / 2);
			set_mirror(chip, i % ARRAY_SIZE(words));
			SHOW_FOLLOW(show, 2 * round_us / USEC_PER_MSEC, 4);
			SHOW_EXPECT_OFFLOADED(chip, offloaded);
		}
	}
}

static struct kunit_case mirror_cases[] = {
	KUNIT_CASE(a_corner_moves_whatever_the_rotation),
	KUNIT_CASE(the_device_tree_sets_it_at_probe),
	SIGN_CASE(a_patch_reaches_the_chip_that_shows_it),
	SIGN_CASE(effects_flip_and_keep_their_place),
	{}
};

static struct kunit_suite mirror_suite = {
	.name = "holtek-mirror",
	.test_cases = mirror_cases,
};

kunit_test_suite(mirror_suite);
