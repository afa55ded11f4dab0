// SPDX-License-Identifier: GPL-2.0-only
/* From what is wanted and the time to a scene, and to when that next changes. */
#include <linux/minmax.h>
#include <linux/string.h>

#include "content.h"

/* No eye needs more than 100 steps of brightness a second. */
#define MIN_LEVEL_STEP_US	10000

/* Even the same number starts the count anew. */
int holtek_effects_set_loops(struct holtek_panel *panel, u32 loops)
{
	panel->settings.scroll_loops = loops;
	panel->timeline.recount = true;
	return 0;
}

/* Set the scroll's course by the files and the content. */
static void steer(struct holtek_panel *panel, u64 now)
{
	const struct holtek_settings *settings = &panel->settings;
	const struct holtek_content *content = &panel->content;
	struct holtek_timeline *time = &panel->timeline;
	const struct holtek_course *old = &time->scroll.course;
	bool automatic = settings->scroll == HOLTEK_SCROLL_AUTO;
	bool anew = time->recount, was_scrolling;
	struct holtek_course course;

	course = holtek_lines_course(&content->lines, &content->geometry,
				     automatic ? HOLTEK_TO_LEFT : settings->scroll, automatic);
	course.asked = settings->scroll_step_ms * USEC_PER_MSEC;
	course.step = course.asked == old->asked ? old->step : course.asked;
	course.pause = settings->scroll_pause_ms * USEC_PER_MSEC;
	course.loops = settings->scroll_loops;

	if (time->renewed & HOLTEK_SCROLL)
		anew |= settings->scroll_restart || holtek_scroll_end(&time->scroll) <= now;
	if (anew || course.direction != old->direction)
		time->renewed |= HOLTEK_SCROLL;

	holtek_scroll_steer(&time->scroll, &course, anew, now);
	time->recount = false;

	was_scrolling = time->scrolling;
	time->scrolling = holtek_scroll_end(&time->scroll) > now;
	if (was_scrolling && !time->scrolling)
		panel->ended(panel, HOLTEK_END_SCROLL);
}

static struct holtek_fade wanted_fade(const struct holtek_panel *panel)
{
	u32 period = panel->settings.fade_period_ms * USEC_PER_MSEC;
	struct holtek_wave breath = holtek_wave_breath(period, panel->settings.fade_curve);
	unsigned long kinds = panel->content.kinds;

	switch (panel->settings.fade) {
	case HOLTEK_FADE_BLINK:
		return (struct holtek_fade){ holtek_wave_blink(period) };
	case HOLTEK_FADE_BREATHE:
		return (struct holtek_fade){ breath };
	case HOLTEK_FADE_MAP:
		if (!kinds)
			break;
		/* A curve that no pixel follows must not keep a chip from the map. */
		breath.gamma &= !!(kinds & GENMASK(HOLTEK_DOT_BLINK - 1, 0));
		return (struct holtek_fade){ breath, kinds };
	}

	return (struct holtek_fade){};
}

/* Start over whatever has changed. */
static void renew(struct holtek_panel *panel, u64 now, bool wakes)
{
	struct holtek_timeline *time = &panel->timeline;
	struct holtek_fade fade = wanted_fade(panel);
	u32 frame_time = panel->settings.animation_frame_ms * USEC_PER_MSEC;
	u64 end = holtek_animation_end(panel);

	steer(panel, now);
	if (wakes || !holtek_fade_equal(&fade, &time->fade))
		time->renewed |= HOLTEK_FADE;
	time->fade = fade;
	time->trigger_start = wakes ? now : max(time->trigger_start, panel->trigger_set_at);

	/* A new speed starts a new step, whoever counts them. */
	if (frame_time != time->frame_time) {
		time->frame_time = frame_time;
		holtek_stepper_pace(&time->animation, now, 0);
		holtek_stepper_pace(&time->animation, now, frame_time);
	}

	if (time->renewed & HOLTEK_FADE)
		time->fade_start = now;
	if (time->renewed & HOLTEK_ANIMATION)
		holtek_stepper_restart(&time->animation, now);

	if (end && holtek_stepper_count(&time->animation, now) >= end)
		holtek_content_stop(panel, now);
}

/* The steppers follow the chips' true timing, so the driver can take over in place. */
static void pace(struct holtek_panel *panel, u64 now)
{
	struct holtek_timeline *time = &panel->timeline;
	struct holtek_course course = time->scroll.course;

	course.step = panel->offload.step ?: course.asked;
	holtek_scroll_steer(&time->scroll, &course, false, now);
	holtek_stepper_stretch(&time->animation, now, panel->offload.frame_time ?: time->frame_time);
}

static u64 next_step(const struct holtek_stepper *stepper, u64 now)
{
	return holtek_stepper_time(stepper, holtek_stepper_count(stepper, now) + 1);
}

static unsigned int global_level(const struct holtek_panel *panel, u64 now, u64 *next)
{
	const struct holtek_timeline *time = &panel->timeline;
	unsigned int level = panel->blanked ? 0 : panel->brightness;

	if (!panel->offload.trigger)
		level = holtek_wave_level(&panel->trigger, time->trigger_start, now, level,
					  MIN_LEVEL_STEP_US, next);

	if (!time->fade.kinds && !holtek_offload_fades(&panel->offload) && !panel->notices.count)
		level = holtek_wave_level(&time->fade.wave, time->fade_start, now, level,
					  MIN_LEVEL_STEP_US, next);

	return level;
}

/* A panel of two levels ignores both settings. */
static struct holtek_tone wanted_tone(const struct holtek_panel *panel)
{
	const u8 *gains = panel->settings.white_balance;
	struct holtek_tone tone = {};

	if (panel->gray_levels > 2) {
		tone.gamma = panel->settings.frame_curve;
		tone.balanced = memchr_inv(gains, U8_MAX, sizeof(tone.gains));
		memcpy(tone.gains, gains, sizeof(tone.gains));
	}

	return tone;
}

static const u8 *apply_tone(const struct holtek_content *content, const struct holtek_tone *tone,
			    const u8 *picture)
{
	if (holtek_tone_is_plain(tone))
		return picture;

	holtek_tone_apply(tone, content->canvas, picture, content->size);
	return content->canvas;
}

static const u8 *compose(const struct holtek_panel *panel, const struct holtek_tone *tone,
			 u64 now, u64 *next)
{
	const struct holtek_timeline *time = &panel->timeline;
	const struct holtek_content *content = &panel->content;
	const u8 *picture = holtek_content_picture(panel, now);
	unsigned int offloaded = panel->offload.effects.active;

	if (panel->notices.count) {
		holtek_notices_draw(&panel->notices, &content->geometry, now, content->canvas);
		return apply_tone(content, tone, content->canvas);
	}

	if (panel->frames > 1 && !(offloaded & HOLTEK_ANIMATION))
		*next = min(*next, next_step(&time->animation, now));

	/* Nothing moves or fades in a blank picture. */
	if (!holtek_content_is_wide(content) && !memchr_inv(picture, 0, content->size))
		return picture;

	if (time->scroll.course.direction != HOLTEK_STILL) {
		holtek_lines_scroll(&content->lines, &content->geometry, &time->scroll.course,
				    time->places, picture, content->canvas);
		picture = content->canvas;
		if (!(offloaded & HOLTEK_SCROLL))
			*next = min(*next, holtek_scroll_next(&time->scroll, now));
	}

	picture = apply_tone(content, tone, picture);

	if (content->masked && !(offloaded & HOLTEK_MASK))
		picture = holtek_compose_mask(content, picture);

	if (time->fade.kinds && !holtek_offload_fades(&panel->offload))
		picture = holtek_compose_fade(content, picture, &time->fade.wave,
					      time->fade_start, now, panel->gray_levels, next);

	return picture;
}

/* Fill in @scene for @now, and return when the LEDs next need the driver. */
u64 holtek_effects_advance(struct holtek_panel *panel, u64 now, struct holtek_scene *scene)
{
	struct holtek_timeline *time = &panel->timeline;
	const struct holtek_content *content = &panel->content;
	u64 next, next_picture = HOLTEK_NEVER;

	holtek_notices_advance(&panel->notices, now);

	*scene = (struct holtek_scene){
		.size = content->size,
		.channels = content->geometry.channels,
		.mask = content->masked && !panel->notices.count ? content->mask : NULL,
		.fade_map = content->fade_map,
		.animation = content->animation,
		.curve = wanted_tone(panel).gamma ? holtek_gamma : NULL,
		.tone = wanted_tone(panel),
		.binary = panel->gray_levels == 2,
		.awake = (panel->brightness || panel->triggered) && !panel->blanked,
	};

	renew(panel, now, scene->awake && !time->awake);
	scene->frame = holtek_content_frame(panel, now);
	next = holtek_offload_choose(panel, now, scene);
	pace(panel, now);

	/* While the chips scroll, their RAM keeps the picture at which they began. */
	if (!(scene->effects.active & ~scene->restart & HOLTEK_SCROLL))
		holtek_scroll_places(&time->scroll, now, time->places);
	time->renewed = 0;
	time->awake = scene->awake;

	if (time->scrolling)
		next = min(next, holtek_scroll_end(&time->scroll));
	scene->level = global_level(panel, now, &next);
	scene->picture = compose(panel, &scene->tone, now, &next_picture);

	/* In the dark, the picture can wait for the light. */
	return scene->level ? min(next, next_picture) : next;
}

/*
 * The chips have the @scene for @now. What they began counts from this moment,
 * not from before their RAM was sent; but what they took over must not slip.
 * Returns when the animation ends, or a notice needs the driver.
 */
u64 holtek_effects_started(struct holtek_panel *panel, u64 now, const struct holtek_scene *scene)
{
	struct holtek_timeline *time = &panel->timeline;
	u64 next = HOLTEK_NEVER, end = holtek_animation_end(panel);

	if (scene->restart & HOLTEK_SCROLL && time->scroll.start == now && !time->places[0].stood)
		time->scroll.start = holtek_now();
	if (scene->restart & HOLTEK_ANIMATION && time->animation.start == now)
		time->animation.start = holtek_now();

	if (panel->notices.count)
		next = holtek_notices_sent(&panel->notices, now, scene->level);

	return end ? min(next, holtek_stepper_time(&time->animation, end)) : next;
}
