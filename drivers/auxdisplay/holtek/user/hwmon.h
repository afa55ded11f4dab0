/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HOLTEK_HWMON_H
#define HOLTEK_HWMON_H

struct holtek_chip;

int holtek_hwmon_register(struct holtek_chip *chip);

#endif
