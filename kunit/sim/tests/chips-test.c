// SPDX-License-Identifier: GPL-2.0-only
/* Bytes worked out from the datasheets give the right LEDs, and the right answers. */

#include "rig-test.h"

#define FULL		HSIM_FULL

/* @ms after the script, @lit LEDs are on, and the one at @row, @com has @intensity, within 2 %. */
static const struct picture {
	const char *name, *part, *script;
	unsigned int ms, lit, row, com, intensity;
	u32 quirks;
} pictures[] = {
	/* 101 0000011 0100 00: address 03h is ROW1's COM4 to COM7 */
	{ "nibble", "ht1632d", HT1632_ON "; a0 d0", 0, 1, 1, 5, FULL },
	{ "unfinished nibble", "ht1632d", HT1632_ON "; a0 c2", 0, 0 },
	{ "unfinished nibble written", "ht1632d", HT1632_ON "; a0 c2", 0, 1, 2, 0, FULL,
	  HSIM_QUIRK_PARTIAL_NIBBLE },
	{ "wrap after 3Fh", "ht1632c", HT1632_ON "; af c2 00", 0, 1, 0, 0, FULL },
	{ "16 COMs", "ht1632d", "84 80; 80 20; a0 00*49; 80 60; b7 c4", 0, 1, 23, 15, FULL },
	/* Addresses 34h, 36h and 3Eh */
	{ "ROW26", "ht1632d-2", HT1632_ON "; ad 20", 0, 1, 26, 0, FULL },
	{ "ROW27 has no pin", "ht1632d-2", HT1632_ON "; ad a0", 0, 0 },
	{ "ROW31 is the 28th", "ht1632d-2", HT1632_ON "; af a0", 0, 1, 27, 0, FULL },
	{ "duty 4/16", "ht1632d-2", HT1632_ON "; a0 20; 94 60", 0, 1, 0, 0, FULL / 4 },
	/* 100 00000010x 00000011x 000: off, then on */
	{ "chained commands", "ht1632d", HT1632_ON "; a0 20; 80 40 30", 0, 1, 0, 0, FULL },
	{ "SYS DIS", "ht1632d", HT1632_ON "; a0 20; 80 00", 0, 0 },
	{ "blink, lit", "ht1632d", HT1632_ON "; a0 20; 81 20", 245, 1, 0, 0, FULL },
	{ "blink, dark", "ht1632d", HT1632_ON "; a0 20; 81 20", 255, 0 },
	{ "wrap after 57h", "ht1635c", "80 20; a0 00*45; 80 60; b5 c2 00", 0, 1, 0, 0, FULL },
	{ "byte", "ht1635d", HT1635D_ON "; 80 56 01", 0, 1, 43, 7, FULL },
	{ "odd address", "ht1635d", HT1635D_ON "; 80 01 08", 0, 1, 1, 0, FULL },
	{ "0.5 Hz, lit", "ht1635d", HT1635D_ON "; 80 00 80; 84 03", 990, 1, 0, 0, FULL },
	{ "0.5 Hz, dark", "ht1635d", HT1635D_ON "; 80 00 80; 84 03", 1010, 0 },

	{ "gray", "ht16d35a", HT16D35_ON "; 80 fb 15; 37 20", 0, 1, 27, 7, FULL / 6 },
	{ "1Bh to 20h", "ht16d35b", HT16D35_ON "; 80 1b 00 3f", 0, 1, 0, 1, FULL },
	{ "wrap after the last COM", "ht16d35b", "32 01;" HT16D35_ON "; 80 3b 00 3f", 0, 1, 0, 0,
	  FULL },
	{ "binary", "ht16d35b", "31 01;" HT16D35_ON "; 80 02 40", 0, 1, 2, 1, FULL },
	{ "ROW enables", "ht16d35b", D35_DOT "80 24 3f; 42 00 00 01 00", 0, 1, 4, 1, FULL },
	{ "COM enables", "ht16d35b", D35_DOT "41 fd", 0, 0 },
	{ "mask", "ht16d35b", D35_DOT "80 03 3f; 88 00 bf*28; 38 c8", 0, 1, 3, 1, FULL },
	{ "UCOM", "ht16d35b", D35_DOT "84 00 00 03 00*6; 38 c4", 0, 2, 3, 7, FULL },
	{ "USEG", "ht16d35b", D35_DOT "86 00 00*27 03; 38 d0", 0, 1, 27, 1, FULL },
	/* 16 frames are 108.2 ms */
	{ "left, not yet", "ht16d35b", D35_DOT "20 91", 107, 1, 3, 1, FULL },
	{ "left, wrapped", "ht16d35b", D35_DOT "20 91", 434, 1, 27, 1, FULL },
	{ "right, slower", "ht16d35b", D35_DOT "21 01; 20 90", 434, 1, 5, 1, FULL },
	{ "up", "ht16d35b", D35_DOT "20 a0", 218, 1, 3, 7, FULL },
	{ "down", "ht16d35b", D35_DOT "20 a2", 109, 1, 3, 2, FULL },
	/* 128 frames are 865.8 ms */
	{ "blink, lit", "ht16d35b", D35_DOT "33 01; 38 c2", 430, 1, 3, 1, FULL },
	{ "blink, dark", "ht16d35b", D35_DOT "33 01; 38 c2", 436, 0 },
	{ "breath, rising", "ht16d35b", D35_DOT "33 82; 38 c2", 218, 1, 3, 1, FULL / 2 },
	{ "breath, falling", "ht16d35b", D35_DOT "33 81; 38 c2", 596, 1, 3, 1, FULL / 4 },
	{ "firefly, waiting", "ht16d35b", D35_DOT "82 00 25*224; 38 c1", 210, 0 },
	{ "firefly, holding", "ht16d35b", D35_DOT "82 00 25*224; 38 c1", 540, 1, 3, 1, FULL },

	{ "gray", "ht16d31a", HT16D31_ON "; 80 87 33", 0, 1, 7, 8, FULL / 5 },
	{ "binary", "ht16d31b", "38 c0; 31 80; 35 02; 80 00 00*8 02; 35 03", 0, 1, 1, 8, FULL },
	{ "on/off RAM", "ht16d31b", D31_DOT "80 12 ff; 84 00 08*9", 0, 1, 3, 1, FULL },
	{ "second page", "ht16d31b", D31_DOT "fd 01;" HT16D31_PAGE "; 80 00 ff; 10 01", 0, 1, 0, 0,
	  FULL },
	/* 128 frames are 130.56 ms */
	{ "left, wrapped", "ht16d31b", D31_DOT "20 83", 523, 1, 7, 1, FULL },
	{ "right", "ht16d31b", D31_DOT "20 a3", 131, 1, 4, 1, FULL },
	{ "left, into the other page", "ht16d31b", D31_DOT "fd 01;" HT16D31_PAGE "; 20 83", 523, 0,
	  .quirks = HSIM_QUIRK_SCROLL_BOTH_PAGES },
	/* T1 is 261.1 ms */
	{ "linear", "ht16d31b", D31_DOT "33 01; 32 aa", 131, 1, 3, 1, FULL / 2 },
	{ "gamma", "ht16d31b", D31_DOT "33 01; 32 ea", 131, 1, 3, 1, FULL / 4 },
	{ "short T2, long T3", "ht16d31b", D31_DOT "33 01; 32 b8", 588, 1, 3, 1, FULL / 2 },
	{ "blink, lit", "ht16d31b", D31_DOT "33 81; 32 aa", 520, 1, 3, 1, FULL },
	{ "blink, dark", "ht16d31b", D31_DOT "33 81; 32 aa", 525, 0 },
	{ "one dot blinks", "ht16d31b", D31_DOT "80 12 ff; 82 00 00*4; 82 10 00 90 00 00;"
	  "84 00 ff ff 00*7; 32 8a", 525, 1, 2, 1, FULL },
	{ "movie, second loop", "ht16d31b", D31_MOVIE "13 01; 11 80", 170, 1, 1, 0, FULL },
	{ "movie, last page", "ht16d31b", D31_MOVIE "15 02; 11 80", 130, 1, 2, 0, FULL },
	{ "endless movie goes on", "ht16d31b", D31_MOVIE "13 08; 14 3f; 11 80; 11 00", 2200, 1,
	  1, 0, FULL },
	{ "endless movie stops", "ht16d31b", D31_MOVIE "13 08; 14 3f; 11 80; 11 00; 13 00", 2200, 1,
	  0, 0, FULL },
};

static void picture_name(const struct picture *picture, char *name)
{
	snprintf(name, KUNIT_PARAM_DESC_SIZE, "%s: %s", picture->part, picture->name);
}

KUNIT_ARRAY_PARAM(picture, pictures, picture_name);

static void test_picture(struct kunit *test)
{
	const struct picture *want = test->param_value;
	struct hsim_chip_config config = { .part = want->part, .quirks = want->quirks };
	struct rig *rig = rig_with(test, config);
	int intensity;

	rig_send(rig, want->script);
	KUNIT_EXPECT_EQ(test, rig_look(rig, want->ms), want->lit);
	intensity = rig->view.intensity[want->row][want->com];
	KUNIT_EXPECT_LE_MSG(test, abs(intensity - (int)want->intensity), want->intensity / 50,
			    "the intensity is %d", intensity);
	rig_expect_clean(rig);
}

static const struct answer {
	const char *part, *script, *question;
	unsigned int len;
	u8 bytes[22];
	u32 quirks;
} answers[] = {
	{ "ht1635d", "80 56 12 34", "80 57", 1, { 0x23 } },
	{ "ht16d35a", "80 1b 21 22", "81 1b", 3, { 0x00, 0x21, 0x22 } },
	{ "ht16d35b", "42 12 34 56 07", "71", 22,
	  { 0, 0, 0x07, 0x80, 0, 0, 0, 0x40, 0, 0, 0, 0, 0x12, 0x34, 0x56, 0x07, 0x11 } },
	{ "ht16d31a", "34 01", "70", 17,
	  { 0, 0, 0x4a, 0, 0x01, 0, 0x0a, 0xff, 0, 0x0f, 0, 0, 0, 0x01, 0, 0x04, 0 } },
	{ "ht16d31b", "30 01", "70", 4, { 0, 0x01, 0, 0x4a }, HSIM_QUIRK_STATUS_DUMMY },
	{ "ht16d31b", "35 02; 80 07 11; 80 10 22", "81 07", 3, { 0, 0x11, 0 } },
	{ "ht16d31b", "35 02; 80 07 11; 80 10 22", "81 07", 3, { 0, 0x11, 0x22 },
	  HSIM_QUIRK_ADDRESS_SKIP },
	{ "ht16d31b", "30 01; 11 81", "71", 1, { 0x81 } },
};

static void answer_name(const struct answer *answer, char *name)
{
	snprintf(name, KUNIT_PARAM_DESC_SIZE, "%s: %s, quirks %x", answer->part, answer->question,
		 answer->quirks);
}

KUNIT_ARRAY_PARAM(answer, answers, answer_name);

static void test_answer(struct kunit *test)
{
	const struct answer *want = test->param_value;
	struct hsim_chip_config config = { .part = want->part, .quirks = want->quirks };
	struct rig *rig = rig_with(test, config);

	rig_send(rig, want->script);
	KUNIT_ASSERT_EQ(test, rig_transact(rig, want->question, want->len), 0);
	KUNIT_EXPECT_MEMEQ(test, rig->rx, want->bytes, want->len);
	rig_expect_clean(rig);
}

static void test_direct_pins(struct kunit *test)
{
	struct rig *rig = rig_new(test, "ht16d35b");

	rig_send(rig, "43 22; 44 40; 45 10; 46 20; 38 c0; 35 03");
	rig_look(rig, 0);
	KUNIT_EXPECT_EQ(test, rig->view.state.rows, 26);
	KUNIT_EXPECT_MEMEQ(test, rig->view.state.direct, "\x00\x00\x10\x40", 4);
	rig_expect_clean(rig);
}

static void test_overheating(struct kunit *test)
{
	static const int celsius[] = { 150, 151, 125, 124 };
	struct rig *rig = rig_new(test, "ht16d35b");

	rig_send(rig, D35_DOT "35 03");
	for (unsigned int i = 0; i < ARRAY_SIZE(celsius); i++) {
		bool hot = i == 1 || i == 2;

		hsim_chip_set_temperature(rig->chip, celsius[i]);
		KUNIT_ASSERT_EQ(test, rig_transact(rig, "70", 2), 0);
		KUNIT_EXPECT_EQ(test, rig->rx[1] & 1, hot);
		KUNIT_EXPECT_EQ(test, rig_look(rig, 0), !hot);
	}
}

static void test_faulty_leds(struct kunit *test)
{
	struct rig *rig = rig_new(test, "ht16d31b");

	hsim_chip_set_led(rig->chip, 2, 8, HSIM_LED_OPEN);
	hsim_chip_set_led(rig->chip, 7, 0, HSIM_LED_SHORT);
	rig_send(rig, D31_DOT "36 02");
	rig_transact(rig, "74", 10);
	KUNIT_EXPECT_EQ(test, rig->rx[9], 0);

	rig_send(rig, "38 c3");
	KUNIT_EXPECT_EQ(test, rig_look(rig, 0), 0);
	rig_transact(rig, "74", 10);
	KUNIT_EXPECT_MEMEQ(test, rig->rx, "\0\0\0\0\0\0\0\0\0\x04", 10);
	rig_transact(rig, "75", 10);
	KUNIT_EXPECT_MEMEQ(test, rig->rx, "\0\x80\0\0\0\0\0\0\0\0", 10);
	rig_send(rig, "38 c0");
	KUNIT_EXPECT_EQ(test, rig_look(rig, 0), 1);
	rig_expect_clean(rig);
}

static void test_watch(struct kunit *test)
{
	struct rig *rig = rig_new(test, "ht16d35b");
	struct hsim_change change;

	rig_send(rig, D35_DOT "33 81; 38 c2; ~");
	hsim_chip_watch(rig->chip, true);
	rig_send(rig, "80 23 3f; 33 81; 38 c2; 35 03");
	KUNIT_EXPECT_EQ(test, hsim_chip_counters(rig->chip).changes, 0);

	rig_send(rig, "35 02; 35 03");
	KUNIT_EXPECT_EQ(test, hsim_chip_counters(rig->chip).changes, 2);
	KUNIT_ASSERT_TRUE(test, hsim_chip_trace(rig->chip, 0, &change));
	KUNIT_EXPECT_FALSE(test, change.display);
	KUNIT_EXPECT_FALSE(test, hsim_chip_trace(rig->chip, 2, &change));
}

static struct kunit_case chips_cases[] = {
	KUNIT_CASE_PARAM(test_picture, picture_gen_params),
	KUNIT_CASE_PARAM(test_answer, answer_gen_params),
	KUNIT_CASE(test_direct_pins),
	KUNIT_CASE(test_overheating),
	KUNIT_CASE(test_faulty_leds),
	KUNIT_CASE(test_watch),
	{ }
};

static struct kunit_suite chips_suite = {
	.name = "holtek-sim-chips",
	.test_cases = chips_cases,
};

kunit_test_suite(chips_suite);
