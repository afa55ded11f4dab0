// SPDX-License-Identifier: GPL-2.0-only
/* Panels whose chips are on several buses. Every bus here takes its real time. */
#include <linux/i2c.h>
#include <linux/sched.h>
#include <linux/spi/spi.h>

#include "../../harness/faults.h"

#define STALL_MS	2000
/* Enough for any picture here, and far less than a stall */
#define PROMPT_MS	100

static struct hsim_bus *add_bus(struct kunit *test, struct device *upstream)
{
	const struct hsim_spi_config spi = { .upstream = upstream, .real_time = true };
	const struct hsim_i2c_config i2c = { .upstream = upstream, .real_time = true };
	const struct board_part *part = test->param_value;

	board_need_virtual_time(test);

	return part->i2c_address ? board_i2c(test, &i2c) : board_spi(test, &spi);
}

/* Adds a chip at the right end of @panel, or starts a panel if that is NULL. */
static struct board_chip *extend(struct kunit *test, struct board_chip *panel,
				 struct board_config config)
{
	struct board_chip *chip;

	config.part = test->param_value;
	config.tile = panel;
	config.origin[0] = panel ? panel->nr_chips * config.part->width : 0;
	config.model.cascade = config.role ? "cascade" : NULL;
	chip = board_add(test, &config);
	if (!panel)
		return chip;

	board_claim(panel, chip);
	return panel;
}

#define EXTEND(test, panel, ...)	extend(test, panel, (struct board_config){ __VA_ARGS__ })

/* Neighbours are on different buses. In a cascade, the last chip leads. */
static struct board_chip *start_wall(struct kunit *test, unsigned int buses, unsigned int chips,
				     bool cascaded)
{
	struct board_chip *panel = NULL;

	for (unsigned int i = 0; i < chips; i++) {
		const char *role = i == chips - 1 ? "leader" : "follower";
		struct hsim_bus *bus;

		bus = i < buses ? add_bus(test, NULL) : panel->chips[i % buses]->bus;
		panel = EXTEND(test, panel, .bus = bus, .address = i / buses,
			       .role = cascaded ? role : NULL);
	}

	return board_up(panel);
}

/* The panel's picture with every LED changed */
static u8 *inverse(struct board_chip *panel)
{
	size_t size = board_frame_size(panel);
	u8 *frame = board_frame(panel);

	for (size_t i = 0; i < size; i++)
		frame[i] ^= 0x80;

	return frame;
}

/* How long a write to @file takes. */
static s64 store_us(struct board_chip *panel, const char *file, const u8 *bytes, int error)
{
	size_t size = board_frame_size(panel);
	ktime_t start = ktime_get();

	board_clear_traffic(panel);
	KUNIT_EXPECT_EQ(panel->test, board_store(panel, file, bytes, size), error);

	return ktime_us_delta(ktime_get(), start);
}

static s64 new_picture_us(struct board_chip *panel)
{
	const u8 *frame = inverse(panel);
	s64 us = store_us(panel, "frame", frame, 0);

	BOARD_EXPECT_SHOWS(panel, frame);
	return us;
}

static struct hsim_transaction *logged(struct board_chip *chip, int index)
{
	struct hsim_transaction *entry = board_alloc(chip->test, sizeof(*entry));

	KUNIT_ASSERT_TRUE(chip->test, hsim_chip_log(chip->model, index, entry));
	return entry;
}

static void a_wall_takes_the_time_of_one_bus(struct kunit *test)
{
	for (unsigned int each = 1; each <= 2; each++) {
		s64 one = new_picture_us(start_wall(test, 1, each, false));

		/* The picture of more than 8 chips could take two writes. */
		for (unsigned int buses = 2; buses * each <= 8; buses *= 2) {
			s64 all = new_picture_us(start_wall(test, buses, buses * each, false));

			KUNIT_EXPECT_GE(test, all, one * 85 / 100);
			KUNIT_EXPECT_LE_MSG(test, all, one * 115 / 100, "%u buses", buses);
			board_clear(test);
		}
	}
}

static void a_leader_comes_first_on_its_bus(struct kunit *test)
{
	struct board_chip *panel = start_wall(test, 2, 4, true);

	new_picture_us(panel);
	KUNIT_EXPECT_LT(test, logged(panel->chips[3], -1)->sequence,
			logged(panel->chips[1], 0)->sequence);
}

static void expect_sent_by_the_writer(struct board_chip *panel)
{
	struct board_chip *chip;

	new_picture_us(board_up(panel));
	faults_for_each_chip(chip, panel)
		KUNIT_EXPECT_EQ(panel->test, logged(chip, -1)->task, current->pid);
}

static void one_bus_needs_no_other_thread(struct kunit *test)
{
	struct hsim_bus *bus = add_bus(test, NULL);
	struct board_chip *panel = EXTEND(test, NULL, .bus = bus);

	expect_sent_by_the_writer(EXTEND(test, panel, .bus = bus, .address = 1));
}

/* A branch of an I2C multiplexer is a child of the adapter, and spi-mux of an SPI device. */
static struct hsim_bus *add_branch(struct kunit *test, struct hsim_bus *bus, unsigned int number)
{
	struct spi_board_info info = { .modalias = "board", .chip_select = 1 + number };
	const struct board_part *part = test->param_value;
	struct spi_device *mux;

	if (part->i2c_address)
		return add_bus(test, &hsim_i2c_adapter(bus)->dev);

	mux = spi_new_device(hsim_spi_controller(bus), &info);
	KUNIT_ASSERT_NOT_NULL(test, mux);
	return add_bus(test, &mux->dev);
}

static void branches_are_one_bus(struct kunit *test)
{
	struct hsim_bus *root = add_bus(test, NULL);
	struct hsim_bus *branch = add_branch(test, root, 0);
	struct board_chip *panel = EXTEND(test, NULL, .bus = branch);

	EXTEND(test, panel, .bus = root);
	EXTEND(test, panel, .bus = add_branch(test, root, 1));
	EXTEND(test, panel, .bus = add_branch(test, branch, 0));
	expect_sent_by_the_writer(panel);
}

/* Writes a new picture during a stall of one chip's bus. The others must get it at once. */
static const u8 *paint_past(struct board_chip *panel, struct board_chip *stalled, int error)
{
	const u8 *frame = inverse(panel);
	struct kunit *test = panel->test;
	ktime_t start = ktime_get();
	struct board_chip *chip;

	hsim_bus_stall(stalled->bus, STALL_MS);
	KUNIT_EXPECT_GE(test, store_us(panel, "frame", frame, error),
			(STALL_MS - 1) * USEC_PER_MSEC);

	faults_for_each_chip(chip, panel) {
		struct hsim_transaction *entry = board_alloc(test, sizeof(*entry));
		unsigned int prompt = 0;

		if (chip->bus == stalled->bus)
			continue;

		for (int i = 0; hsim_chip_log(chip->model, i, entry); i++)
			prompt += ktime_ms_delta(entry->time, start) < PROMPT_MS;
		KUNIT_EXPECT_GT(test, prompt, 0);
		KUNIT_EXPECT_EQ(test, prompt, hsim_chip_counters(chip->model).ram_writes);
	}

	return frame;
}

static void a_stalled_bus_delays_only_its_chips(struct kunit *test)
{
	for (int cascaded = 0; cascaded < 2; cascaded++) {
		struct board_chip *panel = start_wall(test, 3, 3, cascaded);

		for (unsigned int i = 0; i < 3; i++)
			BOARD_EXPECT_SHOWS(panel, paint_past(panel, panel->chips[i], 0));
	}
	BOARD_EXPECT_QUIET(test);
}

/* After the first timeout, each try begins with commands, which go to one chip at a time. */
static void a_bus_that_times_out_delays_only_its_chips(struct kunit *test)
{
	const struct hsim_fault timeout = { .count = HSIM_FOREVER, .error = -ETIMEDOUT };
	struct board_chip *panel = start_wall(test, 3, 3, true), *chip;
	const char *state = faults_state(panel);

	faults_for_each_chip(chip, panel) {
		const u8 *frame;

		hsim_bus_fail(chip->bus, &timeout);
		for (unsigned int i = 0; i < 3; i++)
			frame = paint_past(panel, chip, -ETIMEDOUT);

		hsim_bus_fail(chip->bus, NULL);
		KUNIT_EXPECT_STREQ(test, faults_recover(panel, state, frame), "");
	}
}

static void an_error_stays_on_its_bus(struct kunit *test)
{
	const struct hsim_fault dead = { .count = HSIM_FOREVER };
	struct board_chip *panel = start_wall(test, 3, 6, true);
	size_t size = board_frame_size(panel), width = panel->part->width;
	const char *state = faults_state(panel);

	for (unsigned int bus = 0; bus < 3; bus++) {
		u8 *mixed = board_frame(panel), *frame = inverse(panel);

		for (size_t i = 0; i < size; i++)
			if (i / width % 3 != bus)
				mixed[i] = frame[i];

		hsim_bus_fail(panel->chips[bus]->bus, &dead);
		store_us(panel, "frame", frame, -EIO);
		BOARD_EXPECT_SHOWS(panel, mixed);

		hsim_bus_fail(panel->chips[bus]->bus, NULL);
		KUNIT_EXPECT_STREQ(test, faults_recover(panel, state, frame), "");
	}
}

/* The write reports the first chip's error, whichever bus fails first. */
static void the_first_chips_error_is_reported(struct kunit *test)
{
	struct board_chip *panel = start_wall(test, 3, 3, false);

	hsim_bus_stall(panel->chips[1]->bus, PROMPT_MS);
	hsim_bus_fail(panel->chips[1]->bus, &(struct hsim_fault){ .error = -ETIMEDOUT });
	hsim_bus_fail(panel->chips[2]->bus, &(struct hsim_fault){ .error = -EIO });
	store_us(panel, "frame", inverse(panel), -ETIMEDOUT);
	new_picture_us(panel);
}

/* A mask is RAM too. */
static void a_stalled_bus_delays_only_its_mask(struct kunit *test)
{
	struct board_chip *panel = start_wall(test, 2, 2, true);
	ktime_t start = ktime_get();

	hsim_bus_stall(panel->chips[1]->bus, STALL_MS);
	store_us(panel, "mask", board_blank_frame(panel), 0);
	BOARD_EXPECT_FILE(panel, "offload_active", "mask\n");
	KUNIT_EXPECT_LT(test, ktime_ms_delta(logged(panel, 0)->time, start), PROMPT_MS);
}

/* A step of the scroll is under way on the stalled bus when either chip goes. */
static void unbinding_waits_for_every_bus(struct kunit *test)
{
	struct board_chip *panel = start_wall(test, 2, 2, false), *chip;

	faults_for_each_chip(chip, panel) {
		faults_paint(panel);
		BOARD_SET(panel, "scroll", "left");
		hsim_bus_stall(panel->chips[1]->bus, STALL_MS);
		board_sleep_ms(STALL_MS / 2);

		board_unbind(chip);
		BOARD_EXPECT_DARK(panel);
		board_clear_traffic(panel);
		board_sleep_ms(STALL_MS);
		KUNIT_EXPECT_EQ(test, board_traffic(panel).transactions, 0);
		KUNIT_ASSERT_EQ(test, board_bind(chip), 0);
	}
}

static struct kunit_case parallel_cases[] = {
	FAULTS_FAMILY_CASE(a_wall_takes_the_time_of_one_bus),
	FAULTS_FAMILY_CASE(a_leader_comes_first_on_its_bus),
	FAULTS_FAMILY_CASE(one_bus_needs_no_other_thread),
	FAULTS_FAMILY_CASE(branches_are_one_bus),
	FAULTS_FAMILY_CASE(a_stalled_bus_delays_only_its_chips),
	FAULTS_FAMILY_CASE(a_bus_that_times_out_delays_only_its_chips),
	FAULTS_FAMILY_CASE(an_error_stays_on_its_bus),
	FAULTS_FAMILY_CASE(the_first_chips_error_is_reported),
	KUNIT_CASE_PARAM(a_stalled_bus_delays_only_its_mask, board_gray_parts),
	FAULTS_FAMILY_CASE(unbinding_waits_for_every_bus),
	{}
};

static struct kunit_suite parallel_suite = {
	.name = "holtek-parallel",
	.test_cases = parallel_cases,
};

kunit_test_suite(parallel_suite);
