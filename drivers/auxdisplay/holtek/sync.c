// SPDX-License-Identifier: GPL-2.0-only
/*
 * The one path to the hardware: make a panel's chips match a scene. Probe,
 * resume, refresh and recovery are the same call, with the chips forgotten.
 *
 * It goes in phases, each over all the chips, in the order that a cascade
 * needs. The caches keep a phase with nothing to do off the bus. A chip that
 * fails drops out until its retry, and the others go on.
 */
#include <linux/delay.h>
#include <linux/minmax.h>

#include "panel.h"

#define RESET_US		1000
#define MIN_BACKOFF_US		50000U
/* Under 5 s, with room for the retry itself */
#define MAX_BACKOFF_US		4000000U

typedef int (*phase_fn)(struct holtek_panel *panel, struct holtek_chip *chip,
			const struct holtek_scene *scene);

static void apply(struct holtek_panel *panel, struct holtek_chip *chip,
		  const struct holtek_scene *scene, phase_fn phase)
{
	if (chip->tried && !chip->error && !chip->waits)
		chip->error = phase(panel, chip, scene);
}

static void leader_first(struct holtek_panel *panel, const struct holtek_scene *scene,
			 phase_fn phase)
{
	struct holtek_chip *chip;

	for_each_chip(chip, panel)
		if (chip->role == HOLTEK_LEADER)
			apply(panel, chip, scene, phase);

	for_each_chip(chip, panel)
		if (chip->role != HOLTEK_LEADER)
			apply(panel, chip, scene, phase);
}

/* By the roles that the chips have now, which may not be the wanted ones yet */
static void leader_last(struct holtek_panel *panel, const struct holtek_scene *scene,
			phase_fn phase)
{
	struct holtek_chip *chip;

	for_each_chip(chip, panel)
		if (chip->held_role != HOLTEK_LEADER)
			apply(panel, chip, scene, phase);

	for_each_chip(chip, panel)
		if (chip->held_role == HOLTEK_LEADER)
			apply(panel, chip, scene, phase);
}

static enum holtek_state wanted_state(const struct holtek_chip *chip,
				      const struct holtek_scene *scene)
{
	if (!scene)
		return HOLTEK_STOPPED;

	if (memchr_inv(chip->direct_level, 0, sizeof(chip->direct_level)))
		return HOLTEK_LIT;

	if (!scene->awake)
		return HOLTEK_STOPPED;

	return scene->level || chip->family->dims_to_zero ? HOLTEK_LIT : HOLTEK_DARK;
}

/* Without a @scene, all is to be off. */
static void set_targets(struct holtek_panel *panel, const struct holtek_scene *scene)
{
	bool followed = false, clock_needed = false;
	struct holtek_chip *chip;

	for_each_chip(chip, panel) {
		chip->target = wanted_state(chip, scene);
		chip->waits = false;
		if (chip->role == HOLTEK_FOLLOWER) {
			followed = true;
			clock_needed |= chip->target != HOLTEK_STOPPED;
		}
	}

	/* A leader with no follower here is taken to have one in another panel. */
	for_each_chip(chip, panel)
		if (chip->role == HOLTEK_LEADER && (clock_needed || !followed))
			chip->target = max(chip->target, HOLTEK_DARK);
}

static bool follower_may_be_lit(const struct holtek_panel *panel)
{
	struct holtek_chip *chip;

	for_each_chip(chip, panel)
		if (chip->held_role == HOLTEK_FOLLOWER && chip->maybe_lit)
			return true;

	return false;
}

/* Stop the chip, or darken it, if standby or a change of its setup calls for that. */
static int lower(struct holtek_panel *panel, struct holtek_chip *chip,
		 const struct holtek_scene *scene)
{
	enum holtek_state state = chip->target == HOLTEK_STOPPED ? chip->target : chip->setup_state;
	int ret;

	if (state == HOLTEK_LIT)
		return 0;

	/* A follower that is lit without a clock holds one line of LEDs on. */
	if (state == HOLTEK_STOPPED && chip->held_role == HOLTEK_LEADER &&
	    follower_may_be_lit(panel)) {
		chip->waits = true;
		state = HOLTEK_DARK;
	} else if (chip->reset_due && chip->ops->reset) {
		ret = chip->ops->reset(chip);
		fsleep(RESET_US);
		holtek_forget(chip);
		/* Not every SMBus adapter can send a lone byte, and all is set anyway. */
		if (ret && ret != -EOPNOTSUPP)
			return ret;
		chip->reset_due = false;
	}

	return holtek_chip_set_state(chip, min(state, chip->state));
}

/* Effects stop before the RAM and the setup change under them. */
static int stop_effects(struct holtek_panel *panel, struct holtek_chip *chip,
			const struct holtek_scene *scene)
{
	return chip->ops->run(chip, scene->effects.active & ~chip->restart);
}

static bool other_leader(const struct holtek_panel *panel, const struct holtek_chip *leader)
{
	struct holtek_chip *chip;

	for_each_chip(chip, panel)
		if (chip != leader && chip->held_role == HOLTEK_LEADER)
			return true;

	return false;
}

static int set_up(struct holtek_panel *panel, struct holtek_chip *chip,
		  const struct holtek_scene *scene)
{
	int ret;

	if (!chip->forgotten && chip->setup_state == HOLTEK_LIT)
		return 0;

	if (chip->role == HOLTEK_LEADER) {
		chip->waits = other_leader(panel, chip);
		if (chip->waits)
			return 0;
		/* It may be one even if the setup fails. */
		chip->held_role = HOLTEK_LEADER;
	}

	ret = chip->ops->setup(chip, scene->binary);
	if (ret)
		return ret;

	chip->held_role = chip->role;
	chip->setup_state = HOLTEK_LIT;
	return 0;
}

static int start_clock(struct holtek_panel *panel, struct holtek_chip *chip,
		       const struct holtek_scene *scene)
{
	const struct holtek_chip *leader = chip->leader;

	if (leader && (leader->waits || leader->error) &&
	    (leader->state == HOLTEK_STOPPED || leader->setup_state == HOLTEK_STOPPED)) {
		chip->waits = true;
		return 0;
	}

	if (chip->target == HOLTEK_STOPPED)
		return 0;

	if (chip->target == HOLTEK_DARK || chip->state != HOLTEK_LIT)
		return holtek_chip_set_state(chip, HOLTEK_DARK);

	if (!chip->forgotten)
		return 0;

	/*
	 * The chip is either lit, and must not flicker, or was reset, and must not
	 * show its noise. One that cannot start its oscillator alone gets its RAM first.
	 */
	if (!chip->ops->ensure_clock)
		return 0;

	return chip->ops->dim(chip, scene->level) ?: chip->ops->ensure_clock(chip);
}

static int update(struct holtek_panel *panel, struct holtek_chip *chip,
		  const struct holtek_scene *scene)
{
	return chip->ops->update(chip, scene);
}

/* These come in phases of their own, so that they reach all the chips at nearly one time. */
static int start_effects(struct holtek_panel *panel, struct holtek_chip *chip,
			 const struct holtek_scene *scene)
{
	return chip->ops->run(chip, scene->effects.active);
}

static int light(struct holtek_panel *panel, struct holtek_chip *chip,
		 const struct holtek_scene *scene)
{
	if (chip->target != HOLTEK_LIT)
		return 0;

	return chip->ops->dim(chip, scene->level) ?: holtek_chip_set_state(chip, HOLTEK_LIT);
}

/* Back off from a chip that failed, and say so once. */
static void conclude(struct holtek_chip *chip)
{
	if (chip->error) {
		if (!chip->backoff)
			dev_err_ratelimited(chip->dev, "bus error %pe, retrying until it works\n",
					    ERR_PTR(chip->error));
		chip->backoff = clamp(2 * chip->backoff, MIN_BACKOFF_US, MAX_BACKOFF_US);
		chip->retry_at = holtek_now() + chip->backoff;
		holtek_forget(chip);
	} else if (!chip->waits) {
		chip->backoff = 0;
		chip->forgotten = false;
		chip->restart = 0;
	}
}

static int first_error(const struct holtek_panel *panel)
{
	struct holtek_chip *chip;

	for_each_chip(chip, panel)
		if (chip->error)
			return chip->error;

	return 0;
}

bool holtek_sync_healthy(const struct holtek_panel *panel)
{
	return !first_error(panel);
}

/* A large picture comes a page at a time, and must not cost every chip once for each. */
static bool concerns(const struct holtek_scene *scene, const struct holtek_chip *chip)
{
	const struct holtek_span *patch = scene->patch, *own = &chip->tile.span;

	return !patch || (patch->first < own->end && own->first < patch->end);
}

/**
 * holtek_sync() - Make the chips match a scene.
 * @panel: The panel, locked.
 * @scene: The scene.
 * @force: Also try the chips that failed and whose retry is not yet due.
 * @next: Lowered to the time of the next retry, if that is sooner.
 *
 * Return: 0 if every chip has the scene, else the error of one that has not.
 */
int holtek_sync(struct holtek_panel *panel, const struct holtek_scene *scene, bool force,
		u64 *next)
{
	u64 now = holtek_now();
	struct holtek_chip *chip;

	set_targets(panel, scene);
	for_each_chip(chip, panel) {
		chip->restart |= scene->restart;
		if (chip->error)
			chip->tried = force || now >= chip->retry_at;
		else
			chip->tried = chip->forgotten || concerns(scene, chip);
		if (chip->tried)
			chip->error = holtek_supply_on(chip);
	}

	leader_last(panel, scene, lower);
	leader_last(panel, scene, stop_effects);
	for (enum holtek_role role = 0; role < HOLTEK_ROLES; role++)
		for_each_chip(chip, panel)
			if (chip->role == role)
				apply(panel, chip, scene, set_up);
	leader_first(panel, scene, start_clock);
	leader_first(panel, scene, update);
	leader_first(panel, scene, start_effects);
	leader_first(panel, scene, light);
	/* Some RAM cannot be written in standby, so chips may have been woken. */
	leader_last(panel, scene, lower);

	for_each_chip(chip, panel) {
		if (chip->tried)
			conclude(chip);
		if (chip->error)
			*next = min(*next, chip->retry_at);
	}

	return first_error(panel);
}

static int switch_off(struct holtek_panel *panel, struct holtek_chip *chip,
		      const struct holtek_scene *scene)
{
	if (chip->target == HOLTEK_DARK)
		return holtek_chip_set_state(chip, min(chip->state, HOLTEK_DARK));

	return lower(panel, chip, scene);
}

/* Switch everything off and send nothing else, before sleep or removal. */
int holtek_sync_stop(struct holtek_panel *panel)
{
	struct holtek_chip *chip;

	set_targets(panel, NULL);
	for_each_chip(chip, panel) {
		chip->tried = true;
		chip->error = chip->powered ? 0 : -ESHUTDOWN;
	}

	leader_last(panel, NULL, switch_off);

	return first_error(panel);
}
