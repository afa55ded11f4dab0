// SPDX-License-Identifier: GPL-2.0-only
/*
 * The order of the commands. A pass goes in phases, each over all the chips, as a
 * cascade needs. The caches keep a phase with nothing to do off the bus. Only the
 * phases that send RAM run on several buses at once.
 *
 * Many commands take effect only when the chip starts its next frame. Where a
 * later phase depends on one, the whole panel sleeps until then.
 */
#include <linux/minmax.h>

#include "phases.h"

typedef int (*phase_fn)(const struct pass *pass, struct holtek_chip *chip);

static bool sleeps(const struct holtek_chip *chip)
{
	return chip->sync->target == HOLTEK_STOPPED;
}

static void apply(const struct pass *pass, struct holtek_chip *chip, phase_fn phase)
{
	if (pass->bus && pass->bus != chip->core->bus)
		return;

	if (takes_part(chip))
		chip->sync->error = phase(pass, chip);
}

static void leader_first(const struct pass *pass, phase_fn phase)
{
	struct holtek_chip *chip;

	for_each_chip(chip, pass)
		if (chip->role == HOLTEK_LEADER)
			apply(pass, chip, phase);

	for_each_chip(chip, pass)
		if (chip->role != HOLTEK_LEADER)
			apply(pass, chip, phase);
}

/* Whether the chip is a leader now. Its wanted role may differ. */
static bool leads(const struct holtek_chip *chip)
{
	return chip->sync->held_role == HOLTEK_LEADER;
}

static void apply_to(const struct pass *pass, bool leaders, phase_fn phase)
{
	struct holtek_chip *chip;

	for_each_chip(chip, pass)
		if (leaders == leads(chip))
			apply(pass, chip, phase);
}

static void leader_last(const struct pass *pass, phase_fn phase)
{
	apply_to(pass, false, phase);
	apply_to(pass, true, phase);
}

/* Note when the commands since the last call will be in force. Returns whether there were any. */
static bool expect_frame(const struct pass *pass)
{
	struct holtek_chip *chip;
	bool any = false;

	for_each_chip(chip, pass) {
		if (chip->core->sent)
			chip->sync->latches_at = holtek_now() + holtek_chip_frame_time(chip);
		any |= chip->core->sent;
		chip->core->sent = false;
	}

	return any;
}

static void await_frame(const struct pass *pass)
{
	struct holtek_chip *chip;
	u64 time = 0;

	for_each_chip(chip, pass)
		if (takes_part(chip))
			time = max(time, chip->sync->latches_at);

	holtek_sleep_until(time);
}

static bool follower_may_be_lit(const struct pass *pass)
{
	struct holtek_chip *chip;

	for_each_chip(chip, pass)
		if (chip->sync->held_role == HOLTEK_FOLLOWER && chip->core->maybe_lit)
			return true;

	return false;
}

/* A follower that is lit without a clock holds one line of LEDs on. */
static bool may_stop(const struct pass *pass, const struct holtek_chip *chip)
{
	return !leads(chip) || !follower_may_be_lit(pass);
}

/* Stop the chip, or darken it, if standby or a change of its setup calls for that. */
static int lower(const struct pass *pass, struct holtek_chip *chip)
{
	enum holtek_state state = sleeps(chip) ? HOLTEK_STOPPED : chip->sync->setup_state;

	if (state == HOLTEK_LIT)
		return 0;

	if (state == HOLTEK_STOPPED && !may_stop(pass, chip)) {
		chip->sync->waits = true;
		state = HOLTEK_DARK;
	}

	return holtek_chip_set_state(chip, min(state, chip->core->state));
}

static int reset(const struct pass *pass, struct holtek_chip *chip)
{
	return chip->core->reset_due && may_stop(pass, chip) ? holtek_chip_reset(chip) : 0;
}

/* All followers are reset before any is lowered, so that they rest at the same time. */
static void reset_and_lower(const struct pass *pass)
{
	apply_to(pass, false, reset);
	apply_to(pass, false, lower);
	apply_to(pass, true, reset);
	apply_to(pass, true, lower);
}

/* Effects stop before the RAM and the setup change under them. */
static int stop_effects(const struct pass *pass, struct holtek_chip *chip)
{
	return chip->ops->run(chip, pass->scene,
			      pass->scene->effects.active & ~chip->sync->restart);
}

static bool other_leader(const struct pass *pass, const struct holtek_chip *leader)
{
	struct holtek_chip *chip;

	for_each_chip(chip, pass)
		if (chip != leader && leads(chip))
			return true;

	return false;
}

static int set_up(const struct pass *pass, struct holtek_chip *chip)
{
	int ret;

	if (!chip->core->forgotten && chip->sync->setup_state == HOLTEK_LIT)
		return 0;

	if (chip->role == HOLTEK_LEADER) {
		chip->sync->waits = other_leader(pass, chip);
		if (chip->sync->waits)
			return 0;
		/* The chip may have become a leader even if the setup fails. */
		chip->sync->held_role = HOLTEK_LEADER;
	}

	ret = chip->ops->setup(chip, pass->scene && pass->scene->binary,
			       chip->sync->setup_state == HOLTEK_STOPPED);
	if (ret)
		return ret;

	chip->sync->held_role = chip->role;
	chip->sync->setup_state = HOLTEK_LIT;
	return 0;
}

static void set_up_all(const struct pass *pass)
{
	struct holtek_chip *chip;

	for (enum holtek_role role = 0; role < HOLTEK_ROLES; role++)
		for_each_chip(chip, pass)
			if (chip->role == role)
				apply(pass, chip, set_up);
}

/*
 * A follower may start once its leader runs. A leader may start once its followers
 * have their role, since until then they drive OSC or SYNC themselves.
 */
static bool may_start(const struct pass *pass, const struct holtek_chip *chip)
{
	const struct holtek_chip *leader = chip->sync->leader, *other;

	if (leader)
		return !(leader->sync->waits || leader->sync->error) ||
		       (leader->core->state != HOLTEK_STOPPED &&
			leader->sync->setup_state != HOLTEK_STOPPED);

	for_each_chip(other, pass)
		if (other->sync->leader == chip && other->sync->setup_state == HOLTEK_STOPPED)
			return chip->core->state != HOLTEK_STOPPED;

	return true;
}

static int start_clock(const struct pass *pass, struct holtek_chip *chip)
{
	chip->sync->waits = !may_start(pass, chip);
	if (chip->sync->waits)
		return 0;

	if (chip->sync->target != HOLTEK_LIT)
		return sleeps(chip) ? 0 : holtek_chip_set_state(chip, HOLTEK_DARK);

	/* The brightness goes first, or the first frame would have the old one. */
	if (chip->core->state != HOLTEK_LIT)
		return holtek_chip_set_state(chip, HOLTEK_DARK) ?:
		       chip->ops->dim(chip, pass->scene->level);

	return chip->core->forgotten ? chip->ops->revive(chip, pass->scene) : 0;
}

/* RAM may take no writes in standby, so a picture waits for the light. */
static int prepare(const struct pass *pass, struct holtek_chip *chip)
{
	if (sleeps(chip) || !chip->ops->prepare)
		return 0;

	return chip->ops->prepare(chip, pass->scene);
}

static int update(const struct pass *pass, struct holtek_chip *chip)
{
	return sleeps(chip) ? 0 : chip->ops->update(chip, pass->scene);
}

static void prepare_chips(const struct pass *pass)
{
	leader_first(pass, prepare);
}

static void update_chips(const struct pass *pass)
{
	leader_first(pass, update);
}

/* Effects and light have phases of their own, so that all chips start at nearly one time. */
static int start_effects(const struct pass *pass, struct holtek_chip *chip)
{
	return chip->ops->run(chip, pass->scene, pass->scene->effects.active);
}

static int light(const struct pass *pass, struct holtek_chip *chip)
{
	if (chip->sync->target != HOLTEK_LIT)
		return 0;

	return chip->ops->dim(chip, pass->scene->level) ?: holtek_chip_set_state(chip, HOLTEK_LIT);
}

void holtek_pass_show(const struct pass *pass)
{
	bool starts = false, lights = false;
	struct holtek_chip *chip;

	reset_and_lower(pass);
	leader_last(pass, stop_effects);
	set_up_all(pass);
	leader_first(pass, start_clock);
	expect_frame(pass);

	/* Without a mask, this phase has no RAM to send. */
	if (pass->scene->effects.active & HOLTEK_MASK)
		holtek_on_each_bus(pass, prepare_chips);
	else
		prepare_chips(pass);
	if (expect_frame(pass))
		await_frame(pass);

	holtek_on_each_bus(pass, update_chips);

	for_each_chip(chip, pass) {
		/* RAM acts at once, so no later phase waits a frame for it. */
		chip->core->sent = false;
		starts |= chip->sync->restart & pass->scene->effects.active & ~HOLTEK_MASK;
		lights |= chip->sync->target == HOLTEK_LIT && chip->core->state != HOLTEK_LIT;
	}

	/* A chip would not notice "off, then on" within a frame. */
	if (starts)
		await_frame(pass);
	leader_first(pass, start_effects);
	expect_frame(pass);

	if (lights)
		await_frame(pass);
	leader_first(pass, light);
}

static int switch_off(const struct pass *pass, struct holtek_chip *chip)
{
	if (chip->sync->target == HOLTEK_DARK)
		return holtek_chip_set_state(chip, min_t(enum holtek_state, chip->core->state,
							 HOLTEK_DARK));

	return lower(pass, chip);
}

void holtek_pass_stop(const struct pass *pass)
{
	leader_last(pass, switch_off);
}

static int check(const struct pass *pass, struct holtek_chip *chip)
{
	int ret = chip->sync->check_due ? chip->ops->check(chip) : 0;

	/* Where the bus cannot carry the answer, the writes before it have to do. */
	return ret == -EOPNOTSUPP || ret == -EMSGSIZE ? 0 : ret;
}

/* Reset and check the chips, which are left @running if the check needs that. */
void holtek_pass_check(const struct pass *pass, bool running)
{
	reset_and_lower(pass);
	if (running) {
		set_up_all(pass);
		leader_first(pass, start_clock);
	}
	leader_first(pass, check);
}
