/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel as user space sees it, and the chips' own devices. */
#ifndef HOLTEK_DISPLAY_H
#define HOLTEK_DISPLAY_H

#include <linux/sysfs.h>

#include "../panel/panel.h"
#include "led.h"

#define HOLTEK_BINARY_FILES	5

struct holtek_display {
	struct holtek_panel panel;
	struct holtek_led led;
	struct kernfs_node *polled[HOLTEK_ENDS];	/* the files that report each end */
	struct bin_attribute *binary;	/* apart, so that all this fits in 4 KiB */
	struct bin_attribute *binary_list[HOLTEK_BINARY_FILES + 1];
	struct attribute_group binary_group;
	const struct attribute_group *groups[5];
	struct mutex fb_lock;		/* see panel.h */
	struct holtek_fb *fb;
};

#define to_display(p)	container_of(p, struct holtek_display, panel)

/* For the LED class device */
static inline struct holtek_panel *holtek_panel_of(struct device *dev)
{
	return &container_of(dev_get_drvdata(dev), struct holtek_display, led.cdev)->panel;
}

int holtek_display_init(struct holtek_display *display);
int holtek_display_register(struct holtek_display *display);

extern const struct attribute_group holtek_panel_group, holtek_text_group, holtek_notice_group;
int holtek_binary_files_init(struct holtek_display *display);

#ifdef CONFIG_HOLTEK_PANEL_FB
int holtek_fb_enable(struct holtek_display *display, bool enable);
#else
static inline int holtek_fb_enable(struct holtek_display *display, bool enable)
{
	return enable ? -EOPNOTSUPP : 0;
}
#endif

struct holtek_direct *holtek_direct_read(struct holtek_chip *chip);
int holtek_direct_register(struct holtek_direct *directs);
int holtek_hwmon_register(struct holtek_chip *chip);

#endif
