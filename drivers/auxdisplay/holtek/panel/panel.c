// SPDX-License-Identifier: GPL-2.0-only
/* A panel, and the commit that every change to it ends with. */
#include <linux/property.h>
#include <linux/slab.h>

#include "cascade.h"
#include "content.h"

#define MIN_REST_US		1000
/* Under a second, with room for the next step */
#define REST_AFTER_STALL_US	800000
#define TIMER_SLACK_NS		(500 * NSEC_PER_USEC)

/* No retry follows the last words to a chip, so they get a few tries at once. */
#define LAST_TRIES		3

static const struct holtek_settings default_settings = {
	.scroll = HOLTEK_SCROLL_AUTO,
	.scroll_step_ms = 100,
	.scroll_restart = 1,
	.notice_ms = 3000,
	.white_balance = { U8_MAX, U8_MAX, U8_MAX },
	.fade_period_ms = 1000,
	.animation_frame_ms = 100,
	.offload = 1,
};

static void forget_chips(struct holtek_panel *panel)
{
	for (unsigned int i = 0; i < panel->nr_chips; i++)
		holtek_forget(panel->chips[i]);
}

/* Returns the time of the next refresh. */
static u64 refresh_if_due(struct holtek_panel *panel, u64 now)
{
	u64 count;

	holtek_stepper_pace(&panel->refresh, now, panel->settings.refresh_ms * USEC_PER_MSEC);
	count = holtek_stepper_count(&panel->refresh, now);
	if (count != panel->refreshes)
		forget_chips(panel);
	panel->refreshes = count;

	return holtek_stepper_time(&panel->refresh, count + 1);
}

/* A delayed work would miss every other step of 10 ms at HZ=100, and be up to 12 % late. */
static void wake_at(struct holtek_panel *panel, u64 time)
{
	if (time > KTIME_MAX / NSEC_PER_USEC)
		hrtimer_try_to_cancel(&panel->timer);
	else
		hrtimer_start_range_ns(&panel->timer,
				       max(time, panel->rests_until) * NSEC_PER_USEC,
				       TIMER_SLACK_NS, HRTIMER_MODE_ABS);
}

/*
 * Resting for as long as a step took leaves half of the CPU and of the bus to others.
 * One long step is a stall, and needs no such rest. Two in a row are a slow bus.
 */
static void rest(struct holtek_panel *panel, u64 took, bool failed)
{
	u64 longest = max_t(u64, panel->last_step_took, REST_AFTER_STALL_US);

	panel->rests_until = holtek_now() + clamp_t(u64, took, MIN_REST_US, longest);
	panel->last_step_took = failed ? 0 : took;
}

static int show_once(struct holtek_panel *panel, bool force, const struct holtek_span *patch)
{
	bool was_still = panel->still;
	u64 now = holtek_now(), next, other;
	struct holtek_scene scene;
	int ret;

	next = holtek_effects_advance(panel, now, &scene);
	panel->still = next == HOLTEK_NEVER && scene.level && !panel->frames &&
		       !panel->notices.count && scene.effects.direction == HOLTEK_STILL;
	if (was_still && panel->still)
		scene.patch = patch;

	other = refresh_if_due(panel, now);
	next = min(next, other);

	ret = holtek_sync(panel->chips, &scene, force, &next);

	other = holtek_effects_started(panel, now, &scene);
	if (!force)
		rest(panel, holtek_now() - now, ret);
	wake_at(panel, max(min(next, other), holtek_now() + MIN_REST_US));

	return ret;
}

static int show(struct holtek_panel *panel, bool force, const struct holtek_span *patch)
{
	bool healthy = holtek_sync_healthy(panel->chips);
	int ret = 0;

	lockdep_assert_held(&panel->lock);

	if (!panel->pauses) {
		ret = show_once(panel, force, healthy ? patch : NULL);

		/* Who runs the effects depends on whether all the chips answer. */
		if (healthy != !ret)
			ret = show_once(panel, false, NULL);
	}

	if (panel->notices_reported != panel->notices.ended) {
		panel->notices_reported = panel->notices.ended;
		panel->ended(panel, HOLTEK_END_NOTICE);
	}

	return ret;
}

/* Bring the chips up to date. If that fails, retries follow by themselves. */
int holtek_panel_commit(struct holtek_panel *panel)
{
	return show(panel, true, NULL);
}

/* The same after a write of @len bytes to the frame, and of nothing else. */
int holtek_panel_commit_frame(struct holtek_panel *panel, size_t at, size_t len)
{
	unsigned int channels = panel->content.geometry.channels;
	const struct holtek_span patch = { at / channels, DIV_ROUND_UP(at + len, channels) };

	return show(panel, true, &patch);
}

/* The same for changes that nobody waits for. They respect a rest, and leave a dead chip alone. */
void holtek_panel_tick(struct holtek_panel *panel)
{
	if (panel->pauses || holtek_now() >= panel->rests_until) {
		show(panel, false, NULL);
		return;
	}

	/* If a write to the frame comes first, it must take this change to all the chips. */
	panel->still = false;
	wake_at(panel, panel->rests_until);
}

static void panel_work(struct work_struct *work)
{
	struct holtek_panel *panel = container_of(work, struct holtek_panel, work);

	guard(mutex)(&panel->lock);
	holtek_panel_tick(panel);
}

static enum hrtimer_restart panel_timer(struct hrtimer *timer)
{
	struct holtek_panel *panel = container_of(timer, struct holtek_panel, timer);

	queue_work(system_dfl_wq, &panel->work);

	return HRTIMER_NORESTART;
}

int holtek_panel_refresh(struct holtek_panel *panel)
{
	forget_chips(panel);

	return holtek_panel_commit(panel);
}

int holtek_panel_set_gray_levels(struct holtek_panel *panel, unsigned int levels)
{
	if (levels != 2 && levels != panel->chips[0]->family->gray_levels)
		return -ERANGE;

	if (levels == panel->gray_levels)
		return 0;

	/* The two modes share their RAM, and may change only in the dark. */
	for (unsigned int i = 0; i < panel->nr_chips; i++)
		holtek_sync_redo_dark(panel->chips[i]);
	holtek_offload_reclaim(&panel->offload);
	WRITE_ONCE(panel->gray_levels, levels);
	return 0;
}

/* The LEDs get other pixels, so all that the chips run is flipped too. */
int holtek_panel_set_mirror(struct holtek_panel *panel, unsigned int mirror)
{
	if (mirror == panel->mirror)
		return 0;

	holtek_offload_reclaim(&panel->offload);
	for (unsigned int i = 0; i < panel->nr_chips; i++)
		holtek_tile_flip(panel->chips[i], &panel->content.geometry, mirror ^ panel->mirror);
	panel->mirror = mirror;
	return 0;
}

int holtek_panel_test_leds(struct holtek_panel *panel, struct holtek_chip *chip, bool shorted,
			   unsigned long *faults)
{
	int ret;

	ret = panel->pauses ? -EAGAIN : holtek_panel_commit(panel);
	if (ret)
		return ret;

	holtek_offload_reclaim(&panel->offload);
	ret = holtek_sync_borrow(chip) ?: chip->ops->test_leds(chip, shorted, faults);
	if (ret)
		forget_chips(panel);

	/* This brings back the current, and the light or standby. */
	holtek_panel_commit(panel);
	return ret;
}

/* Switch the chips off and leave them alone. Pauses nest. */
void holtek_panel_pause(struct holtek_panel *panel)
{
	if (panel->pauses++)
		return;

	hrtimer_cancel(&panel->timer);
	for (unsigned int i = 0; i < LAST_TRIES; i++)
		if (!holtek_sync_stop(panel->chips))
			break;
}

void holtek_panel_resume(struct holtek_panel *panel)
{
	if (--panel->pauses)
		return;

	holtek_offload_reclaim(&panel->offload);
	panel->timeline.awake = false;
	holtek_panel_refresh(panel);
}

/* Leave the chips as they are to stay. */
void holtek_panel_shutdown(struct holtek_panel *panel)
{
	struct holtek_chip *chip;

	if (panel->pauses)
		return;

	if (!panel->retained)
		panel->blanked = true;

	/* A notice would stay for good. */
	holtek_notices_drop(&panel->notices);

	/* A fade that the driver runs would freeze, perhaps in the dark. */
	if (!panel->offload.trigger)
		panel->trigger = (struct holtek_wave){};
	if (!holtek_offload_fades(&panel->offload))
		panel->settings.fade = HOLTEK_FADE_OFF;

	for_each_chip(chip, panel)
		for (unsigned int i = 0; i < HOLTEK_MAX_DIRECT; i++)
			if (!(chip->core->direct_retained & BIT(i)))
				chip->direct_level[i] = 0;

	for (unsigned int i = 0; i < LAST_TRIES; i++)
		if (!holtek_panel_commit(panel))
			break;

	panel->pauses++;
	hrtimer_cancel(&panel->timer);
}

/* The panel starts paused. Call holtek_panel_free() even if this fails. */
int holtek_panel_init(struct holtek_panel *panel, struct holtek_chip *const *chips,
		      unsigned int count)
{
	int ret;

	mutex_init(&panel->lock);
	INIT_WORK(&panel->work, panel_work);
	hrtimer_setup(&panel->timer, panel_timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	holtek_notices_init(&panel->notices);
	panel->pauses = 1;
	panel->chips = kcalloc(count + 1, sizeof(*chips), GFP_KERNEL);
	if (!panel->chips)
		return -ENOMEM;

	memcpy(panel->chips, chips, count * sizeof(*chips));
	panel->nr_chips = count;
	panel->settings = default_settings;
	panel->gray_levels = chips[0]->family->gray_levels;
	panel->retained = device_property_present(chips[0]->dev, "retain-state-shutdown");

	ret = holtek_tiles_place(chips, count, &panel->content.geometry) ?:
	      holtek_read_word(chips[0], "holtek,mirror", holtek_mirror_names, 0);
	if (ret < 0)
		return ret;

	return holtek_panel_set_mirror(panel, ret) ?: holtek_cascade_init(panel) ?:
	       holtek_content_init(&panel->content);
}

void holtek_panel_free(struct holtek_panel *panel)
{
	holtek_notices_drop(&panel->notices);
	holtek_content_free(&panel->content);
	kfree(panel->chips);
	mutex_destroy(&panel->lock);
}
