// SPDX-License-Identifier: GPL-2.0-only
/* Each switch changes what it is said to. Five are tried in chips-test.c and breach-test.c. */

#include "rig-test.h"

#define Q(bit)		{ #bit, HSIM_QUIRK_##bit }

/* The LEDs that are lit after the script or, if there is a @question, the answer's @len bytes */
static const struct doubt {
	struct {
		const char *name;
		u32 bit;
	} quirk;
	const char *part, *script, *without, *with, *question;
	unsigned int len;
} doubts[] = {
	{ Q(ZERO_RESET), "ht16d35b", "cc; ~1", "0000078000000040", "0000078000000000", "71", 8 },
	{ Q(RAM_NEEDS_CLOCK), "ht1632d", HT1632_ON "; 80 00; a0 20; 80 20; 80 60", "0,0", "" },
	{ Q(RAM_NEEDS_CLOCK), "ht16d35a", D35_DOT "35 00; 80 23 00; 35 03", "", "3,1" },
	{ Q(RAM_NEEDS_CLOCK), "ht1635d", "82 02; 80 00 12; 82 00", "12", "ed", "80 00", 1 },
	{ Q(RAM_NEEDS_CLOCK), "ht16d35b", "35 02; 80 00 12; 35 00", "0012", "002d", "81 00", 2 },
	/* A follower's own oscillator is not enough. */
	{ Q(RAM_NEEDS_CLOCK), "ht16d31b",
	  D31_DOT "35 00; 34 02; 35 02; 80 13 00; 35 00; 34 00; 35 03", "", "3,1" },
	{ Q(STATUS_LATCHED), "ht16d35b", "31 01; 33 02", "00010702", "00010780", "71", 4 },
	{ Q(STATUS_LATCHED), "ht16d31b", "30 01; 32 15", "010015", "01004a", "70", 3 },
	{ Q(STATUS_NEEDS_FRAME), "ht16d35b", "31 01; ~20", "0001", "0000", "71", 2 },
	{ Q(STATUS_NEEDS_FRAME), "ht16d35b", "35 02; 31 01; ~5", "0001", "0000", "71", 2 },
	{ Q(STATUS_NEEDS_FRAME), "ht16d31b", "35 02; 30 01; ~2; 31 80", "0180", "0100", "70", 2 },
	{ Q(READ_DUMMY), "ht1635d", "80 00 12 34", "1234", "0012", "80 00", 2 },
	{ Q(EVEN_ADDRESS), "ht1635d", HT1635D_ON "; 80 57 88", "0,0 43,4", "43,0 43,4" },
	/* 10h and 18h: without a leader's clock, only COM0 shows. */
	{ Q(FIRST_HT1632), "ht1632c", "82 00; 83 00;" HT1632_ON "; a0 30", "0,0 0,1", "0,0" },
	{ Q(FIRST_HT1632), "ht1632c", "82 00; 82 80;" HT1632_ON "; a0 30", "0,0", "0,0 0,1" },
	{ Q(SHARED_PAGES), "ht16d31b", D31_DOT "fd 01; 84 00 00*9", "3,1", "" },
	{ Q(SHARED_PAGES), "ht16d31b", "35 02; fd 01; 82 83 12; fd 00; 82 83 34; fd 01", "0012",
	  "0034", "83 83", 2 },
	{ Q(GRAY_PAGES), "ht16d31b", "10 02;" D31_MOVIE "30 00", "2,0", "0,0" },
	{ Q(SLOW_LED_TEST), "ht16d31b", "35 02; 36 02; 38 02", "0080", "0000", "74", 2 },
	{ Q(LIVE_RAM), "ht16d35b", D35_DOT "88 00 00*28; 38 c8; ~; 88 03 40", "3,1", "" },
	{ Q(LATE_MOTION), "ht16d35b", D35_DOT "20 91; ~; ~160; 20 00; 20 91", "3,1", "2,1" },
	{ Q(LATE_MOTION), "ht16d31b", D31_MOVIE "11 80; ~; ~60; 11 00; 11 80", "0,0", "1,0" },
	{ Q(LED_ON_STAYS), "ht1632d", HT1632_ON "; a0 20; 80 00; 80 20", "", "0,0" },
	/* A step is 108 ms. */
	{ Q(DARK_HOLDS), "ht16d35b", D35_DOT "20 91; ~160; 35 02; ~110; 35 03", "1,1", "2,1" },
	{ Q(DARK_RESTARTS), "ht16d35b", D35_DOT "20 91; ~160; 35 00; ~110; 35 03", "2,1", "3,1" },
	{ Q(DARK_RESTARTS), "ht16d31b", D31_MOVIE "11 80; ~60; 35 02; 35 03", "1,0", "0,0" },
	{ Q(DARK_RESTARTS), "ht1635d", HT1635D_ON "; 80 00 80; 84 01; ~300; 82 00; 82 03", "",
	  "0,0" },
};

static void doubt_name(const struct doubt *doubt, char *name)
{
	snprintf(name, KUNIT_PARAM_DESC_SIZE, "%s: %s", doubt->part, doubt->quirk.name);
}

KUNIT_ARRAY_PARAM(doubt, doubts, doubt_name);

static const char *outcome(struct kunit *test, const struct doubt *doubt, u32 quirks)
{
	struct hsim_chip_config config = { .part = doubt->part, .quirks = quirks };
	struct rig *rig = rig_with(test, config);

	hsim_chip_set_led(rig->chip, 7, 0, HSIM_LED_OPEN);
	rig_send(rig, doubt->script);
	if (!doubt->question)
		return rig_lit_at(rig, ktime_get());

	KUNIT_ASSERT_EQ(test, rig_transact(rig, doubt->question, doubt->len), 0);
	snprintf(rig->text, sizeof(rig->text), "%*phN", doubt->len, rig->rx);

	return rig->text;
}

static void test_doubt(struct kunit *test)
{
	const struct doubt *doubt = test->param_value;

	rig_need_virtual_time(test);
	KUNIT_EXPECT_STREQ(test, outcome(test, doubt, 0), doubt->without);
	KUNIT_EXPECT_STREQ(test, outcome(test, doubt, doubt->quirk.bit), doubt->with);
}

static void test_onoff_zeros(struct kunit *test)
{
	struct hsim_chip_config config = { .part = "ht16d31b" };
	struct rig *rig = rig_with(test, config);

	rig_send(rig, "38 c0; 35 03");
	KUNIT_EXPECT_GT(test, rig_look(rig, 0), 0);
	rig_expect_breach(rig, HSIM_BREACH_NOISE);

	config.quirks = HSIM_QUIRK_ONOFF_ZEROS;
	rig = rig_with(test, config);
	rig_send(rig, "38 c0; 35 03");
	KUNIT_EXPECT_EQ(test, rig_look(rig, 0), 0);
	rig_expect_clean(rig);
}

static void test_slow_led_test_ends(struct kunit *test)
{
	struct hsim_chip_config config = { .part = "ht16d31b", .quirks = HSIM_QUIRK_ALL };
	struct rig *rig = rig_with(test, config);

	for (unsigned int line = 0; line < 9; line++)
		hsim_chip_set_led(rig->chip, 0, line, HSIM_LED_OPEN);
	rig_send(rig, "35 02; 36 02; 38 02");
	rig_transact(rig, "74", 10);
	rig_transact(rig, "74", 10);
	KUNIT_EXPECT_MEMEQ(test, rig->rx, "\0\1\1\1\1\1\1\1\1\1", 10);
}

static void test_rates(struct kunit *test)
{
	static const struct {
		const char *part, *start;
		u32 khz[3];
	} parts[] = {
		{ "ht1632d", "80 20", { 230, 256, 282 } },
		{ "ht1635d", "82 02", { 230, 256, 282 } },
		{ "ht16d31b", "35 02", { 2100, 2400, 2700 } },
		{ "ht16d35b", "35 02", { 4330, 4920, 5510 } },
	};

	for (unsigned int i = 0; i < 3 * ARRAY_SIZE(parts); i++) {
		struct rig *rig = rig_with(test, (struct hsim_chip_config){
			.part = parts[i / 3].part, .rate = HSIM_RATE_SLOWEST + i % 3 });

		rig_send(rig, parts[i / 3].start);
		KUNIT_EXPECT_EQ(test, hsim_chip_state(rig->chip).clock_hz,
				1000 * parts[i / 3].khz[i % 3]);
	}
}

static struct kunit_case quirk_cases[] = {
	KUNIT_CASE_PARAM(test_doubt, doubt_gen_params),
	KUNIT_CASE(test_onoff_zeros),
	KUNIT_CASE(test_slow_led_test_ends),
	KUNIT_CASE(test_rates),
	{ }
};

static struct kunit_suite quirk_suite = {
	.name = "holtek-sim-quirks",
	.test_cases = quirk_cases,
};

kunit_test_suite(quirk_suite);
