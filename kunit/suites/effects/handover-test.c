// SPDX-License-Identifier: GPL-2.0-only
/* Nobody can tell who runs an effect: not from its pictures, and not as it changes hands. */
#include "../../harness/show.h"

#define ROUNDS		16

static struct board_chip *start(struct kunit *test, const struct board_part *part, u32 quirks)
{
	return board_up(BOARD_ADD(test, part, .model.quirks = quirks));
}

/* Three times in four, within 4 % of a period that the chip has */
static unsigned int random_ms(struct kunit *test, unsigned int unit_us, unsigned int units,
			      unsigned int other_ms)
{
	if (!board_random(test, 4))
		return other_ms + board_random(test, other_ms / 4);

	return unit_us * units / 1000 * (96 + board_random(test, 9)) / 100;
}

static void random_fade(struct kunit *test, struct show *show)
{
	static const unsigned int cycle_us[] = {
		[BOARD_HT1632] = 500000, [BOARD_HT1635] = 500000,
		[BOARD_HT16D31] = 1044480, [BOARD_HT16D35] = 865821,
	};
	enum board_family family = show->chip->part->family;
	bool blinks = family == BOARD_HT1632 || family == BOARD_HT1635;

	show->fade = blinks && board_random(test, 4) ? SHOW_BLINK : board_random(test, 4);
	show->period_ms = random_ms(test, cycle_us[family],
				    family == BOARD_HT1632 || board_random(test, 3) ? 1 : 2, 300);
	show->gamma = !board_random(test, 3);
	show->dots = SHOW_ANY_DOT;
	if (family == BOARD_HT16D31 && board_random(test, 4))
		show->dots = SHOW_UNDELAYED;
}

static void random_show(struct kunit *test, struct show *show, struct board_chip *chip)
{
	bool ht16d31 = chip->part->family == BOARD_HT16D31;
	bool binary = chip->part->gray_levels > 2 && !board_random(test, 4);

	BOARD_SET(chip, "animation_frames", "0");
	if (chip->part->gray_levels > 2)
		BOARD_SET(chip, "gray_levels", "%u", binary ? 2 : chip->part->gray_levels);

	*show = (struct show){ chip };
	show->brightness = 1 + board_random(test, chip->part->max_brightness);
	random_fade(test, show);

	if (!board_random(test, 3)) {
		show->scroll = SHOW_LEFT + board_random(test, ht16d31 ? 3 : 4);
		show->step_ms = random_ms(test, ht16d31 ? 32640 : 108228, 1 + board_random(test, 4),
					  140);

		/* Most scrolls are left alone, as the chips take no others. */
		if (board_random(test, 4))
			return;
	}

	show->masked = board_random(test, 2);
	if (!board_random(test, ht16d31 ? 2 : 4)) {
		show->frames = binary ? 1 + board_random(test, 17) : 2 + !board_random(test, 4);
		/* Odd, as 102 ms lies halfway between two periods and either would do. */
		show->frame_ms = random_ms(test, 8160, 6 + board_random(test, 10), 620) | 1;
		/* Its end would hand the scroll to the chip, which has a pace of its own. */
		show->loops = show->scroll ? 0 : board_random(test, 4);
	}
}

static void test_random_shows(struct kunit *test)
{
	static const char *const words[] = { "fade", "scroll", "mask", "animation" };
	static const unsigned int abilities[] = {
		[BOARD_HT1632] = 1, [BOARD_HT1635] = 1, [BOARD_HT16D31] = 4, [BOARD_HT16D35] = 3,
	};
	struct board_chip *chip = start(test, test->param_value, 0);
	unsigned int taken[ARRAY_SIZE(words)] = {}, rounds = 0, offloaded = 0;
	unsigned int kinds = abilities[chip->part->family];
	struct show show;

	/* Whatever the seed, it goes on until the chip has run each of its effects twice. */
	do {
		const char *active;

		KUNIT_ASSERT_LT_MSG(test, rounds, 20 * ROUNDS, "the chip takes too little");
		hsim_chip_set_quirks(chip->model, rounds++ % 2 ? HSIM_QUIRK_ALL : 0);
		random_show(test, &show, chip);

		show_start(&show);
		active = show_offloaded(chip);
		KUNIT_ASSERT_NE_MSG(test, *active, '(', "%s", active);
		if (!*active)
			continue;

		offloaded++;
		for (int i = 0; i < ARRAY_SIZE(words); i++)
			taken[i] += !!strstr(active, words[i]);
		SHOW_FOLLOW(&show, 1100, 10);

		show.in_driver = true;
		show_start(&show);
		SHOW_EXPECT_OFFLOADED(chip, "");
		SHOW_FOLLOW(&show, 1100, 10);
	} while (offloaded < ROUNDS / (chip->part->gray_levels > 2 ? 1 : 4) ||
		 min_array(taken, kinds) < 2);

	KUNIT_EXPECT_GE(test, offloaded, rounds / 5);
}

/* Each asks for the chip's own period, and @cycle_us is a whole cycle of the effect. */
static const struct effect {
	const char *name, *part, *word;
	struct show show;
	u32 cycle_us;
	const char *file, *off, *on;	/* what else takes it from the chip, and gives it back */
} effects[] = {
	{ "HT1632 blink", "ht1632d", "fade", { BLINK(500) }, 500000 },
	{ "HT1635C blink", "ht1635c", "fade", { BLINK(1000) }, 1000000 },
	{ "HT1635D blink", "ht1635d", "fade", { BLINK(2000) }, 2000000 },
	{ "HT16D31 blink", "ht16d31a", "fade", { BLINK(653) }, 653000 },
	{ "HT16D31 breath", "ht16d31b", "fade", { BREATHE(1044), .gamma = true }, 1044480 },
	{ "HT16D31 map", "ht16d31b", "fade", { MAP(1044, 0x11) }, 1044480 },
	{ "HT16D31 scroll", "ht16d31a", "scroll", { SCROLL(LEFT, 98) }, 8 * 98000,
	  "gray_levels", "2", "256" },
	{ "HT16D31 mask", "ht16d31a", "mask", { .masked = true }, 10000,
	  "gray_levels", "2", "256" },
	{ "HT16D31 movie", "ht16d31b", "animation", { MOVIE(2, 98) }, 2 * 98000,
	  "animation_loops", "1000", "0" },
	{ "HT16D35 blink", "ht16d35a", "fade", { BLINK(866) }, 866000 },
	{ "HT16D35 breath", "ht16d35b", "fade", { BREATHE(866) }, 866000 },
	{ "HT16D35 map", "ht16d35b", "fade", { MAP(866, 0x11) }, 866000,
	  "cascade", "leader", "standalone" },
	{ "HT16D35 scroll", "ht16d35a", "scroll", { SCROLL(DOWN, 108) }, 8 * 108228,
	  "cascade", "leader", "standalone" },
	{ "HT16D35 mask", "ht16d35b", "mask", { .masked = true }, 10000, "gray_levels", "2", "64" },
};

KUNIT_ARRAY_PARAM_DESC(effects, effects, name);

static void start_effect(struct kunit *test, struct show *show)
{
	const struct effect *effect = test->param_value;

	*show = effect->show;
	show->chip = start(test, board_part(effect->part), HSIM_QUIRK_ALL);
	show_start(show);
	SHOW_EXPECT_OFFLOADED(show->chip, effect->word);
}

/* At the boundary between two cycles, a chip takes an effect at once. */
static void hand_over(struct show *show, const char *file, const char *value, const char *word)
{
	const struct effect *effect = show->chip->test->param_value;
	ktime_t round = ktime_add_us(show->start, effect->cycle_us);

	show_sleep_until(show, effect->cycle_us);
	BOARD_SET(show->chip, file, "%s", value);
	show_restart(show);
	show->start = round;
	show->slack_us = 3 * show_latency_us(show->chip);

	SHOW_EXPECT_OFFLOADED(show->chip, word);
	SHOW_FOLLOW(show, effect->cycle_us * 9 / 10000, 8);
}

static void test_both_ways(struct kunit *test)
{
	const struct effect *effect = test->param_value;
	struct show show;

	start_effect(test, &show);
	hand_over(&show, "offload", "0", "");
	hand_over(&show, "offload", "1", effect->word);
	if (!effect->file)
		return;

	hand_over(&show, effect->file, effect->off, "");
	hand_over(&show, effect->file, effect->on, effect->word);
}

static void test_standby(struct kunit *test)
{
	const struct effect *effect = test->param_value;
	struct show show;

	start_effect(test, &show);
	show_set_brightness(show.chip, 0);
	KUNIT_EXPECT_FALSE(test, board_state(show.chip).oscillator);
	SHOW_EXPECT_OFFLOADED(show.chip, "");

	show_sleep_until(&show, effect->cycle_us);
	show_set_brightness(show.chip, show.brightness);
	show_restart(&show);
	show.slack_us = 6000 + show_latency_us(show.chip);
	SHOW_EXPECT_OFFLOADED(show.chip, effect->word);
	SHOW_FORESEE(&show, 3000, 12);
}

static void test_no_traffic(struct kunit *test)
{
	struct show show;

	start_effect(test, &show);
	board_clear_traffic(show.chip);
	SHOW_FOLLOW(&show, 5000, 10);
	KUNIT_EXPECT_EQ(test, board_traffic(show.chip).transactions, 0);

	/* Neither a new brightness nor a refresh starts it over. */
	show.brightness = 9;
	show_set_brightness(show.chip, show.brightness);
	KUNIT_EXPECT_EQ(test, board_traffic(show.chip).transactions, 1);
	BOARD_SET(show.chip, "refresh", "1");
	SHOW_FORESEE(&show, 3000, 12);
}

static void test_no_wakeups(struct kunit *test)
{
	struct show show;

	start_effect(test, &show);
	KUNIT_EXPECT_EQ(test, board_wakeups(test, 5000), 0);

	/* The driver does wake for all but a mask. */
	BOARD_SET(show.chip, "offload", "0");
	KUNIT_EXPECT_EQ(test, !board_wakeups(test, 1100), show.masked);
}

static void test_finite_movie_needs_only_its_end(struct kunit *test)
{
	struct show show = { start(test, test->param_value, 0), MOVIE(2, 100), .loops = 8 };

	show_start(&show);
	board_clear_traffic(show.chip);
	SHOW_FORESEE(&show, 2500, 40);
	show_sleep_until(&show, 16 * 97920 - 5000);
	KUNIT_EXPECT_EQ(test, board_traffic(show.chip).transactions, 0);
	BOARD_EXPECT_FILE(show.chip, "animation_frames", "2\n");

	hsim_chip_watch(show.chip->model, true);
	board_sleep_ms(10);
	BOARD_EXPECT_FILE(show.chip, "animation_frames", "0\n");
	KUNIT_EXPECT_EQ(test, board_traffic(show.chip).changes, 0);
	SHOW_FOLLOW(&show, 500, 4);

	BOARD_SET(show.chip, "animation_frames", "2");
	KUNIT_EXPECT_EQ(test, board_wakeups(test, 3000), 1);
}

static void test_movie_starts_with_its_first_picture(struct kunit *test)
{
	struct board_chip *chip = start(test, test->param_value, 0);
	u8 *pictures = board_alloc(test, 2 * 72);

	pictures[0] = 0xff;
	memset(pictures + 72, 0xff, 72);
	BOARD_STORE(chip, "animation", pictures, 2 * 72);
	BOARD_SET(chip, "animation_loops", "1");
	hsim_chip_watch(chip->model, true);

	/* The second time, the chip shows the page that it ended on. */
	for (int i = 0; i < 2; i++) {
		BOARD_SET(chip, "message", "%s", "");
		board_clear_traffic(chip);
		BOARD_SET(chip, "animation_frames", "2");
		SHOW_EXPECT_OFFLOADED(chip, "animation");
		KUNIT_EXPECT_EQ(test, show_most_lit(chip), 1);
		board_sleep_ms(300);
	}
}

static void test_new_content_starts_unscrolled(struct kunit *test)
{
	for (u32 quirks = 0; quirks <= HSIM_QUIRK_ALL; quirks += HSIM_QUIRK_ALL) {
		struct board_chip *chip = start(test, test->param_value, quirks);
		struct show show = { chip, SCROLL(LEFT, 100) };

		show_start(&show);
		board_sleep_ms(350);
		show.frame = board_random_frame(chip);
		BOARD_STORE(chip, "frame", show.frame, board_frame_size(chip));
		show_restart(&show);
		SHOW_EXPECT_OFFLOADED(chip, "scroll");
		SHOW_FORESEE(&show, 4000, 20);

		board_sleep_ms(350);
		BOARD_SET(chip, "message", "7");
		show_restart(&show);
		show.frame = board_frame(chip);
		SHOW_FOLLOW(&show, 350, 4);

		/* The same message again is not new. */
		BOARD_SET(chip, "message", "7");
		SHOW_FORESEE(&show, 4000, 20);

		BOARD_SET(chip, "scroll", "off");
		BOARD_EXPECT_SHOWS(chip, show.frame);
	}
}

static void test_holding_still_keeps_the_place(struct kunit *test)
{
	struct board_chip *chip = start(test, test->param_value, 0);
	struct show show = { chip, SCROLL(RIGHT, 100) };
	size_t size = board_frame_size(chip);
	u8 *levels = board_blank_frame(chip);

	show_start(&show);
	board_sleep_ms(250);
	BOARD_SET(chip, "scroll_step_ms", "200");
	board_sleep_ms(700);
	SHOW_EXPECT_OFFLOADED(chip, "scroll");
	KUNIT_EXPECT_STRNEQ(test, board_compare(chip, show.frame), "");
	memcpy(levels, board_look(chip)->level, size);

	BOARD_SET(chip, "scroll_step_ms", "0");
	board_sleep_ms(500);
	KUNIT_EXPECT_MEMEQ(test, board_look(chip)->level, levels, size);
}

static struct kunit_case handover_cases[] = {
	BOARD_CASE(test_random_shows),
	KUNIT_CASE_PARAM(test_both_ways, effects_gen_params),
	KUNIT_CASE_PARAM(test_standby, effects_gen_params),
	KUNIT_CASE_PARAM(test_no_traffic, effects_gen_params),
	KUNIT_CASE_PARAM(test_no_wakeups, effects_gen_params),
	KUNIT_CASE_PARAM(test_finite_movie_needs_only_its_end, board_ht16d31_parts),
	KUNIT_CASE_PARAM(test_movie_starts_with_its_first_picture, board_ht16d31_parts),
	KUNIT_CASE_PARAM(test_new_content_starts_unscrolled, board_gray_parts),
	KUNIT_CASE_PARAM(test_holding_still_keeps_the_place, board_gray_parts),
	{}
};

static struct kunit_suite handover_suite = {
	.name = "holtek-handover",
	.test_cases = handover_cases,
};

kunit_test_suite(handover_suite);
