// SPDX-License-Identifier: GPL-2.0-only
/*
 * When a command takes effect: at once, or at the start of the next frame.
 * No timer runs. Whatever touches a chip first brings it up to the present.
 */

#include <linux/export.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "model.h"

/* The cycles that effects have counted up to @time */
u64 hsim_effect_cycles(const struct hsim_chip *chip, ktime_t time)
{
	return (chip->holding ? chip->held_since : hsim_cycles(chip, time)) - chip->held;
}

void hsim_effect_set(struct hsim_chip *chip, struct hsim_effect *effect, u32 settings)
{
	if (effect->settings == settings)
		return;

	effect->settings = settings;
	effect->start = hsim_effect_cycles(chip, chip->now);
}

void hsim_decode(struct hsim_chip *chip)
{
	u64 cycles = hsim_cycles(chip, chip->now);
	bool was_on = chip->state.display;

	chip->family->decode(chip);

	if (chip->holding)
		chip->held += cycles - chip->held_since;
	chip->held_since = cycles;
	chip->holding = !chip->state.display && chip->quirks & HSIM_QUIRK_DARK_HOLDS;

	if (chip->state.display && !was_on && chip->quirks & HSIM_QUIRK_DARK_RESTARTS) {
		chip->fade.start = cycles - chip->held;
		chip->dot_fade.start = chip->fade.start;
		chip->scroll.start = chip->fade.start;
		chip->movie.start = chip->fade.start;
	}
}

/* A frame starts at chip->now. */
void hsim_latch(struct hsim_chip *chip)
{
	for (unsigned int reg = 0; reg < HSIM_REGS; reg++)
		if (chip->family->regs[reg].when != HSIM_AT_ONCE)
			chip->reg[reg] = chip->given[reg];
	memcpy(chip->latched_ram, chip->ram, sizeof(chip->ram));

	chip->latch_at = KTIME_MAX;
	chip->status_due = 0;
	hsim_decode(chip);
}

/* The cycles since the present frame began. A follower scans in step with its leader. */
u32 hsim_scan_position(const struct hsim_chip *chip)
{
	const struct hsim_chip *source = hsim_leader(chip) ?: chip;
	u32 position;

	div_u64_rem(hsim_cycles(source, chip->now) - source->first_frame, source->frame_cycles,
		    &position);

	return position;
}

/* Without a clock there is no next frame; the first one latches everything. */
void hsim_await_frame(struct hsim_chip *chip)
{
	const struct hsim_chip *source = hsim_leader(chip) ?: chip;
	u64 cycles;

	if (!chip->state.clock_hz || !source->state.clock_hz)
		return;

	cycles = hsim_cycles(source, chip->now) - hsim_scan_position(chip) + source->frame_cycles;
	chip->latch_at = source->clock_since + 1 +
		mul_u64_u32_div(cycles - source->clock_base, NSEC_PER_SEC, source->state.clock_hz);
}

/* A stopped chip counts no cycles, so its status never catches up. */
static void hsim_update_status(struct hsim_chip *chip)
{
	if (hsim_cycles(chip, chip->now) >= chip->status_due)
		memcpy(chip->status, chip->given, sizeof(chip->status));
}

void hsim_set_reg(struct hsim_chip *chip, u8 reg, u8 value)
{
	u8 when = chip->family->regs[reg].when;

	if (chip->given[reg] == value)
		return;

	hsim_update_status(chip);
	chip->status_due = hsim_cycles(chip, chip->now) - hsim_scan_position(chip) +
			   chip->frame_cycles;

	chip->given[reg] = value;
	if (when == HSIM_LATCHED ||
	    (when == HSIM_MAYBE_LATCHED && chip->quirks & HSIM_QUIRK_LATE_MOTION))
		hsim_await_frame(chip);
	else
		chip->reg[reg] = value;
	hsim_settle(chip);
}

u8 hsim_status(struct hsim_chip *chip, u8 reg)
{
	if (chip->quirks & HSIM_QUIRK_STATUS_NEEDS_FRAME) {
		hsim_update_status(chip);
		return chip->status[reg];
	}

	return chip->quirks & HSIM_QUIRK_STATUS_LATCHED ? chip->reg[reg] : chip->given[reg];
}

/* Moves chip->now up to @time, past no latch. */
static void hsim_pass(struct hsim_chip *chip, ktime_t time)
{
	const u32 moving = HSIM_FX_BLINK | HSIM_FX_BREATHE | HSIM_FX_DOT_FADE | HSIM_FX_SCROLL |
			   HSIM_FX_MOVIE;
	const struct hsim_state *state = &chip->state;
	u64 frame_ns;

	hsim_tell_observer(chip);
	if (chip->observer && state->display && state->clock_hz && state->effects & moving) {
		frame_ns = mul_u64_u32_div(chip->frame_cycles, NSEC_PER_SEC, state->clock_hz);
		while (chip->now + frame_ns <= time) {
			chip->now += frame_ns;
			hsim_tell_observer(chip);
		}
	}
	chip->now = max(chip->now, time);
}

void hsim_advance(struct hsim_chip *chip, ktime_t time)
{
	u32 before;

	if (chip->latch_at <= time) {
		hsim_pass(chip, chip->latch_at);
		before = hsim_trace_begin(chip);
		hsim_latch(chip);
		hsim_settle(chip);
		hsim_trace_end(chip, before);
	}
	hsim_pass(chip, time);
}

/* For those who only read the record. A transaction happens all at its start. */
void hsim_catch_up(struct hsim_chip *chip)
{
	ktime_t now;

	if (chip->frame.entry || (!chip->observer && chip->latch_at == KTIME_MAX))
		return;

	now = ktime_get();
	if (chip->observer)
		hsim_advance(chip, now);
	else if (chip->latch_at <= now)
		hsim_advance(chip, chip->latch_at);
}

/* The chip as it will be at @time, good until the next call. It may be a copy. */
struct hsim_chip *hsim_foresee(struct hsim_chip *chip, ktime_t time)
{
	static struct hsim_chip future;

	if (chip->runs && time < chip->latch_at)
		return chip;

	memcpy(&future, chip, offsetof(struct hsim_chip, frame));
	if (chip->runs)
		future.now = max(chip->now, chip->latch_at);
	hsim_latch(&future);

	return &future;
}

u64 hsim_chip_pending_ns(struct hsim_chip *chip)
{
	guard(hsim)();

	return chip->latch_at == KTIME_MAX ? 0 : max_t(s64, chip->latch_at - ktime_get(), 0);
}
EXPORT_SYMBOL_GPL(hsim_chip_pending_ns);
