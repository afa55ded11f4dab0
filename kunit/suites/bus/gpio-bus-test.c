// SPDX-License-Identifier: GPL-2.0-only
/* The holtek,4wire-gpio controller, on models that time each edge. */
#include "pin-host.h"

static const struct software_node_ref_args chip_selects[] = {
	SOFTWARE_NODE_REFERENCE(&pin_host_gpio, CS0, GPIO_ACTIVE_LOW),
	SOFTWARE_NODE_REFERENCE(&pin_host_gpio, CS1, GPIO_ACTIVE_LOW),
};

static const struct property_entry plain[] = {
	PROPERTY_ENTRY_STRING("compatible", "holtek,4wire-gpio"),
	PIN_HOST_LINE("wr-gpios", WR),
	PIN_HOST_LINE("data-gpios", DATA),
	PIN_HOST_LINE("rd-gpios", RD),
	PROPERTY_ENTRY_REF_ARRAY("cs-gpios", chip_selects),
};

static const struct property_entry shifted[] = {
	PROPERTY_ENTRY_STRING("compatible", "holtek,4wire-gpio"),
	PIN_HOST_LINE("wr-gpios", WR),
	PIN_HOST_LINE("data-gpios", DATA),
	PIN_HOST_LINE("rd-gpios", RD),
	PIN_HOST_LINE("select-clock-gpios", SELECT_CLOCK),
	PIN_HOST_LINE("select-data-gpios", SELECT_DATA),
	PROPERTY_ENTRY_U32("num-cs", PIN_HOST_SELECTS),
};

struct host {
	struct pin_host *pins;
	struct spi_controller *ctlr;
	unsigned int first_line;	/* of the chip selects */
};

/* The description lacks the property called @missing, if there is one. */
static struct host *host_describe(struct kunit *test, const struct property_entry *all,
				  unsigned int count, const char *missing)
{
	struct host *host = board_alloc(test, sizeof(*host));
	const struct software_node *node;

	host->pins = pin_host_create(test);
	node = pin_host_node(host->pins, NULL, all, count, missing);
	host->ctlr = pin_host_controller(pin_host_device(host->pins, PIN_HOST_DRIVER, node));
	host->first_line = all == plain ? CS0 : HSIM_HC164(0);

	return host;
}

static struct host *host_create(struct kunit *test, const char *missing)
{
	return host_describe(test, plain, ARRAY_SIZE(plain), missing);
}

/* Not yet bound. Its device is NULL if the controller refuses it. */
static struct board_chip *host_add(struct host *host, const char *part, unsigned int index, u32 hz,
				   u32 mode)
{
	struct spi_board_info info = { .chip_select = index, .max_speed_hz = hz, .mode = mode };

	return pin_host_add(host->pins, host->ctlr, part, host->first_line + index, info);
}

static struct board_chip *host_start(struct host *host, const char *part, unsigned int index,
				     u32 hz, u32 mode)
{
	struct spi_board_info info = { .chip_select = index, .max_speed_hz = hz, .mode = mode };

	return pin_host_start(host->pins, host->ctlr, part, host->first_line + index, info);
}

static const char *const parts[] = { "ht1632c", "ht1632d", "ht1632d-2", "ht1635c" };

static void name_param(const char *const *part, char *desc)
{
	strscpy(desc, *part, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(parts, parts, name_param);

static const char *param_of(struct kunit *test)
{
	return *(const char *const *)test->param_value;
}

/* Both ask for more speed than the chips have, and the second is read while the first is lit. */
static void test_two_chips(struct kunit *test)
{
	struct host *host = host_create(test, "");
	struct board_chip *first = host_start(host, param_of(test), 0, 50000000, 0), *second;
	u8 *frame = pin_host_paint(first);

	second = host_start(host, param_of(test), 1, 50000000, SPI_3WIRE);
	BOARD_EXPECT_DARK(second);
	pin_host_paint(second);
	BOARD_EXPECT_SHOWS(first, frame);

	frame[5] ^= 0x80;
	BOARD_STORE(first, "frame", frame, board_frame_size(first));
	BOARD_EXPECT_SHOWS(first, frame);
	BOARD_EXPECT_QUIET(test);
}

static void test_a_slower_clock_is_kept(struct kunit *test)
{
	struct board_chip *chip = host_start(host_create(test, ""), "ht1632d", 0, 20000, SPI_3WIRE);
	struct hsim_counters traffic = board_traffic(chip);

	KUNIT_EXPECT_GT(test, traffic.clocks, 256);
	KUNIT_EXPECT_GE(test, traffic.bus_ns, traffic.clocks * (NSEC_PER_SEC / 20000));
}

static void test_probe_reads_ram_back(struct kunit *test)
{
	struct board_chip *chip = host_start(host_create(test, ""), param_of(test), 0, 1000000,
					     SPI_3WIRE);
	struct hsim_transaction *entry = board_alloc(test, sizeof(*entry));
	unsigned int reads = 0;

	/* 110, then address 0: 10 clocks on WR, and two nibbles on RD */
	for (int i = 0; hsim_chip_log(chip->model, i, entry); i++)
		reads += entry->data[0] == 0xc0 && entry->len == 3;
	KUNIT_EXPECT_EQ(test, reads, 1);
	pin_host_paint(chip);
}

static void test_absent_chip(struct kunit *test)
{
	struct board_chip *chip = host_add(host_create(test, ""), param_of(test), 0, 1000000,
					   SPI_3WIRE);

	KUNIT_ASSERT_NOT_NULL(test, chip->dev);
	for (enum hsim_presence absent = HSIM_ABSENT_LOW; absent <= HSIM_ABSENT_HIGH; absent++) {
		hsim_chip_set_presence(chip->model, absent);
		board_clear_log(test);
		KUNIT_EXPECT_EQ(test, board_bind(chip), -ENODEV);
		KUNIT_EXPECT_EQ(test, board_log_count(test, "does not answer"), 1);
	}

	/* The last transfer was a read, and DATA must turn around. */
	hsim_chip_set_presence(chip->model, HSIM_PRESENT);
	pin_host_paint(board_up(chip));
}

static void test_without_rd(struct kunit *test)
{
	struct host *host = host_create(test, "rd-gpios");

	pin_host_paint(host_start(host, "ht1632d", 0, 1000000, 0));
	BOARD_EXPECT_QUIET(test);

	KUNIT_EXPECT_NULL(test, host_add(host, "ht1632d", 1, 1000000, SPI_3WIRE)->dev);
	KUNIT_EXPECT_EQ(test, board_log_count(test, "unsupported mode bits"), 1);
}

/* Each chip is set up, read and drawn on while the select passes over lit ones. */
static void test_shift_register(struct kunit *test)
{
	struct host *host = host_describe(test, shifted, ARRAY_SIZE(shifted), "");
	u8 *frames[PIN_HOST_SELECTS];

	for (int i = 0; i < PIN_HOST_SELECTS; i++)
		frames[i] = pin_host_paint(host_start(host, "ht1632c", i, 1000000, SPI_3WIRE));
	frames[0] = pin_host_paint(host->pins->chips[0]);

	for (int i = 0; i < PIN_HOST_SELECTS; i++)
		BOARD_EXPECT_SHOWS(host->pins->chips[i], frames[i]);
	BOARD_EXPECT_QUIET(test);
}

/* All outputs are low when a board's power comes back, and only one chip may be selected. */
static void test_register_loses_its_content(struct kunit *test)
{
	struct host *host = host_describe(test, shifted, ARRAY_SIZE(shifted), "");
	struct board_chip *first = host_start(host, "ht1632c", 0, 1000000, 0);
	struct board_chip *last = host_start(host, "ht1632c", PIN_HOST_SELECTS - 1, 1000000, 0);

	board_clear_traffic(last);
	hsim_hc164_upset(host->pins->bus, 0);
	board_sleep_ms(1);
	pin_host_paint(first);
	KUNIT_EXPECT_EQ(test, board_traffic(last).clocks, 0);
}

static void test_too_many_selects(struct kunit *test)
{
	struct property_entry wrong[ARRAY_SIZE(shifted)];

	memcpy(wrong, shifted, sizeof(wrong));
	wrong[ARRAY_SIZE(wrong) - 1] = PROPERTY_ENTRY_U32("num-cs", PIN_HOST_SELECTS + 1);
	KUNIT_EXPECT_NULL(test, host_describe(test, wrong, ARRAY_SIZE(wrong), "")->ctlr);
	KUNIT_EXPECT_EQ(test, board_log_count(test, "num-cs"), 1);
}

static const char *const needed[] = { "wr-gpios", "data-gpios", "select-data-gpios", "num-cs" };

KUNIT_ARRAY_PARAM(needed, needed, name_param);

static void test_missing_line(struct kunit *test)
{
	struct host *host = host_describe(test, shifted, ARRAY_SIZE(shifted), param_of(test));

	KUNIT_EXPECT_NULL(test, host->ctlr);
	KUNIT_EXPECT_EQ(test, board_log_count(test, param_of(test)), 1);
}

static struct kunit_case gpio_bus_cases[] = {
	KUNIT_CASE_PARAM(test_two_chips, parts_gen_params),
	KUNIT_CASE(test_a_slower_clock_is_kept),
	KUNIT_CASE_PARAM(test_probe_reads_ram_back, parts_gen_params),
	KUNIT_CASE_PARAM(test_absent_chip, parts_gen_params),
	KUNIT_CASE(test_without_rd),
	KUNIT_CASE(test_shift_register),
	KUNIT_CASE(test_register_loses_its_content),
	KUNIT_CASE(test_too_many_selects),
	KUNIT_CASE_PARAM(test_missing_line, needed_gen_params),
	{}
};

static struct kunit_suite gpio_bus_suite = {
	.name = "holtek-gpio-bus",
	.test_cases = gpio_bus_cases,
};

kunit_test_suite(gpio_bus_suite);
