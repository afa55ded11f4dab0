// SPDX-License-Identifier: GPL-2.0-only
/*
 * Which effects the chips run. The rules here hold for every part; a chip
 * driver adds those of its datasheet.
 */
#include <linux/string.h>

#include "panel.h"

static bool program_chips(struct holtek_panel *panel, const struct holtek_scene *scene)
{
	for (unsigned int i = 0; i < panel->nr_chips; i++) {
		struct holtek_chip *chip = panel->chips[i];

		memset(&chip->program, 0, sizeof(chip->program));
		if (!chip->ops->can_run(chip, &scene->effects, scene->binary, &chip->program))
			return false;
	}

	return true;
}

/* Add @effect if every chip can run it beside those that it has. */
static bool offer(struct holtek_panel *panel, struct holtek_scene *scene, unsigned int effect)
{
	scene->effects.active |= effect;
	if (program_chips(panel, scene))
		return true;

	scene->effects.active &= ~effect;
	return false;
}

/*
 * A chip scrolls its RAM, so that must hold the whole picture, and nothing that
 * should stay in place. No datasheet says whether a chip's own mask stays.
 */
static bool may_scroll(const struct holtek_panel *panel)
{
	bool sideways = panel->direction == HOLTEK_TO_LEFT || panel->direction == HOLTEK_TO_RIGHT;

	if (!panel->settings.scroll_step_ms || panel->content.masked || panel->fade.kinds ||
	    panel->frames || (sideways && holtek_text_is_wide(&panel->content)))
		return false;

	for (unsigned int i = 0; i < panel->nr_chips; i++)
		if (panel->chips[i]->tile.scroll[panel->direction] == HOLTEK_STILL)
			return false;

	return true;
}

/* Where a chip cannot run two effects at once, it gets the one that saves more traffic. */
static void offer_all(struct holtek_panel *panel, struct holtek_scene *scene)
{
	bool driver_fades_dots = panel->fade.kinds;

	if (may_scroll(panel))
		offer(panel, scene, HOLTEK_SCROLL);

	if (holtek_wave_period(&panel->fade.wave) && offer(panel, scene, HOLTEK_FADE)) {
		driver_fades_dots = false;
	} else if (holtek_wave_period(&panel->trigger)) {
		scene->effects.fade = (struct holtek_fade){ panel->trigger };
		panel->trigger_offloaded = offer(panel, scene, HOLTEK_FADE);
	}

	if (panel->content.masked)
		offer(panel, scene, HOLTEK_MASK);

	if (panel->frames && panel->direction == HOLTEK_STILL && !driver_fades_dots)
		offer(panel, scene, HOLTEK_ANIMATION);

	/* A refused offer has spoilt the programs. */
	if (scene->effects.active)
		program_chips(panel, scene);
}

/* A chip that failed comes back out of step, so it counts as having no common clock. */
static bool in_step(const struct holtek_panel *panel)
{
	return panel->nr_chips == 1 ||
	       (holtek_cascade_shares_clock(panel) && holtek_sync_healthy(panel));
}

static unsigned int restarts(const struct holtek_panel *panel, const struct holtek_scene *scene)
{
	const struct holtek_effects *old = &panel->offloaded, *new = &scene->effects;
	unsigned int restart = panel->renewed | ~old->active;

	/* The chips' effects stood still in standby. */
	if (scene->awake && !panel->awake)
		return new->active;

	if (old->step != new->step)
		restart |= HOLTEK_SCROLL;
	if (!holtek_fade_equal(&old->fade, &new->fade))
		restart |= HOLTEK_FADE;
	if (old->frame_time != new->frame_time || old->loops != new->loops)
		restart |= HOLTEK_ANIMATION;

	return restart & new->active;
}

/* Fill in the scene's effects, and each chip's program for them. */
void holtek_offload_choose(struct holtek_panel *panel, struct holtek_scene *scene)
{
	const struct holtek_settings *settings = &panel->settings;

	scene->effects = (struct holtek_effects){
		.direction = panel->direction,
		.step = settings->scroll_step_ms * USEC_PER_MSEC,
		.fade = panel->fade,
		.frames = panel->frames,
		.frame_time = settings->animation_frame_ms * USEC_PER_MSEC,
		.loops = settings->animation_loops,
	};

	panel->trigger_offloaded = false;
	if (settings->offload && in_step(panel))
		offer_all(panel, scene);

	scene->restart = restarts(panel, scene);
	panel->offloaded = scene->effects;
}
