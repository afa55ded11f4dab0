// SPDX-License-Identifier: GPL-2.0-only
/*
 * Transactions as literal bytes, worked out from the datasheets, so that a
 * driver and its model cannot be wrong together.
 */
#include "../../harness/board.h"

static struct board_chip *start(struct kunit *test, const char *part)
{
	return board_start(test, board_part(part));
}

/* The transactions since the traffic was cleared, each ending with a semicolon */
static const char *sent(struct board_chip *chip)
{
	struct hsim_transaction *entry = board_alloc(chip->test, sizeof(*entry));
	char *text = board_alloc(chip->test, PAGE_SIZE);
	size_t len = 0;

	for (int i = 0; hsim_chip_log(chip->model, i, entry); i++)
		len += scnprintf(text + len, PAGE_SIZE - len, "%*ph;", min(entry->len, 16U),
				 entry->data);

	return text;
}

static const char *after_dot(struct board_chip *chip, unsigned int x, unsigned int y, u8 byte)
{
	unsigned int at = y * chip->part->width + x;

	board_clear_traffic(chip);
	KUNIT_ASSERT_EQ(chip->test, board_pwrite(chip, "frame", &byte, 1, at), 1);

	return sent(chip);
}

static const char *after(struct board_chip *chip, const char *file, const char *value)
{
	board_clear_traffic(chip);
	BOARD_SET(chip, file, "%s", value);
	board_sleep_ms(20);

	return sent(chip);
}

#define EXPECT_IS(text, bytes)	KUNIT_EXPECT_STREQ(test, text, bytes)
#define EXPECT_HAS(text, bytes)	KUNIT_EXPECT_NOT_NULL(test, strstr(text, bytes))

/* 101, seven bits of address, D0 to D3, and as padding D0 and D1 of the next address */
static void ram_on_4_wires(struct kunit *test)
{
	struct board_chip *chip = start(test, "ht1632d");

	EXPECT_IS(after_dot(chip, 5, 4, 255), "a2 e0;");	/* 101 0001011 1000 00 */
	EXPECT_IS(after_dot(chip, 5, 2, 255), "a2 8a;");	/* 101 0001010 0010 10 */
	EXPECT_IS(after_dot(chip, 0, 0, 255), "a0 20;");	/* 101 0000000 1000 00 */
	EXPECT_IS(after_dot(chip, 31, 7, 255), "af c6;");	/* 101 0111111 0001 10 */

	chip = start(test, "ht1632d-24x16");
	EXPECT_IS(after_dot(chip, 5, 13, 255), "a5 d0;");	/* 101 0010111 0100 00 */
	EXPECT_IS(after_dot(chip, 0, 0, 255), "a0 20;");
	EXPECT_IS(after_dot(chip, 23, 15, 255), "b7 c6;");	/* 101 1011111 0001 10 */

	/* Its last column is ROW31. */
	chip = start(test, "ht1632d-2");
	EXPECT_IS(after_dot(chip, 26, 0, 255), "ad 20;");	/* 101 0110100 1000 00 */
	EXPECT_IS(after_dot(chip, 27, 0, 255), "af a0;");	/* 101 0111110 1000 00 */

	chip = start(test, "ht1635c");
	EXPECT_IS(after_dot(chip, 0, 0, 255), "a0 20;");
	EXPECT_IS(after_dot(chip, 43, 7, 255), "b5 c6;");	/* 101 1010111 0001 10 */
}

/* 100, eight bits of command, and zeros */
static void commands_on_4_wires(struct kunit *test)
{
	const struct property_entry pmos[] = {
		PROPERTY_ENTRY_STRING("holtek,com-drive", "pmos"),
		{}
	};
	struct board_chip *chip = start(test, "ht1632d-24x16");

	EXPECT_HAS(sent(chip), "84 80;");			/* 24h: N-MOS, 16 COMs */
	EXPECT_HAS(sent(chip), "83 00;");			/* 18h: RC master */
	EXPECT_IS(after(chip, "brightness", "5"), "94 80;");	/* A4h: 5/16 */
	EXPECT_IS(after(chip, "brightness", "0"), "80 40;80 00;"); /* LED OFF, SYS DIS */
	EXPECT_IS(after(chip, "brightness", "5"), "80 20;80 60;"); /* SYS EN, LED ON */
	after(chip, "brightness", "0");
	EXPECT_HAS(after(chip, "cascade", "follower"), "82 00;"); /* 10h */

	chip = board_up(BOARD_ADD(test, .part = board_part("ht1635c"), .properties = pmos));
	EXPECT_HAS(sent(chip), "85 00;");			/* 28h: P-MOS */
	EXPECT_HAS(after(chip, "cascade", "leader"), "83 40;");	/* 1Ah: RC master mode 1 */
}

static void ht1635d(struct kunit *test)
{
	struct board_chip *chip = start(test, "ht1635d");

	EXPECT_IS(after_dot(chip, 5, 4, 255), "80 0a 08;");
	EXPECT_IS(after_dot(chip, 5, 2, 255), "80 0a 28;");
	EXPECT_IS(after_dot(chip, 0, 1, 255), "80 00 40;");
	EXPECT_IS(after_dot(chip, 43, 7, 255), "80 56 01;");
	EXPECT_IS(after(chip, "brightness", "5"), "c0 04;");
	EXPECT_IS(after(chip, "brightness", "0"), "82 00;");
	EXPECT_IS(after(chip, "brightness", "5"), "82 02;82 03;");
}

static void ht16d31(struct kunit *test)
{
	struct board_chip *chip = board_start(test, test->param_value);

	EXPECT_HAS(sent(chip), "84 00 ff ff ff ff ff ff ff ff ff;");
	EXPECT_IS(after_dot(chip, 5, 2, 0xc8), "80 25 c8;");
	EXPECT_IS(after_dot(chip, 7, 8, 0x01), "80 87 01;");
	EXPECT_IS(after(chip, "brightness", "5"), "37 05;");
	EXPECT_HAS(after(chip, "gray_levels", "2"), "31 80;");
	EXPECT_IS(after_dot(chip, 0, 2, 255), "80 02 21;");
	EXPECT_IS(after(chip, "brightness", "0"), "35 00;");
	EXPECT_HAS(after(chip, "cascade", "follower"), "34 02;");
	EXPECT_HAS(after(chip, "cascade", "leader"), "34 01;");
}

static void ht16d35(struct kunit *test)
{
	struct board_chip *chip = board_start(test, test->param_value);

	EXPECT_HAS(sent(chip), "32 07;");
	EXPECT_HAS(sent(chip), "41 ff;");
	EXPECT_IS(after_dot(chip, 5, 2, 0xc8), "80 45 32;");
	EXPECT_IS(after_dot(chip, 27, 7, 255), "80 fb 3f;");
	EXPECT_IS(after(chip, "brightness", "64"), "37 40;");
	EXPECT_HAS(after(chip, "gray_levels", "2"), "31 01;");
	EXPECT_IS(after_dot(chip, 5, 0, 255), "80 05 a0;");
	EXPECT_IS(after(chip, "brightness", "0"), "35 00;");
	EXPECT_HAS(after(chip, "cascade", "follower"), "34 04;");
	EXPECT_HAS(after(chip, "cascade", "leader"), "34 01;");
}

static struct kunit_case wire_cases[] = {
	KUNIT_CASE(ram_on_4_wires),
	KUNIT_CASE(commands_on_4_wires),
	KUNIT_CASE(ht1635d),
	KUNIT_CASE_PARAM(ht16d31, board_ht16d31_parts),
	KUNIT_CASE_PARAM(ht16d35, board_ht16d35_parts),
	{}
};

static struct kunit_suite wire_suite = {
	.name = "holtek-wire",
	.test_cases = wire_cases,
};

kunit_test_suite(wire_suite);
