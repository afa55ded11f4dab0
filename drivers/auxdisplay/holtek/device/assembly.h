/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HOLTEK_ASSEMBLY_H
#define HOLTEK_ASSEMBLY_H

struct holtek_chip;

int holtek_assembly_add(struct holtek_chip *chip);
void holtek_assembly_init(void);
void holtek_assembly_exit(void);

#endif
