// SPDX-License-Identifier: GPL-2.0-only
/* The panel's text files: their defaults, their limits, and what they refuse. */
#include "../../harness/board.h"

static const struct {
	const char *name, *value;
	int mode;
} files[] = {
	{ "frame_format", "gray\n", 0444 },
	{ "colors", "white\n", 0444 },
	{ "notice_ms", "3000\n", 0644 },
	{ "notices", "0\n", 0644 },
	{ "notices_ended", "0\n", 0444 },
	{ "message", "\n", 0644 },
	{ "message_color", "255 255 255\n", 0644 },
	{ "message_align", "left\n", 0644 },
	{ "message_lines", "1\n", 0644 },
	{ "message_width", "0\n", 0444 },
	{ "font", "5x7\n", 0644 },
	{ "font_scale", "1 1\n", 0644 },
	{ "banner_width", "0\n", 0644 },
	{ "frame_curve", "linear\n", 0644 },
	{ "mirror", "none\n", 0644 },
	{ "scroll", "auto\n", 0644 },
	{ "scroll_loops", "0\n", 0644 },
	{ "scroll_pause_ms", "0\n", 0644 },
	{ "scroll_restart", "1\n", 0644 },
	{ "scrolling", "0\n", 0444 },
	{ "scroll_step_ms", "100\n", 0644 },
	{ "fade", "off\n", 0644 },
	{ "fade_period_ms", "1000\n", 0644 },
	{ "fade_curve", "linear\n", 0644 },
	{ "animation_frames", "0\n", 0644 },
	{ "animation_frame_ms", "100\n", 0644 },
	{ "animation_loops", "0\n", 0644 },
	{ "cascade", "standalone\n", 0644 },
	{ "offload", "1\n", 0644 },
	{ "offload_active", "\n", 0444 },
	{ "refresh_ms", "0\n", 0644 },
#ifdef CONFIG_HOLTEK_PANEL_FB
	{ "framebuffer", "0\n", 0644 },
#endif
};

static const struct {
	const char *name;
	u32 min, max;
	bool zero;
} numbers[] = {
	{ "message_lines", 1, 8 },
	{ "notice_ms", 100, 60000 },
	{ "banner_width", 0, 16384, true },
	{ "scroll_loops", 0, U32_MAX, true },
	{ "scroll_pause_ms", 0, 60000, true },
	{ "scroll_restart", 0, 1, true },
	{ "scroll_step_ms", 10, 60000, true },
	{ "fade_period_ms", 100, 60000 },
	{ "animation_frames", 0, 64, true },
	{ "animation_frame_ms", 10, 60000 },
	{ "animation_loops", 0, U32_MAX, true },
	{ "offload", 0, 1, true },
	{ "refresh_ms", 100, 3600000, true },
};

static const struct {
	const char *name, *words[7];
} choices[] = {
	{ "scroll", { "off", "left", "right", "up", "down", "auto" } },
	{ "fade", { "blink", "breathe", "map", "off" } },
	{ "font", { "3x5", "5x7" } },
	{ "message_align", { "center", "right", "left" } },
	{ "frame_curve", { "gamma", "linear" } },
	{ "mirror", { "horizontal", "vertical", "both", "none" } },
	{ "fade_curve", { "gamma", "linear" } },
	{ "cascade", { "leader", "standalone" } },
};

static void expect_defaults(struct board_chip *chip)
{
	const struct board_part *part = chip->part;
	struct kunit *test = chip->test;

	for (unsigned int i = 0; i < ARRAY_SIZE(files); i++)
		KUNIT_EXPECT_STREQ_MSG(test, board_cat(chip, files[i].name), files[i].value, "%s",
				       files[i].name);

	KUNIT_EXPECT_EQ(test, board_number(chip, "width"), part->width);
	KUNIT_EXPECT_EQ(test, board_number(chip, "height"), part->height);
	KUNIT_EXPECT_EQ(test, board_number(chip, "gray_levels"), part->gray_levels);
	KUNIT_EXPECT_EQ(test, board_number(chip, "max_brightness"), part->max_brightness);
	KUNIT_EXPECT_EQ(test, board_number(chip, "brightness"), (part->max_brightness + 1) / 2);
}

static void expect_filled(struct board_chip *chip, const char *file, ssize_t size, u8 byte)
{
	u8 *data = board_alloc(chip->test, size + 1);

	KUNIT_EXPECT_EQ_MSG(chip->test, board_load(chip, file, data, size + 1), size, "%s", file);
	KUNIT_EXPECT_NULL_MSG(chip->test, memchr_inv(data, byte, size), "%s", file);
	KUNIT_EXPECT_EQ_MSG(chip->test, board_mode(chip, file), 0644, "%s", file);
}

static void defaults(struct kunit *test)
{
	const struct board_part *part = test->param_value;
	struct board_chip *chip = board_start(test, part);
	size_t pixels = part->width * part->height;

	expect_defaults(chip);
	expect_filled(chip, "frame", pixels, 0);
	expect_filled(chip, "fade_map", pixels, 0);
	expect_filled(chip, "mask", pixels, 255);
	expect_filled(chip, "animation", 64 * pixels, 0);

	for (unsigned int i = 0; i < ARRAY_SIZE(files); i++)
		KUNIT_EXPECT_EQ_MSG(test, board_mode(chip, files[i].name), files[i].mode, "%s",
				    files[i].name);
	KUNIT_EXPECT_EQ(test, board_mode(chip, "width"), 0444);
	KUNIT_EXPECT_EQ(test, board_mode(chip, "height"), 0444);
	KUNIT_EXPECT_EQ(test, board_mode(chip, "refresh"), 0200);
	KUNIT_EXPECT_EQ(test, board_mode(chip, "gray_levels"), part->gray_levels > 2 ? 0644 : 0444);
	if (IS_ENABLED(CONFIG_LEDS_TRIGGERS))
		KUNIT_EXPECT_NOT_NULL(test, strstr(board_cat(chip, "trigger"), "[none]"));
	BOARD_EXPECT_QUIET(test);
}

static void values_up_to_the_limits_are_taken(struct kunit *test)
{
	struct board_chip *chip = board_start(test, test->param_value);
	char line[16];

	for (unsigned int i = 0; i < ARRAY_SIZE(numbers); i++) {
		const u32 values[] = { numbers[i].max, numbers[i].min, 0 };

		for (unsigned int j = 0; j < 2 + numbers[i].zero; j++) {
			BOARD_SET(chip, numbers[i].name, "%u", values[j]);
			sprintf(line, "%u\n", values[j]);
			BOARD_EXPECT_FILE(chip, numbers[i].name, line);
		}
	}

	for (unsigned int i = 0; i < ARRAY_SIZE(choices); i++) {
		for (const char *const *word = choices[i].words; *word; word++) {
			BOARD_SET(chip, choices[i].name, "%s", *word);
			sprintf(line, "%s\n", *word);
			BOARD_EXPECT_FILE(chip, choices[i].name, line);
		}
	}
}

static void values_are_taken_as_people_type_them(struct kunit *test)
{
	static const char *const typed[][3] = {
		{ "scroll", "LEFT", "left\n" },
		{ "scroll", " \tDown \r\n", "down\n" },
		{ "fade", "Breathe\r\n", "breathe\n" },
		{ "fade_curve", "gAmMa\n\n ", "gamma\n" },
		{ "cascade", "  LEADER\r\n", "leader\n" },
		{ "scroll_step_ms", "080", "80\n" },
		{ "scroll_step_ms", " 0100 \r\n", "100\n" },
		{ "fade_period_ms", "00000000000000000000000000900\n", "900\n" },
		{ "font", "3X5\r\n", "3x5\n" },
		{ "font_scale", " 08\r\n", "8 8\n" },
		{ "font_scale", "1\t8 ", "1 8\n" },
		{ "message_align", "Centre", "center\n" },
		{ "gray_levels", "02\r\n", "2\n" },
		{ "message_color", " 010\t0  255 \r\n", "10 0 255\n" },
	};
	struct board_chip *chip = board_start(test, board_part("ht16d35b"));

	for (unsigned int i = 0; i < ARRAY_SIZE(typed); i++) {
		BOARD_STORE(chip, typed[i][0], typed[i][1], strlen(typed[i][1]));
		BOARD_EXPECT_FILE(chip, typed[i][0], typed[i][2]);
	}
}

static __printf(4, 5) void refuses(struct board_chip *chip, const char *file, int error,
				   const char *fmt, ...)
{
	va_list args;
	struct va_format line = { fmt, &args };

	va_start(args, fmt);
	KUNIT_EXPECT_EQ_MSG(chip->test, board_echo(chip, file, "%pV", &line), error,
			    "for \"%pV\" in %s", &line, file);
	va_end(args);
}

static void refuse_numbers(struct board_chip *chip, const char *file, u32 max)
{
	static const char *const junk[] = { "", "x", "0x1", "1.0", "1 1", "1ms", "-" };

	for (unsigned int i = 0; i < ARRAY_SIZE(junk); i++)
		refuses(chip, file, -EINVAL, "%s", junk[i]);

	refuses(chip, file, -ERANGE, "%llu", max + 1ULL);
	refuses(chip, file, -ERANGE, "%llu", max + BIT_ULL(32));
	refuses(chip, file, -ERANGE, "18446744073709551617");
	refuses(chip, file, -ERANGE, "-1");
}

static void a_refused_write_changes_and_sends_nothing(struct kunit *test)
{
	const struct board_part *part = test->param_value;
	struct board_chip *chip = board_start(test, part);
	u8 *frame = board_random_frame(chip);

	BOARD_STORE(chip, "frame", frame, board_frame_size(chip));
	board_clear_traffic(chip);

	for (unsigned int i = 0; i < ARRAY_SIZE(numbers); i++) {
		refuse_numbers(chip, numbers[i].name, numbers[i].max);
		if (numbers[i].min)
			refuses(chip, numbers[i].name, -ERANGE, "%u", numbers[i].min - 1);
		if (!numbers[i].zero)
			refuses(chip, numbers[i].name, -ERANGE, "0");
	}

	for (unsigned int i = 0; i < ARRAY_SIZE(choices); i++) {
		const char *file = choices[i].name, *word = choices[i].words[0];

		refuses(chip, file, -EINVAL, " ");
		refuses(chip, file, -EINVAL, "1");
		refuses(chip, file, -EINVAL, "%.2s", word);
		refuses(chip, file, -EINVAL, "%ss", word);
		refuses(chip, file, -EINVAL, "%s %s", word, word);
	}

	refuse_numbers(chip, "refresh", 1);
	if (IS_ENABLED(CONFIG_HOLTEK_PANEL_FB))
		refuse_numbers(chip, "framebuffer", 1);

	if (part->gray_levels > 2) {
		refuse_numbers(chip, "gray_levels", part->gray_levels);
		refuses(chip, "gray_levels", -ERANGE, "1");
		refuses(chip, "gray_levels", -ERANGE, "16");
	}

	refuses(chip, "font_scale", -EINVAL, " ");
	refuses(chip, "font_scale", -EINVAL, "2x2");
	refuses(chip, "font_scale", -EINVAL, "2 x");
	refuses(chip, "font_scale", -EINVAL, "2 2 2");
	refuses(chip, "font_scale", -ERANGE, "0");
	refuses(chip, "font_scale", -ERANGE, "9");
	refuses(chip, "font_scale", -ERANGE, "2 0");
	refuses(chip, "font_scale", -ERANGE, "0 2");
	refuses(chip, "font_scale", -ERANGE, "2 9");
	refuses(chip, "font_scale", -ERANGE, "-2 2");
	refuses(chip, "message_color", -EINVAL, "1 2");
	refuses(chip, "message_color", -EINVAL, "1 2 3 4");
	refuses(chip, "message_color", -EINVAL, "1 2 blue");
	refuses(chip, "message_color", -ERANGE, "1 2 256");
	refuses(chip, "message", -EILSEQ, "21\xb0");
	refuses(chip, "message", -EMSGSIZE, "%2049s", "x");

	board_sleep_ms(500);
	KUNIT_EXPECT_EQ(test, board_traffic(chip).transactions, 0);
	expect_defaults(chip);
	KUNIT_EXPECT_MEMEQ(test, board_frame(chip), frame, board_frame_size(chip));
	BOARD_EXPECT_SHOWS(chip, frame);
	BOARD_EXPECT_QUIET(test);
}

static void a_value_that_is_there_is_not_sent_again(struct kunit *test)
{
	const struct board_part *part = test->param_value;
	struct board_chip *chip = board_start(test, part);

	BOARD_SET(chip, "message", "1");
	board_clear_traffic(chip);

	for (unsigned int i = 0; i < ARRAY_SIZE(files); i++) {
		const char *value = board_cat(chip, files[i].name);

		if (files[i].mode == 0644)
			BOARD_STORE(chip, files[i].name, value, strlen(value));
	}
	BOARD_SET(chip, "brightness", "%d", board_number(chip, "brightness"));
	if (part->gray_levels > 2)
		BOARD_SET(chip, "gray_levels", "%u", part->gray_levels);

	board_sleep_ms(10);
	KUNIT_EXPECT_EQ(test, board_traffic(chip).transactions, 0);
}

static struct kunit_case files_cases[] = {
	BOARD_CASE(defaults),
	BOARD_CASE(values_up_to_the_limits_are_taken),
	KUNIT_CASE(values_are_taken_as_people_type_them),
	BOARD_CASE(a_refused_write_changes_and_sends_nothing),
	BOARD_CASE(a_value_that_is_there_is_not_sent_again),
	{}
};

static struct kunit_suite files_suite = {
	.name = "holtek-files",
	.test_cases = files_cases,
};

kunit_test_suite(files_suite);
