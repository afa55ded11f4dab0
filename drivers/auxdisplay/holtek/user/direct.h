/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HOLTEK_DIRECT_H
#define HOLTEK_DIRECT_H

struct holtek_chip;
struct holtek_direct;

struct holtek_direct *holtek_direct_read(struct holtek_chip *chip);
int holtek_direct_register(struct holtek_direct *directs);

#endif
