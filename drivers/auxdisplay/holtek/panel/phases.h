/* SPDX-License-Identifier: GPL-2.0-only */
/* What sync.c, phases.c and buses.c share, and nobody else sees. */
#ifndef HOLTEK_PHASES_H
#define HOLTEK_PHASES_H

#include <linux/list.h>
#include <linux/workqueue.h>

#include "../command/chip.h"
#include "sync.h"

/* One round of commands over some chips. Without a scene, nothing is to be lit. */
struct holtek_round {
	struct holtek_chip *const *chips;
	const struct holtek_scene *scene;
	const struct device *bus;	/* if not NULL, the chips on other buses are left out */
};

/* One bus's share of a phase */
struct holtek_bus_job {
	struct list_head node;
	struct work_struct work;
	struct holtek_round round;
	void (*send)(const struct holtek_round *round);
};

struct holtek_sync {
	struct holtek_chip *leader;	/* of a follower, if the panel has one */
	enum holtek_role held_role;
	u64 latches_at;			/* by then, its last settings are in force */

	/* What is still to be done */
	enum holtek_state target;
	enum holtek_state setup_state;	/* the setup changed, and needs this or less */
	unsigned int restart;
	bool check_due;
	bool retry_due;

	/* How it went */
	bool tried;			/* in this round */
	bool waits;			/* for another chip of its cascade */
	int error;
	u32 backoff;
	u64 retry_at;

	struct holtek_bus_job job;	/* used while it is its bus's first chip in a phase */
};

static inline bool takes_part(const struct holtek_chip *chip)
{
	return chip->sync->tried && !chip->sync->error && !chip->sync->waits;
}

/* buses.c */
void holtek_bus_job_init(struct holtek_bus_job *job);
void holtek_on_each_bus(const struct holtek_round *round,
			void (*send)(const struct holtek_round *round));

/* phases.c */
void holtek_round_show(const struct holtek_round *round);
void holtek_round_stop(const struct holtek_round *round);
void holtek_round_check(const struct holtek_round *round, bool running);

#endif
