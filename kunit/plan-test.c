// SPDX-License-Identifier: GPL-2.0-only
/* The fewest clocks for a change: the planner on its own, and then on the wires. */
#include <dt-bindings/auxdisplay/holtek-led.h>
#include <linux/bitops.h>

#include "../drivers/auxdisplay/holtek/plan.h"
#include "board.h"

enum wire { FOUR_WIRE, THREE_WIRE, I2C_BYTES, I2C_NIBBLES };

struct ram {
	enum wire wire;
	unsigned int cells;
	bool wraps;
	unsigned int max_bytes;		/* of a transaction, without the I2C address */
};

/* A burst of @cells, as the datasheets draw it */
static unsigned int burst_bytes(enum wire wire, unsigned int cells)
{
	if (wire == FOUR_WIRE)
		return DIV_ROUND_UP(3 + 7 + 4 * cells, 8);

	return 2 + (wire == I2C_NIBBLES ? DIV_ROUND_UP(cells, 2) : cells);
}

static unsigned int clocks_of(enum wire wire, unsigned int bytes)
{
	return wire == FOUR_WIRE || wire == THREE_WIRE ? 8 * bytes : 1 + 9 * (1 + bytes) + 1;
}

/* For every set of changed cells, tries every burst that covers the lowest. */
static u16 *search_all(struct kunit *test, const struct ram *ram)
{
	u16 *fewest = board_alloc(test, sizeof(*fewest) << ram->cells);

	for (u32 set = 1; set < BIT(ram->cells); set++) {
		unsigned int best = U16_MAX;

		for (unsigned int start = 0; start < ram->cells; start++) {
			unsigned int most = ram->wraps ? ram->cells : ram->cells - start;
			u32 covered = 0;

			for (unsigned int len = 1; len <= most; len++) {
				unsigned int bytes = burst_bytes(ram->wire, len);

				covered |= BIT((start + len - 1) % ram->cells);
				if (bytes <= ram->max_bytes && covered & BIT(__ffs(set)))
					best = min(best, clocks_of(ram->wire, bytes) +
							 fewest[set & ~covered]);
			}
		}
		fewest[set] = best;
	}

	return fewest;
}

/* For a RAM too large for that: every way to cut the changes, from each first one, into runs */
static unsigned int search_runs(const struct ram *ram, const bool *changed)
{
	unsigned int count = 0, best = UINT_MAX;
	u16 fewest[HOLTEK_MAX_CELLS + 1] = {};
	u8 at[HOLTEK_MAX_CELLS];

	for (unsigned int i = 0; i < ram->cells; i++)
		if (changed[i])
			at[count++] = i;

	for (unsigned int first = 0; first < (ram->wraps && count ? count : 1); first++) {
		for (unsigned int end = 1; end <= count; end++) {
			unsigned int last = at[(first + end - 1) % count], least = U16_MAX;

			for (unsigned int from = 0; from < end; from++) {
				unsigned int gap = last + ram->cells - at[(first + from) % count];
				unsigned int bytes = burst_bytes(ram->wire, gap % ram->cells + 1);

				if (bytes <= ram->max_bytes)
					least = min(least,
						    fewest[from] + clocks_of(ram->wire, bytes));
			}
			fewest[end] = least;
		}
		best = min_t(unsigned int, best, fewest[count]);
	}

	return best;
}

/* Returns the clocks of the planner's bursts, which must be legal and cover the changes. */
static unsigned int run_planner(struct holtek_plan *plan, const struct ram *ram,
				const bool *changed)
{
	static const struct holtek_cost costs[] = {
		[FOUR_WIRE] = { 8, 8, 2, 1 },
		[THREE_WIRE] = { 16, 8, 1, 0 },
		[I2C_BYTES] = { 29, 9, 1, 0 },
		[I2C_NIBBLES] = { 29, 9, 2, 0 },
	};
	unsigned int header = ram->wire == FOUR_WIRE ? 1 : 2, clocks = 0;
	struct holtek_cost cost = costs[ram->wire];
	bool left[HOLTEK_MAX_CELLS], legal = true;

	cost.max_words = ram->max_bytes - header;
	holtek_plan(plan, &cost, changed, ram->cells, ram->wraps);

	memcpy(left, changed, ram->cells);
	for (unsigned int i = 0; i < plan->nr_bursts; i++) {
		unsigned int cell = plan->bursts[i].cell, bytes = header + plan->bursts[i].words;

		legal &= cell < ram->cells && bytes <= ram->max_bytes;
		for (unsigned int len = 1; burst_bytes(ram->wire, len) <= bytes; len++, cell++) {
			if (ram->wraps || cell < ram->cells)
				left[cell % ram->cells] = false;
			else if (cost.cells_per_word == 1)
				legal = false;
		}
		clocks += clocks_of(ram->wire, bytes);
	}

	return legal && !memchr(left, true, ram->cells) ? clocks : UINT_MAX;
}

static void compare_all(struct kunit *test, const struct ram *ram)
{
	struct holtek_plan *plan = board_alloc(test, sizeof(*plan));
	bool *changed = board_alloc(test, ram->cells);
	const u16 *fewest = search_all(test, ram);

	for (u32 set = 0; set < BIT(ram->cells); set++) {
		for (unsigned int i = 0; i < ram->cells; i++)
			changed[i] = set & BIT(i);

		KUNIT_ASSERT_EQ_MSG(test, run_planner(plan, ram, changed), fewest[set],
				    "changes %#x in %u cells, wraps %d, at most %u bytes", set,
				    ram->cells, ram->wraps, ram->max_bytes);
		if (set % 16 == 5)
			KUNIT_ASSERT_EQ(test, search_runs(ram, changed), fewest[set]);
	}
}

static const enum wire wires[] = { FOUR_WIRE, THREE_WIRE, I2C_BYTES, I2C_NIBBLES };

static void describe_wire(const enum wire *wire, char *desc)
{
	static const char *const names[] = { "4-wire", "3-wire", "I2C", "I2C with nibbles" };

	strscpy(desc, names[*wire], KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(wire, wires, describe_wire);

static void every_change_of_a_small_ram(struct kunit *test)
{
	static const u8 sizes[] = { 1, 2, 3, 6, 10 }, more_bytes[] = { 0, 1, 3, 200 };
	struct ram ram = { *(const enum wire *)test->param_value };

	for (unsigned int i = 0; i < 2 * ARRAY_SIZE(sizes); i++) {
		for (unsigned int j = 0; j < ARRAY_SIZE(more_bytes); j++) {
			ram.cells = sizes[i / 2];
			ram.wraps = i % 2;
			ram.max_bytes = burst_bytes(ram.wire, 1) + more_bytes[j];
			compare_all(test, &ram);
		}
	}
}

static void random_changes_of_a_large_ram(struct kunit *test)
{
	struct holtek_plan *plan = board_alloc(test, sizeof(*plan));
	struct ram ram = { *(const enum wire *)test->param_value };
	bool changed[HOLTEK_MAX_CELLS];

	for (unsigned int round = 0; round < 600; round++) {
		unsigned int stride = 1 + board_random(test, 14), cell = board_random(test, 224);

		ram.cells = round < 12 ? HOLTEK_MAX_CELLS : 11 + board_random(test, 86);
		ram.wraps = round % 3;
		ram.max_bytes = round % 2 ? 226 : 3 + board_random(test, 16);

		/* Gaps of about the size at which a new burst starts to pay */
		memset(changed, 0, sizeof(changed));
		for (unsigned int i = board_random(test, 32); i; i--) {
			cell += 1 + board_random(test, stride);
			changed[cell % ram.cells] = true;
		}

		KUNIT_ASSERT_EQ_MSG(test, run_planner(plan, &ram, changed),
				    search_runs(&ram, changed),
				    "round %u: %u cells, wraps %d, at most %u bytes", round,
				    ram.cells, ram.wraps, ram.max_bytes);
	}
}

/* An HT16D31's gray RAM counts as one for each line. */
static struct ram ram_of(const struct board_part *part, bool binary, unsigned int max_bytes)
{
	struct ram ram = { part->i2c_address ? I2C_BYTES : THREE_WIRE, 0, true, max_bytes ?: 255 };

	if (part->gray_levels == 2) {
		ram.wire = part->i2c_address ? I2C_NIBBLES : FOUR_WIRE;
		ram.cells = part->family == BOARD_HT1635 ? 88 : part->height == 16 ? 96 : 64;
	} else if (part->family == BOARD_HT16D35) {
		ram.cells = binary ? 28 : 224;
	} else {
		ram.cells = binary ? 9 : 8;
		ram.wraps = binary;
	}

	return ram;
}

static unsigned int cell_of(const struct board_part *part, bool binary, unsigned int pixel)
{
	unsigned int x = pixel % part->width, y = pixel / part->width;

	if (part->gray_levels == 2)
		return (x * part->height + y) / 4;
	if (binary)
		return part->family == BOARD_HT16D35 ? x : y;

	return pixel;
}

static void count_clocks(struct board_chip *chip, bool binary, unsigned int max_bytes)
{
	const struct board_part *part = chip->part;
	unsigned int size = board_frame_size(chip);
	struct ram ram = ram_of(part, binary, max_bytes);
	unsigned int rams = ram.wraps ? 1 : part->height;
	struct kunit *test = chip->test;
	u8 *frame = board_frame(chip);

	for (unsigned int round = 0; round < 16; round++) {
		unsigned int odds = 6 + board_random(test, 4 << round % 5), fewest = 0;
		bool changed[HOLTEK_MAX_CELLS] = {};

		for (unsigned int pixel = 0; pixel < size; pixel++) {
			/* The lowest bit shows only with 256 levels. */
			if (binary || part->gray_levels < 256)
				frame[pixel] ^= board_random(test, 2);
			if (board_random(test, odds))
				continue;
			frame[pixel] ^= 0x80;
			changed[cell_of(part, binary, pixel)] = true;
		}
		for (unsigned int i = 0; i < rams; i++)
			fewest += search_runs(&ram, changed + i * ram.cells);

		board_clear_traffic(chip);
		BOARD_STORE(chip, "frame", frame, size);
		BOARD_ASSERT_SHOWS(chip, frame);
		KUNIT_EXPECT_EQ_MSG(test, board_traffic(chip).clocks, fewest, "round %u", round);
	}

	if (max_bytes)
		return;

	for (unsigned int pixel = 0; pixel < size; pixel++)
		frame[pixel] ^= 0x80;
	board_clear_traffic(chip);
	BOARD_STORE(chip, "frame", frame, size);
	KUNIT_EXPECT_LE(test, board_traffic(chip).clocks,
			rams * clocks_of(ram.wire, burst_bytes(ram.wire, ram.cells)));
}

static void the_wires_carry_the_fewest_clocks(struct kunit *test)
{
	struct board_chip *chip = board_start(test, test->param_value);

	count_clocks(chip, false, 0);
	if (chip->part->gray_levels > 2) {
		BOARD_SET(chip, "gray_levels", "2");
		count_clocks(chip, true, 0);
	}
}

static void and_so_they_do_within_a_size_limit(struct kunit *test)
{
	const struct board_part *part = test->param_value;
	const struct hsim_spi_config spi = { .max_message_size = 11, .max_transfer_size = 11 };
	const struct hsim_i2c_config i2c = { .smbus_only = true };
	struct hsim_bus *bus = part->i2c_address ? board_i2c(test, &i2c) : board_spi(test, &spi);

	count_clocks(board_up(BOARD_ADD(test, .part = part, .bus = bus)), false,
		     part->i2c_address ? 33 : 11);
}

static struct board_chip *add_unicorn_half(struct kunit *test, bool right)
{
	static const u8 com_of_y[] = { 4, 7, 5, 6, 3, 1, 2 };
	u32 *map = board_alloc(test, 224 * sizeof(*map));

	memset32(map, HOLTEK_NO_LED, 224);
	for (unsigned int x = 0; x < 9 - right; x++) {
		const u8 first[] = { 27 - 3 * x, 26 - 3 * x, 25 - 3 * x };
		const u8 others[] = { 3 * x - 5, 3 * x - 3, 3 * x - 4 };
		const u8 *rows = x < 2 ? first : others;

		for (unsigned int i = 0; i < 3 * ARRAY_SIZE(com_of_y); i++)
			map[8 * rows[i % 3] + com_of_y[i / 3]] = HOLTEK_LED(x, i / 3, 1 + i % 3);
	}

	return BOARD_ADD(test, .part = board_part("ht16d35a"), .map = map, .tile = right,
			 .origin = { 9 * right, 0 }, .speed_hz = 600000);
}

static void a_unicorn_hat_mini(struct kunit *test)
{
	struct board_chip *chip = add_unicorn_half(test, false);
	u8 frame[17 * 7 * 3];

	board_claim(chip, add_unicorn_half(test, true));
	KUNIT_ASSERT_EQ(test, board_frame_size(board_up(chip)), sizeof(frame));

	for (unsigned int at = 0; at < sizeof(frame); at += 3) {
		board_clear_traffic(chip);
		KUNIT_ASSERT_EQ(test, board_pwrite(chip, "frame", "\x10\x20\x30", 3, at), 3);
		KUNIT_EXPECT_EQ_MSG(test, board_traffic(chip).clocks, 40, "pixel %u", at / 3);
	}

	for (unsigned int at = 0; at < sizeof(frame); at++)
		frame[at] = 0x80 | board_random(test, 0x80);
	board_clear_traffic(chip);
	BOARD_STORE(chip, "frame", frame, sizeof(frame));
	BOARD_EXPECT_SHOWS(chip, frame);
	KUNIT_EXPECT_LE(test, board_traffic(chip).clocks, 3096);
}

static struct kunit_case plan_cases[] = {
	KUNIT_CASE_PARAM(every_change_of_a_small_ram, wire_gen_params),
	KUNIT_CASE_PARAM(random_changes_of_a_large_ram, wire_gen_params),
	BOARD_CASE(the_wires_carry_the_fewest_clocks),
	BOARD_CASE(and_so_they_do_within_a_size_limit),
	KUNIT_CASE(a_unicorn_hat_mini),
	{}
};

static struct kunit_suite plan_suite = {
	.name = "holtek-plan",
	.test_cases = plan_cases,
};

kunit_test_suite(plan_suite);
