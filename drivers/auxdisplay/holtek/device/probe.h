/* SPDX-License-Identifier: GPL-2.0-only */
/* The life of one chip, for the buses. */
#ifndef HOLTEK_PROBE_H
#define HOLTEK_PROBE_H

#include <linux/pm.h>

struct holtek_chip;

int holtek_chip_probe(struct holtek_chip *chip, size_t max_write, size_t max_read);
void holtek_chip_shutdown(struct holtek_chip *chip);
extern const struct dev_pm_ops holtek_pm_ops;

#endif
