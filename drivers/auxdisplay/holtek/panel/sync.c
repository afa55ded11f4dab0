// SPDX-License-Identifier: GPL-2.0-only
/*
 * The one path to the hardware: make a panel's chips match a scene. Probe,
 * resume, refresh and recovery are the same call, with the chips forgotten.
 * A chip that fails drops out until its retry, and the others go on.
 */
#include <linux/minmax.h>
#include <linux/string.h>

#include "../command/command.h"
#include "../command/supply.h"
#include "../command/time.h"
#include "phases.h"

#define MIN_BACKOFF_US		50000U
/* A chip is right again within 5 s, the retry itself included. */
#define MAX_BACKOFF_US		4000000U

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

static void set_targets(const struct holtek_round *round)
{
	bool followed = false, clock_needed = false;
	struct holtek_chip *chip;

	for_each_chip(chip, round) {
		chip->sync->target = wanted_state(chip, round->scene);
		chip->sync->waits = false;
		if (chip->reset_due || !chip->powered)
			chip->sync->setup_state = HOLTEK_STOPPED;
		if (chip->role == HOLTEK_FOLLOWER) {
			followed = true;
			clock_needed |= chip->sync->target != HOLTEK_STOPPED;
		}
	}

	/* A leader with no follower here is taken to have one in another panel. */
	for_each_chip(chip, round)
		if (chip->role == HOLTEK_LEADER && (clock_needed || !followed))
			chip->sync->target = max_t(enum holtek_state, chip->sync->target,
						   HOLTEK_DARK);
}

/* Back off from a chip that failed, and say so once. */
static void conclude(struct holtek_chip *chip)
{
	struct holtek_sync *sync = chip->sync;

	if (sync->error) {
		if (!sync->backoff)
			dev_err_ratelimited(chip->dev, "bus error %pe, retrying until it works\n",
					    ERR_PTR(sync->error));
		sync->backoff = clamp(2 * sync->backoff, MIN_BACKOFF_US, MAX_BACKOFF_US);
		sync->retry_at = holtek_now() + sync->backoff;
		holtek_forget(chip);
	} else if (!sync->waits) {
		sync->backoff = 0;
		chip->forgotten = false;
		sync->restart = 0;
	}
}

static int first_error(const struct holtek_round *round)
{
	struct holtek_chip *chip;

	for_each_chip(chip, round)
		if (chip->sync->error)
			return chip->sync->error;

	return 0;
}

bool holtek_sync_healthy(struct holtek_chip *const *chips)
{
	return !first_error(&(struct holtek_round){ chips });
}

/* Whether the scene changes any of the chip's pixels. A large picture comes a page at a time. */
static bool concerns(const struct holtek_scene *scene, const struct holtek_chip *chip)
{
	const struct holtek_span *patch = scene->patch, *own = &chip->tile.span;

	return !patch || (patch->first < own->end && own->first < patch->end);
}

/* One round over the healthy chips and, if @retry, over the failed ones whose retry is due */
static void show_scene(const struct holtek_round *round, bool retry)
{
	struct holtek_chip *chip;

	set_targets(round);
	for_each_chip(chip, round) {
		if (chip->sync->error)
			chip->sync->tried = retry && chip->sync->retry_due;
		else
			chip->sync->tried = chip->forgotten || concerns(round->scene, chip);
		if (chip->sync->tried)
			chip->sync->error = holtek_supply_on(chip);
	}

	holtek_round_show(round);

	for_each_chip(chip, round)
		if (chip->sync->tried)
			conclude(chip);
}

static bool on_several_buses(const struct holtek_round *round)
{
	struct holtek_chip *chip;

	for_each_chip(chip, round)
		if (chip->bus != round->chips[0]->bus)
			return true;

	return false;
}

/**
 * holtek_sync() - Make the chips match a scene.
 * @chips: Those of a panel.
 * @scene: The scene.
 * @force: Also try the chips that failed and whose retry is not yet due.
 * @next: Lowered to the time of the next retry, if that is sooner.
 *
 * Return: 0 if every chip has the scene, else the error of one that has not.
 */
int holtek_sync(struct holtek_chip *const *chips, const struct holtek_scene *scene, bool force,
		u64 *next)
{
	const struct holtek_round round = { chips, scene };
	u64 now = holtek_now();
	struct holtek_chip *chip;
	bool retries = false;

	for_each_chip(chip, &round) {
		struct holtek_sync *sync = chip->sync;

		sync->restart |= scene->restart;
		sync->retry_due = sync->error && (force || now >= sync->retry_at);
		retries |= sync->retry_due;
	}

	/* A retry begins with commands, for which all buses wait, so the healthy chips go first. */
	if (retries && on_several_buses(&round))
		show_scene(&round, false);
	show_scene(&round, true);

	for_each_chip(chip, &round)
		if (chip->sync->error)
			*next = min(*next, chip->sync->retry_at);

	return first_error(&round);
}

static void try_all(const struct holtek_round *round)
{
	struct holtek_chip *chip;

	set_targets(round);
	for_each_chip(chip, round) {
		chip->sync->tried = true;
		chip->sync->error = chip->powered ? 0 : -ESHUTDOWN;
	}
}

/* Switch everything off and send nothing else, before sleep or removal. */
int holtek_sync_stop(struct holtek_chip *const *chips)
{
	const struct holtek_round round = { chips };

	try_all(&round);
	holtek_round_stop(&round);

	return first_error(&round);
}

/* Only RAM can be read on a chip without a reset, and RAM needs a clock. */
static bool checked_running(const struct holtek_chip *chip)
{
	return !chip->family->reset_opcode;
}

/* Reset the chips, and ask those whose check is due. Returns whether one answered wrongly. */
static bool check_once(const struct holtek_round *round, bool running)
{
	struct holtek_chip *chip;

	try_all(round);
	for_each_chip(chip, round) {
		chip->sync->target = HOLTEK_DARK;
		holtek_forget(chip);
	}

	holtek_round_check(round, running);

	for_each_chip(chip, round)
		if (chip->sync->check_due && chip->sync->error == -ENODEV)
			return true;

	return false;
}

/* A follower has no clock of its own, so it can run only beside its leader. */
static bool has_clock(const struct holtek_chip *chip)
{
	return chip->role != HOLTEK_FOLLOWER || chip->sync->leader;
}

/* See whether the chips that can be read are there. Leaves all stopped. */
static int check_all(const struct holtek_round *round)
{
	struct holtek_chip *chip, *first = round->chips[0];
	bool running = false;
	int ret = 0;

	for_each_chip(chip, round)
		running |= chip->sync->check_due && checked_running(chip);

	/* A chip may update its status only at a frame, and a stopped one has no frames. */
	if (check_once(round, running) && !running) {
		/* Only a follower on its own has no clock. Its check stays due for its panel. */
		if (!has_clock(first)) {
			first->sync->error = 0;
			return 0;
		}

		running = true;
		check_once(round, running);
	}

	/* A chip that cannot be read gets its retries later. */
	for_each_chip(chip, round)
		if (!ret && chip->sync->error && chip->sync->check_due)
			ret = dev_err_probe(chip->dev, chip->sync->error,
					    "the chip does not answer: check its supply and wiring\n");

	if (running) {
		try_all(round);
		for_each_chip(chip, round)
			chip->sync->target = HOLTEK_STOPPED;
		holtek_round_stop(round);
	}

	for_each_chip(chip, round) {
		if (!ret)
			chip->sync->check_due = false;
		chip->sync->error = 0;
	}

	return ret;
}

/* Check a chip as it probes, unless that needs the rest of its panel. */
int holtek_sync_probe(struct holtek_chip *chip)
{
	struct holtek_chip *alone[] = { chip, NULL };

	chip->sync = devm_kzalloc(chip->dev, sizeof(*chip->sync), GFP_KERNEL);
	if (!chip->sync)
		return -ENOMEM;

	holtek_bus_job_init(&chip->sync->job);
	chip->sync->held_role = chip->role;
	chip->sync->check_due = chip->max_read;

	/* A leader may be reset, and a follower clocked, only with the others at hand. */
	if (chip->role == HOLTEK_LEADER || (chip->role == HOLTEK_FOLLOWER && checked_running(chip)))
		return 0;

	return check_all(&(struct holtek_round){ alone });
}

/* Check the chips that had to wait for their panel. A leader in another panel may not run yet. */
int holtek_sync_check(struct holtek_chip *const *chips)
{
	const struct holtek_round round = { chips };
	struct holtek_chip *chip;

	for_each_chip(chip, &round)
		if (chip->sync->check_due && has_clock(chip))
			return check_all(&round);

	return 0;
}

/* The next sync gives the chip its @role, with its oscillator stopped. */
void holtek_sync_set_role(struct holtek_chip *chip, enum holtek_role role,
			  struct holtek_chip *leader)
{
	chip->role = role;
	chip->sync->leader = role == HOLTEK_FOLLOWER ? leader : NULL;
	if (chip->sync->leader)
		chip->timing_hz = leader->clock_hz;
	else
		chip->timing_hz = chip->clock_hz;
	chip->sync->setup_state = HOLTEK_STOPPED;
}

/* The next sync sends everything again, with the display off. */
void holtek_sync_redo_dark(struct holtek_chip *chip)
{
	holtek_forget(chip);
	chip->sync->setup_state = min_t(enum holtek_state, chip->sync->setup_state, HOLTEK_DARK);
}

/* Have the chip run with its display off until the next sync, for an LED test. */
int holtek_sync_borrow(struct holtek_chip *chip)
{
	struct holtek_chip *leader = chip->sync->leader;
	int ret = 0;

	if (leader && leader->state == HOLTEK_STOPPED)
		ret = holtek_chip_set_state(leader, HOLTEK_DARK);

	return ret ?: holtek_chip_set_state(chip, HOLTEK_DARK);
}
