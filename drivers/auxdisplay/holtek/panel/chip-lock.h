/* SPDX-License-Identifier: GPL-2.0-only */
/* For what belongs to one chip: lock, change what is wanted, and commit. */
#ifndef HOLTEK_CHIP_LOCK_H
#define HOLTEK_CHIP_LOCK_H

#include <linux/cleanup.h>

struct holtek_chip;
struct holtek_panel;

void holtek_chip_set_panel(struct holtek_chip *chip, struct holtek_panel *panel);

void holtek_chip_lock(struct holtek_chip *chip);
void holtek_chip_unlock(struct holtek_chip *chip);
DEFINE_GUARD(holtek_chip, struct holtek_chip *, holtek_chip_lock(_T), holtek_chip_unlock(_T))
int holtek_chip_commit(struct holtek_chip *chip);

#endif
