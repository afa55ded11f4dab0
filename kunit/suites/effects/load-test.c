// SPDX-License-Identifier: GPL-2.0-only
/*
 * Effects that the driver runs leave half of the bus to others, and so half of
 * a CPU where that drives the bus. A step on this panel outlasts the 10 ms between two.
 */
#include <linux/spi/spi.h>

#include "../../harness/show.h"

#define STEP_MS		10
#define WATCH_MS	1500
/* Prime, so that the looks do not keep time with the steps */
#define LOOK_US		499

static struct board_chip *start_wall(struct kunit *test, u32 hz)
{
	struct board_config config = {
		.part = board_part("ht1632d"),
		.bus = board_spi(test, &(struct hsim_spi_config){ .real_time = true }),
		.speed_hz = hz,
	};
	struct board_chip *first;

	board_need_virtual_time(test);
	first = board_add(test, &config);
	config.tile = true;
	while (++config.address < 8) {
		config.origin[0] += config.part->width;
		board_claim(first, board_add(test, &config));
	}

	return board_up(first);
}

static bool bus_is_busy(struct board_chip *chip, unsigned int after_us)
{
	board_sleep_until(ktime_add_us(ktime_get(), after_us));

	return mutex_is_locked(&hsim_spi_controller(chip->bus)->io_mutex);
}

/* In percent, over @slower times the usual watch */
static unsigned int bus_load(struct board_chip *chip, unsigned int slower)
{
	unsigned int looks = WATCH_MS * USEC_PER_MSEC / LOOK_US, busy = 0;

	for (unsigned int i = 0; i < looks; i++)
		busy += bus_is_busy(chip, slower * LOOK_US);

	return 100 * busy / looks;
}

static void expect_half_of_the_bus(struct board_chip *chip)
{
	unsigned int load = bus_load(chip, 1);

	/* The watch may cut a step off from its rest. */
	KUNIT_EXPECT_LE(chip->test, load, 51);
	KUNIT_EXPECT_GE(chip->test, load, 35);
}

static bool shows_scrolled(const struct show *show, unsigned int steps)
{
	unsigned int width = board_number(show->chip, "width");
	u8 *frame = board_blank_frame(show->chip);

	for (size_t at = 0; at < board_frame_size(show->chip); at++)
		frame[at] = show->frame[at - at % width + (at + steps) % width];

	return !*board_compare(show->chip, frame);
}

static void a_scroll_skips_steps(struct kunit *test)
{
	struct show show = { start_wall(test, 200000), true, SCROLL(LEFT, STEP_MS) };
	unsigned int due, lag = 0;

	show_start(&show);
	expect_half_of_the_bus(show.chip);

	for (unsigned int i = 0; bus_is_busy(show.chip, LOOK_US); i++)
		KUNIT_ASSERT_LT(test, i, 1000);

	/* It lags by no more than a step and a rest, and what starting took. */
	due = ktime_ms_delta(ktime_get(), show.start) / STEP_MS + 3;
	while (lag < 10 && !shows_scrolled(&show, due - lag))
		lag++;
	KUNIT_EXPECT_LT(test, lag, 10);
}

static void a_fade(struct kunit *test)
{
	struct show show = { start_wall(test, 10000), true, BREATHE(200) };

	show_start(&show);
	expect_half_of_the_bus(show.chip);
}

static void an_animation(struct kunit *test)
{
	struct show show = { start_wall(test, 200000), true, MOVIE(13, STEP_MS) };

	show_start(&show);
	expect_half_of_the_bus(show.chip);
}

/* A step of two seconds is no stall, if every step takes that long. */
static void a_very_slow_bus(struct kunit *test)
{
	struct show show = { start_wall(test, 1000), true, SCROLL(LEFT, STEP_MS) };

	show_start(&show);
	board_sleep_ms(5000);
	KUNIT_EXPECT_LE(test, bus_load(show.chip, 40), 53);
}

/* The last chip fails in every step but its retries, so the panel's health keeps changing. */
static void a_failure_or_recovery_is_followed_by_a_rest(struct kunit *test)
{
	struct show show = { start_wall(test, 20000), true, SCROLL(LEFT, STEP_MS) };
	struct hsim_chip *flaky = show.chip->chips[7]->model;
	unsigned int looks = 8 * WATCH_MS * USEC_PER_MSEC / LOOK_US, busy = 0, faults = 0;

	show_start(&show);
	for (unsigned int i = 0; i < looks; i++) {
		if (bus_is_busy(show.chip, LOOK_US)) {
			busy++;
		} else if (hsim_chip_counters(flaky).ram_writes) {
			hsim_chip_clear_counters(flaky);
			hsim_chip_fail(flaky, &(struct hsim_fault){ .count = 1 });
			faults++;
		}
	}

	KUNIT_EXPECT_GE(test, faults, 10);
	KUNIT_EXPECT_LE(test, 100 * busy / looks, 51);
	hsim_chip_fail(flaky, NULL);
}

static void set_trigger(struct board_chip *chip, const char *file, const char *name)
{
	if (board_echo(chip, file, "%s", name))
		kunit_skip(chip->test, "needs the %s trigger", name);
}

static void a_scroll_under_a_pattern(struct kunit *test)
{
	struct show show = { start_wall(test, 50000), true, SCROLL(LEFT, STEP_MS) };

	show_start(&show);
	set_trigger(show.chip, "trigger", "pattern");
	BOARD_SET(show.chip, "pattern", "5 1000 15 1000");
	KUNIT_EXPECT_LE(test, bus_load(show.chip, 4), 51);
}

static void a_scroll_under_a_fast_timer(struct kunit *test)
{
	struct show show = { start_wall(test, 200000), true, SCROLL(LEFT, STEP_MS) };

	show_start(&show);
	set_trigger(show.chip, "trigger", "timer");
	BOARD_SET(show.chip, "delay_on", "5");
	BOARD_SET(show.chip, "delay_off", "5");
	KUNIT_EXPECT_LE(test, bus_load(show.chip, 1), 51);
}

static void a_scroll_beside_a_direct_leds_trigger(struct kunit *test)
{
	static const struct property_entry label[] = { PROPERTY_ENTRY_STRING("label", "pin"), {} };
	struct hsim_bus *bus = board_spi(test, &(struct hsim_spi_config){ .real_time = true });
	struct board_chip *chip = BOARD_ADD(test, board_part("ht16d35a"), bus, .speed_hz = 50000,
					    .rows = 27);
	struct show show = { chip, true, SCROLL(LEFT, STEP_MS) };

	board_need_virtual_time(test);
	board_add_direct(chip, 27, label);
	board_up(chip);
	show_start(&show);
	set_trigger(chip, "/class/leds/pin/trigger", "timer");
	BOARD_SET(chip, "/class/leds/pin/delay_on", "5");
	BOARD_SET(chip, "/class/leds/pin/delay_off", "5");
	KUNIT_EXPECT_LE(test, bus_load(chip, 2), 51);

	/* The pattern's last value comes while the driver rests. */
	set_trigger(chip, "/class/leds/pin/trigger", "pattern");
	BOARD_SET(chip, "/class/leds/pin/repeat", "1");
	BOARD_SET(chip, "/class/leds/pin/pattern", "9 10 9 0 20 10 20 0 33 10 33 0");
	board_sleep_ms(300);
	KUNIT_EXPECT_EQ(test, board_state(chip).direct[3], 33);
}

/* A write of one pixel goes to one chip only, but must not drop what waits for the others. */
static void a_triggers_last_value_is_never_lost(struct kunit *test)
{
	struct board_chip *chip = start_wall(test, 2000);

	set_trigger(chip, "trigger", "pattern");
	for (u8 last = 5; last < 15; last++) {
		BOARD_SET(chip, "repeat", "1");
		BOARD_SET(chip, "pattern", "2 %u 2 0 %u 10 %u 0", 10 * last, last, last);
		board_sleep_ms(10 * last + 25);
		BOARD_STORE(chip, "frame", &last, 1);
		board_sleep_ms(1000);
		for (unsigned int i = 0; i < chip->nr_chips; i++)
			KUNIT_ASSERT_EQ(test, board_state(chip->chips[i]).brightness, last);
		BOARD_SET(chip, "trigger", "pattern");
	}
}

static struct kunit_case load_cases[] = {
	KUNIT_CASE(a_scroll_skips_steps),
	KUNIT_CASE(a_fade),
	KUNIT_CASE(an_animation),
	KUNIT_CASE(a_very_slow_bus),
	KUNIT_CASE(a_failure_or_recovery_is_followed_by_a_rest),
	KUNIT_CASE(a_scroll_under_a_pattern),
	KUNIT_CASE(a_scroll_under_a_fast_timer),
	KUNIT_CASE(a_scroll_beside_a_direct_leds_trigger),
	KUNIT_CASE(a_triggers_last_value_is_never_lost),
	{}
};

static struct kunit_suite load_suite = {
	.name = "holtek-load",
	.test_cases = load_cases,
};

kunit_test_suite(load_suite);
