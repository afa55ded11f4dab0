// SPDX-License-Identifier: GPL-2.0-only
/* Which part takes which effect, and every reason not to. The pictures are checked each time. */
#include <dt-bindings/auxdisplay/holtek-led.h>
#include <dt-bindings/leds/common.h>

#include "../../harness/show.h"

/* A period is within 15 % of those from itself / 1.15 to itself / 0.85. */
static const struct periods {
	const char *name, *part, *word;
	struct show show;
	struct { u32 from, to; } ms[4];
} periods[] = {
	{ "HT1632C blink", "ht1632c", "fade", { BLINK(1) }, { { 435, 588 } } },
	{ "HT1632D blink", "ht1632d-24x16", "fade", { BLINK(1) }, { { 435, 588 } } },
	{ "HT1632D-2 blink", "ht1632d-2", "fade", { BLINK(1) }, { { 435, 588 } } },
	{ "HT1635C blink", "ht1635c", "fade", { BLINK(1) },
	  { { 435, 588 }, { 870, 1176 }, { 1740, 2352 } } },
	{ "HT1635D blink", "ht1635d", "fade", { BLINK(1) },
	  { { 435, 588 }, { 870, 1176 }, { 1740, 2352 } } },
	{ "HT16D31 blink", "ht16d31a", "fade", { BLINK(1) }, { { 568, 22118 } } },
	{ "HT16D31 breath", "ht16d31b", "fade", { BREATHE(1) },
	  { { 909, 1228 }, { 1817, 2457 }, { 3633, 4915 }, { 5450, 14745 } } },
	{ "HT16D31 map", "ht16d31a", "fade", { MAP(1, SHOW_UNDELAYED) },
	  { { 909, 1228 }, { 1817, 2457 } } },
	{ "HT16D31 scroll", "ht16d31b", "scroll", { SCROLL(LEFT, 1) },
	  { { 29, 38 }, { 57, 76 }, { 86, 1228 } } },
	{ "HT16D31 movie", "ht16d31a", "animation", { MOVIE(2, 1) }, { { 15, 19 }, { 22, 614 } } },
	{ "HT16D35 blink", "ht16d35a", "fade", { BLINK(1) },
	  { { 753, 1018 }, { 1506, 2037 }, { 3012, 4074 } } },
	{ "HT16D35 breath", "ht16d35b", "fade", { BREATHE(1) },
	  { { 753, 1018 }, { 1506, 2037 }, { 3012, 4074 } } },
	{ "HT16D35 map", "ht16d35a", "fade", { MAP(1, SHOW_ANY_DOT) }, { { 753, 1018 } } },
	{ "HT16D35 map of one cycle", "ht16d35b", "fade", { MAP(1, 0x1d) },
	  { { 753, 1018 }, { 1506, 2037 }, { 3012, 4074 } } },
	{ "HT16D35 map of two periods", "ht16d35b", "fade", { MAP(1, 0x1e) },
	  { { 377, 509 }, { 753, 1018 }, { 1506, 2037 } } },
	{ "HT16D35 scroll across", "ht16d35a", "scroll", { SCROLL(RIGHT, 1) },
	  { { 95, 127 }, { 189, 254 }, { 283, 2037 } } },
	{ "HT16D35 scroll up", "ht16d35b", "scroll", { SCROLL(UP, 1) },
	  { { 95, 127 }, { 189, 254 }, { 283, 2037 } } },
};

KUNIT_ARRAY_PARAM_DESC(periods, periods, name);

static void try_period(struct kunit *test, struct board_chip *chip, u32 ms, bool taken)
{
	const struct periods *row = test->param_value;
	struct show show = row->show;
	const char *file = show.fade ? "fade_period_ms" :
			   show.scroll ? "scroll_step_ms" : "animation_frame_ms";

	show.chip = chip;
	show.step_ms = ms;
	show.period_ms = ms;
	show.frame_ms = ms;
	show_start(&show);

	KUNIT_EXPECT_STREQ_MSG(test, show_offloaded(chip), taken ? row->word : "", "at %u ms", ms);
	KUNIT_EXPECT_EQ(test, board_number(chip, file), ms);
	if (taken)
		SHOW_FORESEE(&show, 10 * ms, 12);
}

static void test_periods(struct kunit *test)
{
	const struct periods *row = test->param_value;
	struct board_chip *chip = BOARD_ADD(test, board_part(row->part));

	board_up(chip);
	for (int i = 0; i < ARRAY_SIZE(row->ms) && row->ms[i].from; i++) {
		try_period(test, chip, row->ms[i].from - 1, false);
		try_period(test, chip, row->ms[i].from, true);
		try_period(test, chip, row->ms[i].to, true);
		try_period(test, chip, row->ms[i].to + 1, false);
	}
}

/* "About a second" and the scroll's unit depend on the COMs. */
static void test_ht16d35_commons(struct kunit *test)
{
	static const u16 cycle_ms[] = { 866, 866, 1299, 866, 1082, 1299, 758, 866 };

	for (unsigned int commons = 1; commons <= 8; commons++) {
		struct board_config config = { board_part("ht16d35b"), .commons = commons };
		struct board_chip *chip = board_up(board_add(test, &config));
		struct show show = { chip, BREATHE(cycle_ms[commons - 1]) };

		show_start(&show);
		SHOW_EXPECT_OFFLOADED(chip, "fade");
		SHOW_FORESEE(&show, 5000, 10);

		show = (struct show){ chip, BLINK(1000) };
		show_start(&show);
		SHOW_EXPECT_OFFLOADED(chip, abs(cycle_ms[commons - 1] - 1000) <= 150 ? "fade" : "");

		show = (struct show){ chip, SCROLL(LEFT, 27 * commons) };
		show_start(&show);
		SHOW_EXPECT_OFFLOADED(chip, "scroll");
		SHOW_FORESEE(&show, 5000, 10);
	}
}

static u32 mirrored(u32 row, u32 com, u32 rows)
{
	return HOLTEK_LED(rows - 1 - row, com, 0);
}

static u32 transposed(u32 row, u32 com, u32 rows)
{
	return HOLTEK_LED(com, row, 0);
}

static u32 shifted(u32 row, u32 com, u32 rows)
{
	return HOLTEK_LED((row + 3) % rows, com, 0);
}

static u32 swapped(u32 row, u32 com, u32 rows)
{
	return HOLTEK_LED(row ^ 1, com, 0);
}

static u32 zigzag(u32 row, u32 com, u32 rows)
{
	return HOLTEK_LED(com % 2 ? rows - 1 - row : row, com, 0);
}

static u32 holed(u32 row, u32 com, u32 rows)
{
	return row == 2 && com == 3 ? HOLTEK_NO_LED : HOLTEK_LED(row, com, 0);
}

static u32 rgb(u32 row, u32 com, u32 rows)
{
	return HOLTEK_LED(row / 3, com, LED_COLOR_ID_RED + row % 3);
}

enum tiling { ALONE, BESIDE, BELOW };

#define HT1632	"ht1632d"
#define HT1635	"ht1635d"
#define HT16D31	"ht16d31b"
#define HT16D35	"ht16d35b"

#define BINARY	.file = "gray_levels", .value = "2"
#define ROW_MAP	.file = "row_map", .config.rows = 2, .value = "1 0"
#define COM_MAP	.file = "com_map", .value = "1 2 4 8 16 32 128 64"
#define CASCADE	.config.role = "leader", .config.model.cascade = "sync"

static const struct choice {
	const char *name, *part, *offloaded;
	struct show show;
	struct board_config config;
	u32 (*map)(u32 row, u32 com, u32 rows);
	enum tiling tiling;		/* of a second chip, which follows if the first leads */
	u32 second_commons;
	u32 direct;			/* the ROW of a direct LED */
	u32 clock_hz;
	const char *file, *value;
} choices[] = {
	{ "HT1632 only blinks", HT1632, "fade",
	  { BLINK(500), SCROLL(LEFT, 100), MOVIE(2, 98), .masked = true } },
	{ "HT1632 has no breath", HT1632, "", { BREATHE(500) } },
	{ "HT1635 only blinks", HT1635, "fade",
	  { BLINK(1000), SCROLL(UP, 100), MOVIE(2, 98), .masked = true } },
	{ "HT1635 has no map", HT1635, "", { MAP(1000, 0x11) } },
	{ "a blink has no curve", HT16D35, "fade", { BLINK(866), .gamma = true } },
	{ "nor has a map of blinks", HT16D35, "fade", { MAP(866, 0x10), .gamma = true } },
	{ "offload=0", HT16D31, "",
	  { BLINK(1044), MOVIE(2, 98), .masked = true, .in_driver = true } },

	{ "HT16D31 right", HT16D31, "scroll", { SCROLL(RIGHT, 100) } },
	{ "HT16D31 up", HT16D31, "", { SCROLL(UP, 100) } },
	{ "HT16D31 down", HT16D31, "", { SCROLL(DOWN, 100) } },
	{ "HT16D31 gamma", HT16D31, "fade", { BREATHE(1000), .gamma = true } },
	{ "HT16D31 map with gamma", HT16D31, "fade", { MAP(1000, SHOW_UNDELAYED), .gamma = true } },
	{ "HT16D31 map with delays", HT16D31, "", { MAP(1000, SHOW_ANY_DOT) } },
	{ "HT16D31 three at once", HT16D31, "fade mask animation",
	  { MAP(1000, SHOW_UNDELAYED), MOVIE(2, 98), .masked = true } },
	{ "HT16D31 scroll, no fade", HT16D31, "scroll", { SCROLL(LEFT, 100), BREATHE(1000) } },
	{ "HT16D31 scroll and movie", HT16D31, "", { SCROLL(LEFT, 100), MOVIE(2, 98) } },
	{ "HT16D31 scroll and mask", HT16D31, "mask", { SCROLL(LEFT, 100), .masked = true } },
	{ "HT16D31 movie under the driver's map", HT16D31, "", { MAP(400, 0x11), MOVIE(2, 98) } },
	{ "HT16D31 3 gray pages", HT16D31, "", { MOVIE(3, 98) } },
	{ "HT16D31 8 loops", HT16D31, "animation", { MOVIE(2, 98), .loops = 8 } },
	{ "HT16D31 9 loops", HT16D31, "", { MOVIE(2, 98), .loops = 9 } },
	{ "HT16D31 16 binary pages", HT16D31, "fade animation",
	  { MOVIE(16, 49), BREATHE(1000) }, BINARY },
	{ "HT16D31 17 binary pages", HT16D31, "", { MOVIE(17, 49) }, BINARY },
	{ "HT16D31 binary mask", HT16D31, "animation", { MOVIE(5, 49), .masked = true }, BINARY },
	{ "HT16D31 binary scroll", HT16D31, "", { SCROLL(LEFT, 100) }, BINARY },
	{ "HT16D31 binary map", HT16D31, "", { MAP(1000, SHOW_UNDELAYED) }, BINARY },

	{ "HT16D35 left", HT16D35, "scroll", { SCROLL(LEFT, 100) } },
	{ "HT16D35 down", HT16D35, "scroll", { SCROLL(DOWN, 100) } },
	{ "HT16D35 held still", HT16D35, "", { SCROLL(LEFT, 0) } },
	{ "HT16D35 gamma", HT16D35, "", { BREATHE(866), .gamma = true } },
	{ "HT16D35 map with gamma", HT16D35, "", { MAP(866, SHOW_ANY_DOT), .gamma = true } },
	{ "HT16D35 has no movie", HT16D35, "fade mask",
	  { MAP(866, SHOW_ANY_DOT), MOVIE(2, 98), .masked = true } },
	{ "HT16D35 scroll, no fade", HT16D35, "scroll", { SCROLL(LEFT, 100), BLINK(866) } },
	{ "HT16D35 scroll and map", HT16D35, "fade",
	  { SCROLL(LEFT, 100), MAP(866, SHOW_ANY_DOT) } },
	{ "HT16D35 scroll and mask", HT16D35, "mask", { SCROLL(UP, 100), .masked = true } },
	{ "HT16D35 binary scroll", HT16D35, "scroll", { SCROLL(LEFT, 100) }, BINARY },
	{ "HT16D35 binary breath", HT16D35, "fade", { BREATHE(866), .masked = true }, BINARY },
	{ "HT16D35 binary map", HT16D35, "", { MAP(866, SHOW_ANY_DOT) }, BINARY },
	{ "HT16D35 row_map, scroll", HT16D35, "", { SCROLL(UP, 100) }, ROW_MAP },
	{ "HT16D35 com_map, scroll", HT16D35, "", { SCROLL(LEFT, 100) }, COM_MAP },
	{ "HT16D35 row_map, pixels", HT16D35, "", { MAP(866, 0x13), .masked = true }, ROW_MAP },
	{ "HT16D35 com_map, blink", HT16D35, "fade", { BLINK(866), .masked = true }, COM_MAP },

	{ "unwired ROW, across", HT16D35, "", { SCROLL(LEFT, 100) }, { .rows = 27 } },
	{ "unwired ROW, up", HT16D35, "scroll", { SCROLL(UP, 100) }, { .rows = 27 } },
	{ "unwired ROW on HT16D31", HT16D31, "", { SCROLL(RIGHT, 100) }, { .rows = 7 } },
	{ "7 COMs, up", HT16D35, "", { SCROLL(UP, 95) }, { .commons = 7 } },
	{ "direct pins", HT16D35, "scroll", { SCROLL(LEFT, 100) }, .direct = 25 },

	{ "turned by 90", HT16D35, "scroll", { SCROLL(LEFT, 100) }, { .rotation = 90 } },
	{ "turned by 180", HT16D35, "scroll", { SCROLL(UP, 100) }, { .rotation = 180 } },
	{ "HT16D31 by 90, across", HT16D31, "", { SCROLL(LEFT, 100) }, { .rotation = 90 } },
	{ "HT16D31 by 270, up", HT16D31, "scroll", { SCROLL(UP, 100) }, { .tile_rotation = 270 } },
	{ "turned mask and map", HT16D35, "fade mask",
	  { MAP(866, SHOW_ANY_DOT), .masked = true }, { .rotation = 270 } },
	{ "mirrored", HT16D35, "scroll", { SCROLL(LEFT, 100) }, .map = mirrored },
	{ "mirrored HT16D31", HT16D31, "scroll", { SCROLL(RIGHT, 100) }, .map = mirrored },
	{ "transposed", HT16D31, "scroll", { SCROLL(DOWN, 100) }, .map = transposed },
	{ "shifted", HT16D35, "scroll", { SCROLL(RIGHT, 100) }, .map = shifted },
	{ "swapped ROWs, across", HT16D35, "", { SCROLL(LEFT, 100) }, .map = swapped },
	{ "swapped ROWs, down", HT16D35, "scroll", { SCROLL(DOWN, 100) }, .map = swapped },
	{ "zigzag", HT16D31, "", { SCROLL(LEFT, 100) }, .map = zigzag },
	{ "zigzag movie", HT16D31, "fade mask animation",
	  { MAP(1000, SHOW_UNDELAYED), MOVIE(2, 98), .masked = true }, .map = zigzag },
	{ "a missing LED", HT16D35, "", { SCROLL(LEFT, 100) }, .map = holed },
	{ "RGB, across", HT16D35, "", { SCROLL(LEFT, 100) }, { .rows = 27 }, rgb },
	{ "RGB, up", HT16D35, "scroll", { SCROLL(UP, 100) }, { .rows = 27 }, rgb },
	{ "RGB mask and map", HT16D35, "fade mask",
	  { MAP(866, SHOW_ANY_DOT), .masked = true }, { .rows = 27 }, rgb },
	{ "RGB in the driver", HT16D35, "",
	  { MAP(400, SHOW_ANY_DOT), MOVIE(3, 98), .masked = true, .in_driver = true },
	  { .rows = 27 }, rgb },
	{ "RGB binary movie", HT16D31, "animation",
	  { MOVIE(4, 98), .masked = true }, { .rows = 6 }, rgb, BINARY },

	{ "two HT1632, two clocks", HT1632, "", { BLINK(500) }, .tiling = BESIDE },
	{ "two HT1632, one clock", HT1632, "fade", { BLINK(500) }, .tiling = BESIDE, CASCADE },
	{ "two HT1635, one clock", HT1635, "fade", { BLINK(2000) }, .tiling = BESIDE, CASCADE },
	{ "two HT16D31, two clocks", HT16D31, "",
	  { BLINK(1044), MOVIE(2, 98), .masked = true }, .tiling = BESIDE },
	{ "two HT16D31, one clock", HT16D31, "fade mask animation",
	  { MAP(1000, SHOW_UNDELAYED), MOVIE(2, 98), .masked = true }, .tiling = BESIDE, CASCADE },
	{ "across a seam", HT16D31, "", { SCROLL(LEFT, 100) }, .tiling = BESIDE, CASCADE },
	{ "along a seam", HT16D31, "scroll", { SCROLL(LEFT, 100) }, .tiling = BELOW, CASCADE },
	{ "two HT16D35, breath", HT16D35, "fade mask",
	  { BREATHE(866), .masked = true }, .tiling = BESIDE, CASCADE },
	{ "two HT16D35, scroll", HT16D35, "", { SCROLL(UP, 100) }, .tiling = BESIDE, CASCADE },
	{ "two HT16D35, map", HT16D35, "", { MAP(866, 0x13) }, .tiling = BESIDE, CASCADE },
	{ "two HT16D35, unlike frames", HT16D35, "", { BLINK(800) },
	  .tiling = BELOW, .second_commons = 7, CASCADE },
	{ "a lone HT16D35 leader", HT16D35, "", { SCROLL(LEFT, 100) }, CASCADE },

	{ "HT1632 at half its rate", HT1632, "fade", { BLINK(1000) }, .clock_hz = 128000 },
	{ "so not at 2 Hz", HT1632, "", { BLINK(500) }, .clock_hz = 128000 },
	{ "its follower too", HT1632, "fade", { BLINK(1000) }, .clock_hz = 128000,
	  .tiling = BESIDE, CASCADE },
	{ "HT16D35 at 4 MHz", HT16D35, "scroll", { SCROLL(LEFT, 133) }, .clock_hz = 4000000 },
	{ "so not at 100 ms", HT16D35, "", { SCROLL(LEFT, 100) }, .clock_hz = 4000000 },
	{ "a blink of 130 s", HT16D35, "", { BLINK(60000) }, .clock_hz = 32768 },
	/* Write-only, since no probe waits for the status of a chip whose frame takes 8 s */
	{ "a step of 130 s", "ht16d35a", "", { SCROLL(LEFT, 60000) }, .clock_hz = 4096 },
};

KUNIT_ARRAY_PARAM_DESC(choices, choices, name);

static struct board_chip *build(struct kunit *test, const struct choice *choice)
{
	const struct board_part *part = board_part(choice->part);
	struct board_config config = choice->config;
	u32 rows = config.rows ?: part->width;
	struct board_chip *chip;

	config.part = part;
	config.model.clock = choice->clock_hz ? "osc" : NULL;
	if (choice->map) {
		u32 *map = board_alloc(test, rows * part->height * sizeof(*map));

		for (u32 i = 0; i < rows * part->height; i++)
			map[i] = choice->map(i / part->height, i % part->height, rows);
		config.map = map;
	}

	chip = board_add(test, &config);
	if (choice->direct)
		board_add_direct(chip, choice->direct, NULL);
	if (choice->clock_hz)
		board_clock(test, "osc", choice->clock_hz);

	if (choice->tiling) {
		config.tile = true;
		config.role = config.role ? "follower" : NULL;
		config.commons = choice->second_commons;
		config.model.clock = NULL;
		config.origin[0] = choice->tiling == BESIDE ? part->width : 0;
		config.origin[1] = choice->tiling == BELOW ? part->height : 0;
		board_claim(chip, board_add(test, &config));
	}

	return board_up(chip);
}

static void test_choices(struct kunit *test)
{
	const struct choice *choice = test->param_value;
	bool remapped = choice->file && strstr(choice->file, "_map");
	struct board_chip *chip = build(test, choice);
	struct show show = choice->show;

	if (choice->file)
		BOARD_SET(chip, remapped ? board_device_file(chip, choice->file) : choice->file,
			  "%s", choice->value);

	show.chip = chip;
	/* Blinks alone, of all three cycles */
	if (show.dots == SHOW_DOT_BLINK) {
		show.fade_map = board_random_frame(chip);
		for (size_t i = 0; i < board_frame_size(chip); i++)
			show.fade_map[i] |= SHOW_DOT_BLINK;
	}
	show_start(&show);
	SHOW_EXPECT_OFFLOADED(chip, choice->offloaded);

	/* The reference knows nothing of those two maps. */
	if (!remapped)
		SHOW_FOLLOW(&show, 1100, 12);
}

static void test_text(struct kunit *test)
{
	struct board_chip *chip = board_start(test, test->param_value);
	struct show show = { chip, SCROLL(LEFT, 100) };

	show_start(&show);
	BOARD_SET(chip, "message", "1");
	show_restart(&show);
	show.frame = board_frame(chip);
	SHOW_EXPECT_OFFLOADED(chip, "scroll");
	SHOW_FORESEE(&show, 4000, 20);

	/* The RAM does not hold all of this one. */
	BOARD_SET(chip, "message", "1234567");
	SHOW_EXPECT_OFFLOADED(chip, "");
	BOARD_SET(chip, "scroll", "auto");
	SHOW_EXPECT_OFFLOADED(chip, "");
	BOARD_SET(chip, "scroll", "up");
	SHOW_EXPECT_OFFLOADED(chip, chip->part->family == BOARD_HT16D35 ? "scroll" : "");

	BOARD_SET(chip, "scroll", "auto");
	BOARD_SET(chip, "message", "1");
	SHOW_EXPECT_OFFLOADED(chip, "");
	BOARD_EXPECT_SHOWS(chip, show.frame);
}

static struct kunit_case offload_cases[] = {
	KUNIT_CASE_PARAM(test_periods, periods_gen_params),
	KUNIT_CASE(test_ht16d35_commons),
	KUNIT_CASE_PARAM(test_choices, choices_gen_params),
	KUNIT_CASE_PARAM(test_text, board_gray_parts),
	{}
};

static struct kunit_suite offload_suite = {
	.name = "holtek-offload",
	.test_cases = offload_cases,
};

kunit_test_suite(offload_suite);
