// SPDX-License-Identifier: GPL-2.0-only
/*
 * The order of the commands. A round goes in phases, each over all the chips, as a
 * cascade needs. The caches keep a phase with nothing to do off the bus. Only the
 * phases that send RAM run on several buses at once.
 *
 * Many commands take effect only when the chip starts its next frame. Where a
 * later phase depends on one, the whole panel sleeps until then.
 */
#include <linux/minmax.h>

#include "../command/time.h"
#include "phases.h"

typedef int (*phase_fn)(const struct holtek_round *round, struct holtek_chip *chip);

static bool sleeps(const struct holtek_chip *chip)
{
	return chip->sync->target == HOLTEK_STOPPED;
}

static void apply(const struct holtek_round *round, struct holtek_chip *chip, phase_fn phase)
{
	if (round->bus && round->bus != chip->bus)
		return;

	if (takes_part(chip))
		chip->sync->error = phase(round, chip);
}

static void leader_first(const struct holtek_round *round, phase_fn phase)
{
	struct holtek_chip *chip;

	for_each_chip(chip, round)
		if (chip->role == HOLTEK_LEADER)
			apply(round, chip, phase);

	for_each_chip(chip, round)
		if (chip->role != HOLTEK_LEADER)
			apply(round, chip, phase);
}

/* Whether the chip is a leader now. Its wanted role may differ. */
static bool leads(const struct holtek_chip *chip)
{
	return chip->sync->held_role == HOLTEK_LEADER;
}

static void apply_to(const struct holtek_round *round, bool leaders, phase_fn phase)
{
	struct holtek_chip *chip;

	for_each_chip(chip, round)
		if (leaders == leads(chip))
			apply(round, chip, phase);
}

static void leader_last(const struct holtek_round *round, phase_fn phase)
{
	apply_to(round, false, phase);
	apply_to(round, true, phase);
}

/* Note when the commands since the last call will be in force. Returns whether there were any. */
static bool expect_frame(const struct holtek_round *round)
{
	struct holtek_chip *chip;
	bool any = false;

	for_each_chip(chip, round) {
		if (chip->sent)
			chip->sync->latches_at = holtek_now() + holtek_chip_frame_time(chip);
		any |= chip->sent;
		chip->sent = false;
	}

	return any;
}

static void await_frame(const struct holtek_round *round)
{
	struct holtek_chip *chip;
	u64 time = 0;

	for_each_chip(chip, round)
		if (takes_part(chip))
			time = max(time, chip->sync->latches_at);

	holtek_sleep_until(time);
}

static bool follower_may_be_lit(const struct holtek_round *round)
{
	struct holtek_chip *chip;

	for_each_chip(chip, round)
		if (chip->sync->held_role == HOLTEK_FOLLOWER && chip->maybe_lit)
			return true;

	return false;
}

/* A follower that is lit without a clock holds one line of LEDs on. */
static bool may_stop(const struct holtek_round *round, const struct holtek_chip *chip)
{
	return !leads(chip) || !follower_may_be_lit(round);
}

/* Stop the chip, or darken it, if standby or a change of its setup calls for that. */
static int lower(const struct holtek_round *round, struct holtek_chip *chip)
{
	enum holtek_state state = sleeps(chip) ? HOLTEK_STOPPED : chip->sync->setup_state;

	if (state == HOLTEK_LIT)
		return 0;

	if (state == HOLTEK_STOPPED && !may_stop(round, chip)) {
		chip->sync->waits = true;
		state = HOLTEK_DARK;
	}

	return holtek_chip_set_state(chip, min(state, chip->state));
}

static int reset(const struct holtek_round *round, struct holtek_chip *chip)
{
	return chip->reset_due && may_stop(round, chip) ? holtek_chip_reset(chip) : 0;
}

/* All followers are reset before any is lowered, so that they rest at the same time. */
static void reset_and_lower(const struct holtek_round *round)
{
	apply_to(round, false, reset);
	apply_to(round, false, lower);
	apply_to(round, true, reset);
	apply_to(round, true, lower);
}

/* Effects stop before the RAM and the setup change under them. */
static int stop_effects(const struct holtek_round *round, struct holtek_chip *chip)
{
	return chip->ops->run(chip, round->scene,
			      round->scene->effects.active & ~chip->sync->restart);
}

static bool other_leader(const struct holtek_round *round, const struct holtek_chip *leader)
{
	struct holtek_chip *chip;

	for_each_chip(chip, round)
		if (chip != leader && leads(chip))
			return true;

	return false;
}

static int set_up(const struct holtek_round *round, struct holtek_chip *chip)
{
	int ret;

	if (!chip->forgotten && chip->sync->setup_state == HOLTEK_LIT)
		return 0;

	if (chip->role == HOLTEK_LEADER) {
		chip->sync->waits = other_leader(round, chip);
		if (chip->sync->waits)
			return 0;
		/* The chip may have become a leader even if the setup fails. */
		chip->sync->held_role = HOLTEK_LEADER;
	}

	ret = chip->ops->setup(chip, round->scene && round->scene->binary,
			       chip->sync->setup_state == HOLTEK_STOPPED);
	if (ret)
		return ret;

	chip->sync->held_role = chip->role;
	chip->sync->setup_state = HOLTEK_LIT;
	return 0;
}

static void set_up_all(const struct holtek_round *round)
{
	struct holtek_chip *chip;

	for (enum holtek_role role = 0; role < HOLTEK_ROLES; role++)
		for_each_chip(chip, round)
			if (chip->role == role)
				apply(round, chip, set_up);
}

/*
 * A follower may start once its leader runs. A leader may start once its followers
 * have their role, since until then they drive OSC or SYNC themselves.
 */
static bool may_start(const struct holtek_round *round, const struct holtek_chip *chip)
{
	const struct holtek_chip *leader = chip->sync->leader, *other;

	if (leader)
		return !(leader->sync->waits || leader->sync->error) ||
		       (leader->state != HOLTEK_STOPPED &&
			leader->sync->setup_state != HOLTEK_STOPPED);

	for_each_chip(other, round)
		if (other->sync->leader == chip && other->sync->setup_state == HOLTEK_STOPPED)
			return chip->state != HOLTEK_STOPPED;

	return true;
}

static int start_clock(const struct holtek_round *round, struct holtek_chip *chip)
{
	chip->sync->waits = !may_start(round, chip);
	if (chip->sync->waits)
		return 0;

	if (chip->sync->target != HOLTEK_LIT)
		return sleeps(chip) ? 0 : holtek_chip_set_state(chip, HOLTEK_DARK);

	/* The brightness goes first, or the first frame would have the old one. */
	if (chip->state != HOLTEK_LIT)
		return holtek_chip_set_state(chip, HOLTEK_DARK) ?:
		       chip->ops->dim(chip, round->scene->level);

	return chip->forgotten ? chip->ops->revive(chip, round->scene) : 0;
}

/* RAM may take no writes in standby, so a picture waits for the light. */
static int prepare(const struct holtek_round *round, struct holtek_chip *chip)
{
	if (sleeps(chip) || !chip->ops->prepare)
		return 0;

	return chip->ops->prepare(chip, round->scene);
}

static int update(const struct holtek_round *round, struct holtek_chip *chip)
{
	return sleeps(chip) ? 0 : chip->ops->update(chip, round->scene);
}

static void prepare_chips(const struct holtek_round *round)
{
	leader_first(round, prepare);
}

static void update_chips(const struct holtek_round *round)
{
	leader_first(round, update);
}

/* Effects and light have phases of their own, so that all chips start at nearly one time. */
static int start_effects(const struct holtek_round *round, struct holtek_chip *chip)
{
	return chip->ops->run(chip, round->scene, round->scene->effects.active);
}

static int light(const struct holtek_round *round, struct holtek_chip *chip)
{
	if (chip->sync->target != HOLTEK_LIT)
		return 0;

	return chip->ops->dim(chip, round->scene->level) ?: holtek_chip_set_state(chip, HOLTEK_LIT);
}

void holtek_round_show(const struct holtek_round *round)
{
	bool starts = false, lights = false;
	struct holtek_chip *chip;

	reset_and_lower(round);
	leader_last(round, stop_effects);
	set_up_all(round);
	leader_first(round, start_clock);
	expect_frame(round);

	/* Without a mask, this phase has no RAM to send. */
	if (round->scene->effects.active & HOLTEK_MASK)
		holtek_on_each_bus(round, prepare_chips);
	else
		prepare_chips(round);
	if (expect_frame(round))
		await_frame(round);

	holtek_on_each_bus(round, update_chips);

	for_each_chip(chip, round) {
		/* RAM acts at once, so no later phase waits a frame for it. */
		chip->sent = false;
		starts |= chip->sync->restart & round->scene->effects.active & ~HOLTEK_MASK;
		lights |= chip->sync->target == HOLTEK_LIT && chip->state != HOLTEK_LIT;
	}

	/* A chip would not notice "off, then on" within a frame. */
	if (starts)
		await_frame(round);
	leader_first(round, start_effects);
	expect_frame(round);

	if (lights)
		await_frame(round);
	leader_first(round, light);
}

static int switch_off(const struct holtek_round *round, struct holtek_chip *chip)
{
	if (chip->sync->target == HOLTEK_DARK)
		return holtek_chip_set_state(chip, min_t(enum holtek_state, chip->state,
							 HOLTEK_DARK));

	return lower(round, chip);
}

void holtek_round_stop(const struct holtek_round *round)
{
	leader_last(round, switch_off);
}

static int check(const struct holtek_round *round, struct holtek_chip *chip)
{
	int ret = chip->sync->check_due ? chip->ops->check(chip) : 0;

	/* Where the bus cannot carry the answer, the writes before it have to do. */
	return ret == -EOPNOTSUPP || ret == -EMSGSIZE ? 0 : ret;
}

/* Reset and check the chips, which are left @running if the check needs that. */
void holtek_round_check(const struct holtek_round *round, bool running)
{
	reset_and_lower(round);
	if (running) {
		set_up_all(round);
		leader_first(round, start_clock);
	}
	leader_first(round, check);
}
