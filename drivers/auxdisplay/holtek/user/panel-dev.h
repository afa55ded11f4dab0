/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel with what user space sees of it: an LED class device, its files and a framebuffer. */
#ifndef HOLTEK_PANEL_DEV_H
#define HOLTEK_PANEL_DEV_H

#include <linux/sysfs.h>

#include "../panel/panel.h"
#include "led.h"

#define HOLTEK_BINARY_FILES	5

struct holtek_panel_dev {
	struct holtek_panel panel;
	struct holtek_led led;
	struct kernfs_node *polled[HOLTEK_ENDS];	/* the files that report each end */
	struct bin_attribute *binary;	/* allocated apart, to keep this structure in 4 KiB */
	struct bin_attribute *binary_list[HOLTEK_BINARY_FILES + 1];
	struct attribute_group binary_group;
	const struct attribute_group *groups[5];
	struct mutex fb_lock;		/* see panel.h */
	struct holtek_fb *fb;
};

#define to_panel_dev(p)	container_of(p, struct holtek_panel_dev, panel)

/* @dev is the LED class device. */
static inline struct holtek_panel *holtek_panel_of(struct device *dev)
{
	return &container_of(dev_get_drvdata(dev), struct holtek_panel_dev, led.cdev)->panel;
}

int holtek_panel_dev_create(struct holtek_chip *const *chips, unsigned int count);
void holtek_panel_dev_destroy(struct holtek_panel_dev *pd);

/* Its parts, each in a file of its own */
int holtek_panel_led_init(struct holtek_panel_dev *pd);
int holtek_boot_message_apply(struct holtek_content *content);
extern const struct attribute_group holtek_panel_group, holtek_text_group, holtek_notice_group;
int holtek_binary_files_init(struct holtek_panel_dev *pd);

#ifdef CONFIG_HOLTEK_PANEL_FB
int holtek_fb_enable(struct holtek_panel_dev *pd, bool enable);
#else
static inline int holtek_fb_enable(struct holtek_panel_dev *pd, bool enable)
{
	return enable ? -EOPNOTSUPP : 0;
}
#endif

#endif
