// SPDX-License-Identifier: GPL-2.0-only
/* The properties of a single chip. */
#include "../../harness/board.h"

static BOARD_GENERATOR(all_but_ht16d31)
{
	const struct board_part *part = prev;

	do {
		part = board_next_part(part, desc);
	} while (part && part->family == BOARD_HT16D31);

	return part;
}

static void expect_a_picture(struct board_chip *chip)
{
	u8 *frame = board_random_frame(chip);

	BOARD_STORE(chip, "frame", frame, board_frame_size(chip));
	BOARD_EXPECT_SHOWS(chip, frame);
}

static void rebind_with(struct board_chip *chip, struct property_entry property)
{
	board_unbind(chip);
	board_property(chip, property);
	board_up(chip);
}

static void a_label_names_the_panel(struct kunit *test)
{
	struct board_chip *chip = BOARD_ADD(test, .part = test->param_value, .label = "hall:clock");

	KUNIT_EXPECT_FALSE(test, board_exists(chip, "/class/leds/hall:clock"));
	board_up(chip);
	KUNIT_EXPECT_TRUE(test, board_exists(chip, "/class/leds/hall:clock/message"));
	KUNIT_EXPECT_TRUE(test, board_exists(chip, board_device_file(chip, "leds/hall:clock")));

	BOARD_SET(chip, "message", "8");
	board_unbind(chip);
	KUNIT_EXPECT_FALSE(test, board_exists(chip, "/class/leds/hall:clock"));
	KUNIT_EXPECT_FALSE(test, board_state(chip).oscillator);
	BOARD_EXPECT_DARK(chip);
}

static void expect_brightness(struct board_chip *chip, int level, int top)
{
	KUNIT_EXPECT_EQ(chip->test, board_number(chip, "max_brightness"), top);
	KUNIT_EXPECT_EQ_MSG(chip->test, board_number(chip, "brightness"), level, "of %d", top);
	KUNIT_EXPECT_EQ(chip->test, board_state(chip).brightness, level);
}

static void brightness_at_probe(struct kunit *test)
{
	const struct board_part *part = test->param_value;
	struct board_chip *chip = BOARD_ADD(test, .part = part);
	unsigned int top = part->max_brightness;

	rebind_with(chip, PROPERTY_ENTRY_U32("max-brightness", top + 1));
	expect_brightness(chip, (top + 1) / 2, top);

	rebind_with(chip, PROPERTY_ENTRY_U32("max-brightness", top - 3));
	expect_brightness(chip, (top - 2) / 2, top - 3);

	rebind_with(chip, PROPERTY_ENTRY_U32("max-brightness", 5));
	expect_brightness(chip, 3, 5);
	BOARD_SET(chip, "brightness", "%u", top);
	board_sleep_ms(20);
	expect_brightness(chip, 5, 5);

	rebind_with(chip, PROPERTY_ENTRY_U32("default-brightness", 1));
	expect_brightness(chip, 1, 5);

	rebind_with(chip, PROPERTY_ENTRY_U32("default-brightness", 6));
	expect_brightness(chip, 5, 5);

	rebind_with(chip, PROPERTY_ENTRY_U32("default-brightness", 0));
	KUNIT_EXPECT_FALSE(test, board_state(chip).oscillator);
	KUNIT_EXPECT_EQ(test, board_number(chip, "brightness"), 0);
}

/* The models record a clock or a gap that the datasheet does not allow. */
static void any_spi_frequency_is_safe(struct kunit *test)
{
	static const u32 speeds[] = { 100000, 250001, 50000000 };
	const struct board_part *part = test->param_value;

	for (unsigned int i = 0; i < ARRAY_SIZE(speeds); i++) {
		struct board_chip *chip = BOARD_ADD(test, .part = part, .speed_hz = speeds[i],
						    .model.miso_wired = part->gray_levels > 2);
		struct hsim_counters traffic;

		expect_a_picture(board_up(chip));
		traffic = board_traffic(chip);
		KUNIT_EXPECT_GE(test, traffic.bus_ns, traffic.clocks * (NSEC_PER_SEC / speeds[i]));
	}
}

static void com_drive(struct kunit *test)
{
	const struct board_part *part = test->param_value;
	struct board_chip *chip = BOARD_ADD(test, .part = part);
	bool at_reset = part->family == BOARD_HT16D35;

	KUNIT_EXPECT_EQ(test, board_state(board_up(chip)).pmos, at_reset);
	rebind_with(chip, PROPERTY_ENTRY_STRING("holtek,com-drive", "pmos"));
	KUNIT_EXPECT_TRUE(test, board_state(chip).pmos);
	rebind_with(chip, PROPERTY_ENTRY_STRING("holtek,com-drive", "nmos"));
	KUNIT_EXPECT_FALSE(test, board_state(chip).pmos);
	expect_a_picture(chip);
}

static void fewer_rows_make_a_narrower_panel(struct kunit *test)
{
	const struct board_part *part = test->param_value;
	const u32 rows[] = { 1, part->width - 3, part->width };

	for (unsigned int i = 0; i < ARRAY_SIZE(rows); i++) {
		struct board_chip *chip = board_up(BOARD_ADD(test, .part = part, .rows = rows[i]));

		KUNIT_EXPECT_EQ(test, board_number(chip, "width"), rows[i]);
		KUNIT_EXPECT_EQ(test, board_number(chip, "height"), part->height);
		expect_a_picture(chip);
	}
}

static void an_ht16d35_scans_1_to_8_commons(struct kunit *test)
{
	for (u32 commons = 1; commons <= 8; commons++) {
		struct board_chip *chip = BOARD_ADD(test, .part = test->param_value,
						    .commons = commons);

		KUNIT_EXPECT_EQ(test, board_state(board_up(chip)).commons, commons);
		KUNIT_EXPECT_EQ(test, board_number(chip, "height"), commons);
		expect_a_picture(chip);
		expect_a_picture(chip);
	}
}

static void an_external_clock_runs_while_it_is_needed(struct kunit *test)
{
	const struct board_part *part = test->param_value;
	struct hsim_clock *clock;
	struct board_chip *chip;

	if (!IS_ENABLED(CONFIG_COMMON_CLK))
		kunit_skip(test, "needs CONFIG_COMMON_CLK");

	chip = BOARD_ADD(test, .part = part, .model.clock = "osc");
	clock = board_clock(test, "osc", 300000);
	expect_a_picture(board_up(chip));
	KUNIT_EXPECT_TRUE(test, board_state(chip).external_clock);
	KUNIT_EXPECT_EQ(test, board_state(chip).clock_hz, 300000);

	BOARD_SET(chip, "brightness", "0");
	board_sleep_ms(20);
	KUNIT_EXPECT_FALSE(test, hsim_clock_is_on(clock));
	BOARD_EXPECT_DARK(chip);

	BOARD_SET(chip, "brightness", "1");
	BOARD_SET(chip, "cascade", "leader");
	board_sleep_ms(20);
	KUNIT_EXPECT_EQ(test, board_state(chip).role, HSIM_LEADER);
	KUNIT_EXPECT_EQ(test, board_state(chip).clock_hz, 300000);
	expect_a_picture(chip);

	board_unbind(chip);
	KUNIT_EXPECT_FALSE(test, hsim_clock_is_on(clock));
}

/* The models record the wrong order, and traffic that comes too soon. */
static void supplies_are_on_while_the_chip_is_bound(struct kunit *test)
{
	const struct board_part *part = test->param_value;
	bool has_led = part->gray_levels > 2;
	struct hsim_supply *vdd, *led;
	struct board_chip *chip;

	if (!IS_ENABLED(CONFIG_REGULATOR))
		kunit_skip(test, "needs CONFIG_REGULATOR");

	chip = BOARD_ADD(test, .part = part, .model.vdd = "vdd",
			 .model.led = has_led ? "led" : NULL);
	vdd = board_supply(test, "vdd");
	led = has_led ? board_supply(test, "led") : vdd;

	for (unsigned int round = 0; round < 2; round++) {
		expect_a_picture(board_up(chip));
		KUNIT_EXPECT_TRUE(test, hsim_supply_is_on(vdd) && hsim_supply_is_on(led));
		board_unbind(chip);
		KUNIT_EXPECT_FALSE(test, hsim_supply_is_on(vdd) || hsim_supply_is_on(led));
	}
}

/* They are left out of board_parts, since the other suites would only repeat themselves. */
static void the_earlier_ht1635s_work(struct kunit *test)
{
	static const struct board_part parts[] = {
		{ "ht1635a", "ht1635a", BOARD_HT1635, 0, 44, 8, 16, 2 },
		{ "ht1635b", "ht1635b", BOARD_HT1635, 0x68, 44, 8, 16, 2 },
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(parts); i++)
		expect_a_picture(board_start(test, &parts[i]));
	BOARD_EXPECT_QUIET(test);
}

static struct kunit_case setup_cases[] = {
	BOARD_CASE(a_label_names_the_panel),
	BOARD_CASE(brightness_at_probe),
	KUNIT_CASE_PARAM(any_spi_frequency_is_safe, board_spi_parts),
	KUNIT_CASE_PARAM(com_drive, all_but_ht16d31),
	BOARD_CASE(fewer_rows_make_a_narrower_panel),
	KUNIT_CASE_PARAM(an_ht16d35_scans_1_to_8_commons, board_ht16d35_parts),
	KUNIT_CASE_PARAM(an_external_clock_runs_while_it_is_needed, all_but_ht16d31),
	BOARD_CASE(supplies_are_on_while_the_chip_is_bound),
	KUNIT_CASE(the_earlier_ht1635s_work),
	{}
};

static struct kunit_suite setup_suite = {
	.name = "holtek-setup",
	.test_cases = setup_cases,
};

kunit_test_suite(setup_suite);
