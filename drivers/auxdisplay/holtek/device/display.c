// SPDX-License-Identifier: GPL-2.0-only
/* The life of a panel: its chips start before its files appear, and stop before they go. */
#include <linux/slab.h>

#include "../panel/member.h"
#include "../user/display.h"
#include "device.h"

static int start(struct holtek_panel *panel)
{
	int ret;

	for (unsigned int i = 0; i < panel->nr_chips; i++)
		holtek_member_join(panel->chips[i], panel);

	guard(mutex)(&panel->lock);
	ret = holtek_boot_message_apply(&panel->content) ?: holtek_sync_check(panel->chips);
	if (!ret)
		holtek_panel_resume(panel);

	return ret;
}

static void dismantle(struct holtek_display *display)
{
	struct holtek_panel *panel = &display->panel;

	scoped_guard(mutex, &panel->lock)
		holtek_panel_pause(panel);
	cancel_work_sync(&panel->work);

	for (unsigned int i = 0; i < panel->nr_chips; i++)
		holtek_member_join(panel->chips[i], NULL);

	for (unsigned int i = 0; i < HOLTEK_ENDS; i++)
		sysfs_put(display->polled[i]);
	holtek_panel_free(panel);
	mutex_destroy(&display->fb_lock);
	kfree(display->binary);
	kfree(display);
}

/* Make a panel of @chips, all of one family. */
int holtek_display_create(struct holtek_chip *const *chips, unsigned int count)
{
	struct holtek_display *display;
	int ret;

	display = kzalloc(sizeof(*display), GFP_KERNEL);
	if (!display)
		return -ENOMEM;

	mutex_init(&display->fb_lock);
	ret = holtek_panel_init(&display->panel, chips, count) ?: holtek_display_init(display) ?:
	      start(&display->panel) ?: holtek_display_register(display);
	if (ret)
		dismantle(display);

	return ret;
}

void holtek_display_destroy(struct holtek_panel *panel)
{
	struct holtek_display *display = to_display(panel);

	scoped_guard(mutex, &panel->lock)
		holtek_panel_pause(panel);

	holtek_led_unregister(&display->led);
	holtek_fb_enable(display, false);
	dismantle(display);
}
