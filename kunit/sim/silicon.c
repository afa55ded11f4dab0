// SPDX-License-Identifier: GPL-2.0-only
/* What every family has: power, reset, a clock, and states that it must not be in. */

#include <linux/bitops.h>
#include <linux/export.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "model.h"

#define HSIM_OFF_MS	20

/* Set during a brown-out, which is no driver's fault. */
static bool hsim_blameless;

u64 hsim_cycles(const struct hsim_chip *chip, ktime_t time)
{
	s64 ns = max_t(s64, ktime_sub(time, chip->clock_since), 0);

	return chip->clock_base + mul_u64_u32_div(ns, chip->state.clock_hz, NSEC_PER_SEC);
}

void hsim_sense_heat(struct hsim_chip *chip, bool enabled)
{
	if (!enabled || !chip->runs || chip->celsius < 125)
		chip->state.overheated = false;
	else if (chip->celsius > 150)
		chip->state.overheated = true;
}

static bool hsim_neighbours(const struct hsim_chip *chip, const struct hsim_chip *other)
{
	return chip != other && chip->cascade && chip->cascade == other->cascade;
}

/* The chip that clocks a follower, if any does */
const struct hsim_chip *hsim_leader(const struct hsim_chip *chip)
{
	struct hsim_chip *other;

	if (chip->state.role != HSIM_FOLLOWER || !chip->cascade)
		return NULL;

	list_for_each_entry(other, &hsim_chips, node)
		if (hsim_neighbours(chip, other) && other->leads_hz)
			return other;

	return NULL;
}

static u32 hsim_board_hz(const struct hsim_chip *chip)
{
	return chip->clock ? chip->clock->value : chip->fixed_hz;
}

static u32 hsim_clock_source(const struct hsim_chip *chip)
{
	const struct hsim_chip *leader;

	if (!chip->state.external_clock)
		return chip->rc_hz;

	if (chip->state.role != HSIM_FOLLOWER || !chip->cascade)
		return hsim_board_hz(chip);

	leader = hsim_leader(chip);

	return leader ? leader->leads_hz : 0;
}

static void hsim_update_clock(struct hsim_chip *chip)
{
	u32 hz = chip->runs ? hsim_clock_source(chip) : 0;
	bool stood = !chip->state.clock_hz;

	if (hz == chip->state.clock_hz)
		return;

	chip->clock_base = hsim_cycles(chip, chip->now);
	chip->clock_since = chip->now;
	chip->state.clock_hz = hz;

	if (stood) {
		chip->first_frame = chip->clock_base;
		hsim_latch(chip);
	} else if (chip->latch_at != KTIME_MAX) {
		chip->latch_at = KTIME_MAX;
		hsim_await_frame(chip);
	}
}

static bool hsim_leads(const struct hsim_chip *chip)
{
	return chip->state.role == HSIM_LEADER && chip->state.oscillator && !chip->state.scrambled;
}

static const char *hsim_rival(const struct hsim_chip *chip)
{
	struct hsim_chip *other;

	if (!hsim_leads(chip))
		return NULL;
	if (!chip->state.external_clock && hsim_board_hz(chip))
		return "it drives OSC against the board's clock";

	list_for_each_entry(other, &hsim_chips, node)
		if (hsim_neighbours(chip, other) && hsim_leads(other))
			return "another leader drives this cascade";

	return NULL;
}

/* A stopped chip in its reset role holds OSC or SYNC, so its panel's leader must wait for it. */
static void hsim_check_start(struct hsim_chip *chip)
{
	struct hsim_chip *other;

	list_for_each_entry(other, &hsim_chips, node) {
		if (hsim_neighbours(chip, other) && other->drives && other->state.powered &&
		    !other->state.scrambled && !other->excused && !other->apart && !chip->apart) {
			hsim_breach(chip, HSIM_BREACH_TWO_LEADERS,
				    "it started before %s became a follower", other->name);
			return;
		}
	}
}

static void hsim_stands(struct hsim_chip *chip, enum hsim_breach kind, bool holds, const char *text)
{
	bool blameless = hsim_blameless || (chip->state.scrambled && kind != HSIM_BREACH_SUPPLY);

	if (holds && !test_bit(kind, &chip->standing) && !blameless)
		hsim_breach(chip, kind, "%s", text);
	__assign_bit(kind, &chip->standing, holds);
}

static void hsim_check(struct hsim_chip *chip)
{
	const struct hsim_family *family = chip->family;
	const struct hsim_state *state = &chip->state;
	bool on = state->display, shines = on && chip->led_powered && state->brightness;
	const char *conflict = on && family->conflict ? family->conflict(chip) : NULL;
	const char *rival = hsim_rival(chip);

	hsim_stands(chip, HSIM_BREACH_COMBINATION, conflict, conflict);
	hsim_stands(chip, HSIM_BREACH_NOISE, shines && family->shows_noise(chip),
		    "RAM that was never written reaches the LEDs");
	hsim_stands(chip, HSIM_BREACH_NO_CLOCK, shines && !state->clock_hz && hsim_any_lit(chip),
		    "lit without a clock, which holds one line of LEDs on");
	hsim_stands(chip, HSIM_BREACH_TWO_LEADERS, rival, rival);
	if (hsim_leads(chip) && !chip->led_cascade && !rival)
		hsim_check_start(chip);
	chip->led_cascade = hsim_leads(chip);
	if (state->role == HSIM_FOLLOWER && chip->presence == HSIM_PRESENT)
		chip->excused = false;
	/* The parts with an LED supply are those with a thermal sensor. */
	hsim_stands(chip, HSIM_BREACH_THERMAL, on && family->led_supply && !chip->protected,
		    "the display is on without automatic thermal protection");

	if (on && !state->scrambled)
		chip->counters.peak_microamp = max(chip->counters.peak_microamp, state->microamp);
}

/* Follows a change, at chip->now, through the chip and its cascade. */
void hsim_settle(struct hsim_chip *chip)
{
	struct hsim_chip *other;
	u32 leads_hz;

	hsim_decode(chip);
	hsim_update_clock(chip);
	hsim_check(chip);

	leads_hz = chip->state.role == HSIM_LEADER ? chip->state.clock_hz : 0;
	if (leads_hz == chip->leads_hz)
		return;

	list_for_each_entry(other, &hsim_chips, node)
		if (hsim_neighbours(chip, other) && other->state.role == HSIM_FOLLOWER)
			hsim_advance(other, chip->now);

	chip->leads_hz = leads_hz;
	list_for_each_entry(other, &hsim_chips, node) {
		if (!hsim_neighbours(chip, other))
			continue;
		hsim_update_clock(other);
		hsim_check(other);
	}
}

static void hsim_load_regs(struct hsim_chip *chip, bool scrambled)
{
	memset(chip->reg, 0, sizeof(chip->reg));
	chip->family->reset(chip);
	for (unsigned int reg = 0; scrambled && reg < HSIM_REGS; reg++)
		chip->reg[reg] = prandom_u32_state(&chip->noise) & chip->family->regs[reg].bits;
	memcpy(chip->given, chip->reg, sizeof(chip->given));

	chip->state.scrambled = scrambled;
	chip->latch_at = KTIME_MAX;
	chip->status_due = 0;
	chip->counters.resets++;
	hsim_settle(chip);
}

void hsim_reset(struct hsim_chip *chip)
{
	hsim_load_regs(chip, false);
}

/* These cells now count as noise, whatever they hold. */
void hsim_forget(struct hsim_chip *chip, unsigned int first, unsigned int cells)
{
	for (unsigned int i = first; i < first + cells; i++) {
		chip->ram[i] |= HSIM_NOISE;
		chip->latched_ram[i] |= HSIM_NOISE;
	}
}

static void hsim_lose_all(struct hsim_chip *chip, bool scrambled)
{
	for (unsigned int i = 0; i < HSIM_RAM_CELLS; i++)
		chip->ram[i] = HSIM_NOISE | (u8)prandom_u32_state(&chip->noise);
	if (chip->family->power_on)
		chip->family->power_on(chip);
	memcpy(chip->latched_ram, chip->ram, sizeof(chip->ram));

	/* The rest of a transaction under way is lost too. */
	chip->command = (struct hsim_command){ .ignored = true };
	hsim_load_regs(chip, scrambled);
}

void hsim_follow_supplies(struct hsim_chip *chip)
{
	bool vdd = !chip->vdd || chip->vdd->value;
	bool led = !chip->led || chip->led->value;
	bool too_short = ktime_before(chip->now, chip->may_power_on);
	bool undrained = chip->family->soft_reset && chip->quirks & HSIM_QUIRK_SLOW_DRAIN;

	hsim_stands(chip, HSIM_BREACH_SUPPLY, chip->led && led && !vdd,
		    "the LED supply is on while VDD is off");
	chip->led_powered = led;

	if (vdd == chip->state.powered) {
		hsim_settle(chip);
		return;
	}

	chip->state.powered = vdd;
	if (vdd) {
		if (too_short)
			hsim_breach(chip, HSIM_BREACH_SUPPLY,
				    "VDD came back %lld us before its %d ms were over",
				    ktime_us_delta(chip->may_power_on, chip->now), HSIM_OFF_MS);
		chip->ready = ktime_add_ms(chip->now, 1);
	} else {
		chip->may_power_on = ktime_add_ms(chip->now, HSIM_OFF_MS);
		chip->counters.resets--;	/* a power cycle counts once */
	}
	hsim_lose_all(chip, vdd && (too_short || undrained));
}

void hsim_chip_brown_out(struct hsim_chip *chip)
{
	guard(hsim)();

	hsim_advance(chip, ktime_get());
	hsim_blameless = true;
	hsim_lose_all(chip, false);
	chip->excused = true;
	hsim_blameless = false;
}
EXPORT_SYMBOL_GPL(hsim_chip_brown_out);
