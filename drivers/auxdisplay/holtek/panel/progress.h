/* SPDX-License-Identifier: GPL-2.0-only */
/* How far a chip has got with the scene: what it still lacks, its error and its retry */
#ifndef HOLTEK_PROGRESS_H
#define HOLTEK_PROGRESS_H

#include "../command/chip.h"
#include "buses.h"

struct holtek_progress {
	struct holtek_chip *leader;	/* of a follower, if the panel has one */
	enum holtek_role held_role;
	u64 latches_at;			/* by then, its last settings are in force */

	/* What is still to be done */
	enum holtek_state target;
	enum holtek_state setup_state;	/* the setup changed, and needs this or less */
	unsigned int restart;
	bool check_due;
	bool retry_due;

	/* How the last sync went */
	bool tried;			/* in this sync */
	bool waits;			/* for another chip of its cascade */
	int error;
	u32 backoff;
	u64 retry_at;

	struct holtek_bus_job job;	/* for its bus, if it is the first chip there */
};

static inline bool takes_part(const struct holtek_chip *chip)
{
	return chip->progress->tried && !chip->progress->error && !chip->progress->waits;
}

int holtek_progress_init(struct holtek_chip *chip);
void holtek_progress_conclude(struct holtek_chip *chip);
void holtek_progress_set_role(struct holtek_chip *chip, enum holtek_role role,
			      struct holtek_chip *leader);
void holtek_progress_redo_dark(struct holtek_chip *chip);

#endif
