// SPDX-License-Identifier: GPL-2.0-only
/* A chip's serial interface, edge by edge. Times are measured with ktime_get(). */

#include <linux/math64.h>

#include "model.h"

/* UML's clock ticks every 256 ns, so a measured time may be this much too short. */
#define SLACK_NS	(IS_ENABLED(CONFIG_UML) ? 255 : 0)

static void check_since(struct hsim_chip *chip, enum hsim_breach kind, const char *what,
			ktime_t since, ktime_t now, u32 least)
{
	if (chip->pins.timed && now - since + SLACK_NS < least)
		hsim_check_time(chip, kind, what, now - since, least);
}

static void end_frame(struct hsim_chip *chip, ktime_t now)
{
	struct hsim_pins *pins = &chip->pins;
	unsigned int odd = pins->clocks % 8;

	if (odd) {
		hsim_log_byte(chip, pins->byte << (8 - odd), pins->driving);
		if (chip->part->interface == HSIM_3WIRE && !chip->frame.deaf)
			hsim_breach(chip, HSIM_BREACH_COMMAND, "CS rose within a byte");
	}
	check_since(chip, HSIM_BREACH_CS, "the hold time", pins->rose, now,
		    chip->family->timing.hold);

	hsim_frame_end(chip, pins->clocks, now - pins->cs_fell);
	pins->active = false;
	pins->driving = false;
	pins->cs_rose = now;
}

/*
 * A transaction starts with its first clock. A pulse on CS alone, such as
 * a shift register without a latch makes, does nothing.
 */
void hsim_pins_select(struct hsim_chip *chip, bool selected, bool wr)
{
	struct hsim_pins *pins = &chip->pins;

	if (selected == pins->selected)
		return;

	pins->selected = selected;
	if (selected) {
		pins->cs_fell = ktime_get();
		pins->idle_high = wr;
	} else if (pins->active) {
		end_frame(chip, ktime_get());
	}
}

static void begin_frame(struct hsim_chip *chip, ktime_t now)
{
	const struct hsim_timing *timing = &chip->family->timing;
	struct hsim_pins *pins = &chip->pins;

	hsim_frame_begin(chip, false);
	hsim_frame_command(chip);
	pins->active = true;
	pins->clocks = 0;
	pins->run = 0;

	check_since(chip, HSIM_BREACH_CS, "the idle time", pins->cs_rose, pins->cs_fell,
		    timing->idle);
	check_since(chip, HSIM_BREACH_CS, "the setup time", pins->cs_fell, now, timing->setup);
}

static u32 least_pulse(const struct hsim_chip *chip, bool rd)
{
	return chip->family->timing.pulse << rd;
}

static void clock_falls(struct hsim_chip *chip, bool rd)
{
	struct hsim_pins *pins = &chip->pins;

	pins->fell = ktime_get();
	if (pins->active && pins->run_reads == (rd || pins->driving))
		check_since(chip, HSIM_BREACH_CLOCK, "a high pulse", pins->rose, pins->fell,
			    least_pulse(chip, rd));
}

static void clock_rises(struct hsim_chip *chip, bool rd, bool bit)
{
	const struct hsim_timing *timing = &chip->family->timing;
	struct hsim_pins *pins = &chip->pins;
	ktime_t now = ktime_get();
	bool reads = rd || pins->driving;
	u32 period = reads ? timing->read_period : timing->write_period;
	s64 run_ns;

	if (!pins->active)
		begin_frame(chip, now);
	else if (pins->clocks % 8 == 0 && !chip->gapless)
		check_since(chip, HSIM_BREACH_GAP, "the gap between two bytes", pins->rose,
			    pins->idle_high ? pins->fell : now, timing->gap);
	check_since(chip, HSIM_BREACH_CLOCK, "a low pulse", pins->fell, now, least_pulse(chip, rd));

	/* The period is judged over a run of clocks, so that SLACK_NS counts only once. */
	if (!pins->run || reads != pins->run_reads || (timing->gap && pins->clocks % 8 == 0)) {
		pins->run = 0;
		pins->run_reads = reads;
		pins->run_start = now;
	}
	run_ns = now - pins->run_start;
	if (pins->timed && run_ns + SLACK_NS < (s64)pins->run * period)
		hsim_check_time(chip, HSIM_BREACH_CLOCK, "the clock period",
				div_u64(run_ns, pins->run), period);
	pins->run++;

	pins->rose = now;
	pins->byte = pins->byte << 1 | bit;
	pins->clocks++;
}

static void wr_4wire(struct hsim_chip *chip, bool high, bool data)
{
	struct hsim_pins *pins = &chip->pins;

	pins->driving = false;
	if (!high) {
		clock_falls(chip, false);
		return;
	}

	clock_rises(chip, false, data);
	if (pins->clocks % 8 == 0)
		hsim_log_byte(chip, pins->byte, false);
	hsim_4wire_write(chip, data);
}

static void clk_3wire(struct hsim_chip *chip, bool high, bool data)
{
	struct hsim_pins *pins = &chip->pins;

	if (!high) {
		clock_falls(chip, false);
		if (!pins->active || !chip->command.reading || chip->command.ignored)
			return;

		if (pins->clocks % 8 == 0)
			pins->answer = hsim_frame_read(chip);
		pins->driving = true;
		pins->out = pins->answer & BIT(7 - pins->clocks % 8);
		return;
	}

	clock_rises(chip, false, pins->driving ? pins->out : data);
	if (pins->clocks % 8)
		return;

	if (pins->driving)
		hsim_log_byte(chip, pins->byte, true);
	else
		hsim_frame_write(chip, pins->byte);
}

void hsim_pins_wr(struct hsim_chip *chip, bool high, bool data)
{
	if (!chip->pins.selected)
		return;

	if (chip->part->interface == HSIM_4WIRE)
		wr_4wire(chip, high, data);
	else
		clk_3wire(chip, high, data);
}

void hsim_pins_rd(struct hsim_chip *chip, bool high, bool host_drives)
{
	struct hsim_pins *pins = &chip->pins;

	if (!pins->active || chip->part->interface != HSIM_4WIRE)
		return;

	if (high) {
		clock_rises(chip, true, pins->out);
		if (pins->clocks % 8 == 0)
			hsim_log_byte(chip, pins->byte, true);
		return;
	}

	clock_falls(chip, true);
	pins->out = hsim_4wire_read(chip);
	pins->driving = !chip->command.ignored;
	if (pins->driving && host_drives && !pins->miso)
		hsim_breach(chip, HSIM_BREACH_BUS, "the host drives DATA during a read");
}
