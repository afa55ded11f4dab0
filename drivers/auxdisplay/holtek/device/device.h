/* SPDX-License-Identifier: GPL-2.0-only */
/* The life of chips and panels. */
#ifndef HOLTEK_DEVICE_H
#define HOLTEK_DEVICE_H

#include <linux/pm.h>

struct holtek_chip;
struct holtek_content;
struct holtek_panel;

/* For the buses */
int holtek_chip_probe(struct holtek_chip *chip, size_t max_write, size_t max_read);
void holtek_chip_shutdown(struct holtek_chip *chip);
extern const struct dev_pm_ops holtek_pm_ops;

int holtek_assembly_add(struct holtek_chip *chip);
void holtek_assembly_init(void);
void holtek_assembly_exit(void);

int holtek_boot_message_apply(struct holtek_content *content);

int holtek_display_create(struct holtek_chip *const *chips, unsigned int count);
void holtek_display_destroy(struct holtek_panel *panel);

#endif
