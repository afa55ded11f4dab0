// SPDX-License-Identifier: GPL-2.0-only
/* The SPI mode, the clock, and who makes the gap between bytes. The models judge the timing. */
#include <linux/spi/spi.h>

#include "../../harness/board.h"

#define SPI(test, ...)	board_spi(test, &(struct hsim_spi_config){ __VA_ARGS__ })

/* The longest wait before and after a transfer, for the chip select */
#define MAX_WAIT_NS	4500

struct part {
	const char *name;
	u32 gap_hz;		/* half a period is the gap */
};

static const struct part gapped[] = { { "ht16d31a", 125000 }, { "ht16d35a", 250000 } };

static void describe_part(const struct part *part, char *desc)
{
	strscpy(desc, part->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(gapped, gapped, describe_part);

/* The probe reads, so that reading is judged too. */
static struct board_chip *add_gapped(struct kunit *test, struct board_config config)
{
	const struct part *part = test->param_value;

	config.part = board_part(part->name);
	config.model.miso_wired = true;

	return board_add(test, &config);
}

#define ADD_GAPPED(test, ...)	add_gapped(test, (struct board_config){ __VA_ARGS__ })

static struct hsim_counters show_a_picture(struct board_chip *chip)
{
	u8 *frame = board_random_frame(chip);

	board_clear_traffic(chip);
	BOARD_STORE(chip, "frame", frame, board_frame_size(chip));
	BOARD_EXPECT_SHOWS(chip, frame);

	return board_traffic(chip);
}

static void expect_picture(struct board_chip *chip, u32 hz, bool bytewise)
{
	struct hsim_counters sent = show_a_picture(board_up(chip));
	u64 ns = sent.clocks * (NSEC_PER_SEC / hz);
	struct kunit *test = chip->test;

	KUNIT_EXPECT_EQ(test, sent.transfers, bytewise ? sent.bytes : sent.transactions);
	KUNIT_EXPECT_GE(test, sent.bus_ns, ns);
	KUNIT_EXPECT_LE(test, sent.bus_ns, ns + sent.transfers * MAX_WAIT_NS);
}

static void the_clock_makes_the_gap(struct kunit *test)
{
	const struct part *part = test->param_value;

	expect_picture(ADD_GAPPED(test, .speed_hz = 100000), 100000, false);
	expect_picture(ADD_GAPPED(test, .speed_hz = part->gap_hz + 1), part->gap_hz, false);
	expect_picture(ADD_GAPPED(test, .speed_hz = 50000000), part->gap_hz, false);
	expect_picture(ADD_GAPPED(test, .bus = SPI(test, .min_speed_hz = part->gap_hz)),
		       part->gap_hz, false);
}

static void a_gapless_board_keeps_its_clock(struct kunit *test)
{
	expect_picture(ADD_GAPPED(test, .speed_hz = 600000, .model.gapless = true), 600000, false);
	expect_picture(ADD_GAPPED(test, .speed_hz = 50000000, .model.gapless = true), 4000000,
		       false);
	expect_picture(ADD_GAPPED(test, .bus = SPI(test, .min_speed_hz = 500000),
				  .model.gapless = true), 1000000, false);
}

/* This model is not told to do without the gap. */
static void word_delay_makes_the_gap(struct kunit *test)
{
	struct board_chip *chip = ADD_GAPPED(test, .bus = SPI(test, .word_delay = true),
					     .speed_hz = 4000000);
	const struct part *part = test->param_value;
	u32 byte_ns = 8 * 250 + NSEC_PER_SEC / 2 / part->gap_hz;
	struct hsim_counters sent;

	board_property(chip, PROPERTY_ENTRY_BOOL("holtek,gapless"));
	sent = show_a_picture(board_up(chip));
	KUNIT_EXPECT_EQ(test, sent.transfers, sent.transactions);
	KUNIT_EXPECT_LE(test, sent.bus_ns, sent.bytes * byte_ns + sent.transfers * MAX_WAIT_NS);
}

static struct hsim_bus *as_spi_gpio(struct kunit *test, struct hsim_bus *bus)
{
	const struct property_entry name[] = {
		PROPERTY_ENTRY_STRING("compatible", "spi-gpio"),
		{}
	};
	struct device *dev = &hsim_spi_controller(bus)->dev;

	KUNIT_ASSERT_EQ(test, device_create_managed_software_node(dev, name, NULL), 0);

	return bus;
}

static void a_fast_controller_gets_single_bytes(struct kunit *test)
{
	const struct part *part = test->param_value;

	expect_picture(ADD_GAPPED(test, .bus = SPI(test, .min_speed_hz = part->gap_hz + 1)),
		       1000000, true);

	/* The real one ignores the speed that it is asked for. */
	expect_picture(ADD_GAPPED(test, .bus = as_spi_gpio(test, SPI(test)), .speed_hz = 100000),
		       100000, true);
}

static void four_wires_need_no_gap(struct kunit *test)
{
	expect_picture(BOARD_ADD(test, .part = board_part("ht1632d"), .speed_hz = 50000000,
				 .bus = SPI(test, .min_speed_hz = 500000)), 1000000, false);
}

/* Each of the neighbour's messages leaves the clock at its own idle level. */
static void expect_works_beside(struct kunit *test, struct hsim_bus *bus, u32 mode, u32 its_mode)
{
	struct spi_board_info info = { .modalias = "board", .chip_select = 1, .mode = its_mode };
	struct board_chip *chip = BOARD_ADD(test, test->param_value, .bus = bus, .spi_mode = mode);
	struct spi_device *neighbour = spi_new_device(hsim_spi_controller(bus), &info);
	u8 *byte = board_alloc(test, 1);

	KUNIT_ASSERT_NOT_NULL(test, neighbour);
	KUNIT_ASSERT_EQ(test, spi_write_then_read(neighbour, byte, 1, NULL, 0), 0);
	board_up(chip);

	for (unsigned int i = 0; i < 2; i++) {
		KUNIT_ASSERT_EQ(test, spi_write_then_read(neighbour, byte, 1, NULL, 0), 0);
		show_a_picture(chip);
	}
	board_clear(test);
}

static void mode_0_suits_a_late_polarity(struct kunit *test)
{
	expect_works_beside(test, SPI(test, .late_polarity = true), 0, SPI_MODE_0);
	expect_works_beside(test, SPI(test, .late_polarity = true), 0, SPI_MODE_3);
}

static void one_mode_flag_is_ignored(struct kunit *test)
{
	expect_works_beside(test, SPI(test, .late_polarity = true), SPI_CPOL, SPI_MODE_0);
	expect_works_beside(test, SPI(test, .late_polarity = true), SPI_CPHA, SPI_MODE_0);
}

static void mode_3_is_used_on_request(struct kunit *test)
{
	struct hsim_breaches *breaches;
	struct board_chip *chip;

	expect_works_beside(test, SPI(test), SPI_MODE_3, SPI_MODE_0);
	expect_works_beside(test, as_spi_gpio(test, SPI(test, .late_polarity = true)), SPI_MODE_3,
			    SPI_MODE_0);

	/* Only a late polarity tells the two modes apart: it spoils the first message. */
	chip = BOARD_ADD(test, test->param_value, .bus = SPI(test, .late_polarity = true),
			 .spi_mode = SPI_MODE_3);
	board_unbind(board_up(chip));
	breaches = board_alloc(test, sizeof(*breaches));
	hsim_chip_breaches(chip->model, breaches);
	KUNIT_EXPECT_EQ(test, breaches->count[HSIM_BREACH_CLOCK], 1);
	hsim_chip_clear_breaches(chip->model);
}

/* The controller marks the transfer that failed, which may be any of a message's. */
static void an_overrun_is_forgotten(struct kunit *test)
{
	struct board_chip *chip = board_up(BOARD_ADD(test, test->param_value,
						     .bus = SPI(test, .max_transfer_size = 4)));

	for (unsigned int bytes = 0; bytes < 10; bytes += 4) {
		hsim_chip_fail(chip->model, &(struct hsim_fault){ .bytes = bytes });
		KUNIT_EXPECT_EQ(test, board_store(chip, "frame", board_random_frame(chip),
						  board_frame_size(chip)), -EIO);
		show_a_picture(chip);
	}
}

static const struct override {
	const char *driver, *part;
} overrides[] = {
	{ "ht1632", "ht1632c" }, { "ht1635", "ht1635c" },
	{ "ht16d31", "ht16d31a" }, { "ht16d35", "ht16d35a" },
};

static void describe_override(const struct override *override, char *desc)
{
	strscpy(desc, override->driver, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(override, overrides, describe_override);

/* A USB bridge's device has a foreign name, no speed and no firmware node. */
static void driver_override_binds(struct kunit *test)
{
	const struct override *override = test->param_value;
	struct board_chip *chip = BOARD_ADD(test, board_part(override->part), .undescribed = true);

	KUNIT_EXPECT_EQ(test, board_echo(chip, "/bus/spi/drivers_probe", "%s",
					 dev_name(chip->dev)), 0);
	KUNIT_EXPECT_FALSE(test, board_exists(chip, "frame"));

	BOARD_SET(chip, board_device_file(chip, "driver_override"), "%s", override->driver);
	BOARD_SET(chip, "/bus/spi/drivers_probe", "%s", dev_name(chip->dev));
	KUNIT_ASSERT_TRUE(test, board_exists(chip, "frame"));
	show_a_picture(chip);
	BOARD_EXPECT_QUIET(test);
}

static struct kunit_case spi_cases[] = {
	KUNIT_CASE_PARAM(the_clock_makes_the_gap, gapped_gen_params),
	KUNIT_CASE_PARAM(a_gapless_board_keeps_its_clock, gapped_gen_params),
	KUNIT_CASE_PARAM(word_delay_makes_the_gap, gapped_gen_params),
	KUNIT_CASE_PARAM(a_fast_controller_gets_single_bytes, gapped_gen_params),
	KUNIT_CASE(four_wires_need_no_gap),
	KUNIT_CASE_PARAM(mode_0_suits_a_late_polarity, board_spi_parts),
	KUNIT_CASE_PARAM(one_mode_flag_is_ignored, board_spi_parts),
	KUNIT_CASE_PARAM(mode_3_is_used_on_request, board_spi_parts),
	KUNIT_CASE_PARAM(an_overrun_is_forgotten, board_spi_parts),
	KUNIT_CASE_PARAM(driver_override_binds, override_gen_params),
	{}
};

static struct kunit_suite spi_suite = {
	.name = "holtek-spi",
	.test_cases = spi_cases,
};

kunit_test_suite(spi_suite);
