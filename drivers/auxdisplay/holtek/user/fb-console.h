/* SPDX-License-Identifier: GPL-2.0-only */
/* Registers a framebuffer on which the console will not stay. */
#ifndef HOLTEK_FB_CONSOLE_H
#define HOLTEK_FB_CONSOLE_H

#include <linux/fb.h>
#include <linux/workqueue.h>

struct holtek_fb_console {
	struct fb_info *info;
	struct work_struct dismissal;
	bool registering;
};

#ifdef CONFIG_FRAMEBUFFER_CONSOLE
int holtek_fb_console_register(struct holtek_fb_console *console, struct fb_info *info);
int holtek_fb_console_open(struct holtek_fb_console *console);
void holtek_fb_console_unregister(struct holtek_fb_console *console);
void holtek_fb_console_release(struct holtek_fb_console *console);
#else
static inline int holtek_fb_console_register(struct holtek_fb_console *console,
					     struct fb_info *info)
{
	console->info = info;
	return register_framebuffer(info);
}

static inline int holtek_fb_console_open(struct holtek_fb_console *console)
{
	return -ENODEV;
}

static inline void holtek_fb_console_unregister(struct holtek_fb_console *console)
{
	unregister_framebuffer(console->info);
}

static inline void holtek_fb_console_release(struct holtek_fb_console *console)
{
}
#endif

#endif
