// SPDX-License-Identifier: GPL-2.0-only
/* The panel as an LED class device: brightness, blinks and patterns. */
#include <linux/property.h>
#include <uapi/linux/uleds.h>

#include "panel.h"

/* Faster blinks are left to the LED core. */
#define MIN_BLINK_MS		10
#define DEFAULT_BLINK_MS	500

static struct holtek_panel *to_panel(struct led_classdev *led)
{
	return container_of(led, struct holtek_panel, led);
}

static bool has_trigger(const struct led_classdev *led)
{
#ifdef CONFIG_LEDS_TRIGGERS
	return READ_ONCE(led->trigger);
#else
	return false;
#endif
}

/* The LED core would log every error, and nobody else would see it. */
static int panel_brightness_set(struct led_classdev *led, enum led_brightness brightness)
{
	struct holtek_panel *panel = to_panel(led);

	guard(mutex)(&panel->lock);
	panel->brightness = min_t(unsigned int, brightness, panel->max_brightness);
	panel->triggered = has_trigger(led);
	if (!brightness)
		panel->trigger = (struct holtek_wave){};

	if (panel->triggered)
		holtek_panel_tick(panel);
	else
		holtek_panel_commit(panel);

	return 0;
}

/* A brightness of 0 that is still on its way would cancel what is about to start. */
static void flush_brightness(struct led_classdev *led)
{
	if (current_work() != &led->set_brightness_work)
		flush_work(&led->set_brightness_work);
}

static void set_trigger(struct holtek_panel *panel, struct holtek_wave wave,
			unsigned int brightness)
{
	panel->trigger = wave;
	panel->trigger_start = holtek_now();
	panel->triggered = has_trigger(&panel->led);
	panel->brightness = min(brightness, panel->max_brightness);
	panel->led.brightness = panel->brightness;
	holtek_panel_tick(panel);
}

static bool blink_fits(unsigned long ms)
{
	return ms >= MIN_BLINK_MS && ms <= HOLTEK_WAVE_MAX_MS;
}

/* Taking every blink lets it move to the chip and back as the other settings change. */
static int panel_blink_set(struct led_classdev *led, unsigned long *on, unsigned long *off)
{
	struct holtek_panel *panel = to_panel(led);
	struct holtek_wave wave = {};

	if (!*on && !*off) {
		*on = DEFAULT_BLINK_MS;
		*off = DEFAULT_BLINK_MS;
	}

	flush_brightness(led);
	guard(mutex)(&panel->lock);

	if (!blink_fits(*on) || !blink_fits(*off)) {
		set_trigger(panel, wave, panel->brightness);
		return -EINVAL;
	}

	/* The same choice of brightness as in the LED core's own blink */
	led->blink_brightness = led->brightness ?: led->blink_brightness;
	wave.hold = *on * USEC_PER_MSEC;
	wave.dark = *off * USEC_PER_MSEC;
	set_trigger(panel, wave, led->blink_brightness ?: panel->max_brightness);

	return 0;
}

static bool chips_have_shape(const struct holtek_panel *panel, struct holtek_wave wave)
{
	struct holtek_effects effects = { .active = HOLTEK_FADE, .fade = { wave } };

	for (unsigned int i = 0; i < panel->nr_chips; i++) {
		const struct holtek_chip *chip = panel->chips[i];
		struct holtek_program program = {};

		if (!chip->ops->can_run(chip, &effects, panel->gray_levels == 2, &program))
			return false;
	}

	return true;
}

/* "0 rise B hold 0 fall 0 dark". @repeat is 0 until the user sets it. */
static int panel_pattern_set(struct led_classdev *led, struct led_pattern *steps, u32 len,
			     int repeat)
{
	struct holtek_panel *panel = to_panel(led);
	struct holtek_wave wave = {};

	if (len != 4 || repeat > 0 || steps[0].brightness || steps[1].brightness <= 0 ||
	    steps[2].brightness || steps[3].brightness)
		return -EINVAL;

	for (unsigned int i = 0; i < len; i++)
		if (steps[i].delta_t > HOLTEK_WAVE_MAX_MS)
			return -EINVAL;

	wave.rise = USEC_PER_MSEC * steps[0].delta_t;
	wave.hold = USEC_PER_MSEC * steps[1].delta_t;
	wave.fall = USEC_PER_MSEC * steps[2].delta_t;
	wave.dark = USEC_PER_MSEC * steps[3].delta_t;

	flush_brightness(led);
	guard(mutex)(&panel->lock);

	if (!chips_have_shape(panel, wave))
		return -EINVAL;

	set_trigger(panel, wave, steps[1].brightness);
	return 0;
}

static int panel_pattern_clear(struct led_classdev *led)
{
	struct holtek_panel *panel = to_panel(led);

	guard(mutex)(&panel->lock);
	if (holtek_wave_period(&panel->trigger))
		set_trigger(panel, (struct holtek_wave){}, 0);

	return 0;
}

/**
 * holtek_led_describe() - Read the common LED properties that the core leaves to us.
 * @chip: The chip.
 * @led: Its max_brightness and brightness are the defaults, and are updated.
 *	A brightness of more than the maximum stands for half of it.
 * @fwnode: The LED's node, or NULL.
 *
 * Return: 0, or an error that has been logged.
 */
int holtek_led_describe(struct holtek_chip *chip, struct led_classdev *led,
			struct fwnode_handle *fwnode)
{
	u32 max = led->max_brightness, brightness;
	const char *label = "";

	fwnode_property_read_string(fwnode, "label", &label);
	if (!*label && fwnode_property_present(fwnode, "label"))
		return holtek_bad_property(chip, "label", "must not be empty");

	fwnode_property_read_u32(fwnode, "max-brightness", &max);
	if (!max)
		return holtek_bad_property(chip, "max-brightness", "must not be 0");

	max = min(max, led->max_brightness);
	brightness = led->brightness > max ? DIV_ROUND_UP(max, 2) : led->brightness;
	fwnode_property_read_u32(fwnode, "default-brightness", &brightness);

	led->max_brightness = max;
	led->brightness = min(brightness, max);
	led->blink_brightness = led->brightness;
	return 0;
}

/* Without a label, the name is "<part>-<bus device>" and @suffix. */
int holtek_led_register(struct holtek_chip *chip, struct led_classdev *led,
			struct fwnode_handle *fwnode, const char *suffix)
{
	unsigned int max = led->max_brightness, brightness = led->brightness;
	struct led_init_data init = { .fwnode = fwnode };
	char name[LED_MAX_NAME_SIZE];
	int ret;

	if (!fwnode_property_present(fwnode, "label")) {
		snprintf(name, sizeof(name), "%s-%s", chip->part->name, dev_name(chip->dev));
		init.devicename = name;
		init.default_label = suffix;
		init.devname_mandatory = true;
	}

	ret = led_classdev_register_ext(chip->dev, led, &init);
	if (ret)
		return ret;

	/* The core lets max-brightness raise the maximum, and default-on go up to it. */
	guard(mutex)(&led->led_access);
	led->max_brightness = max;
	if (brightness && has_trigger(led) && led->brightness > brightness)
		led_set_brightness(led, brightness);

	return 0;
}

void holtek_led_unregister(struct led_classdev *led)
{
	/* Else a trigger could be set between the core's removing one and its removing the file. */
	scoped_guard(mutex, &led->led_access)
		led_sysfs_disable(led);

	/* The core set the node after adding the device, so it must not put a software node. */
	if (is_software_node(dev_fwnode(led->dev)))
		device_set_node(led->dev, NULL);

	led_classdev_unregister(led);
}

int holtek_panel_led_init(struct holtek_panel *panel)
{
	struct holtek_chip *first = panel->chips[0];
	struct led_classdev *led = &panel->led;
	int ret;

	led->max_brightness = first->family->max_brightness;
	led->brightness = UINT_MAX;
	ret = holtek_led_describe(first, led, dev_fwnode(first->dev));
	if (ret)
		return ret;

	panel->max_brightness = led->max_brightness;
	panel->brightness = led->brightness;

	holtek_binary_files_init(panel);
	panel->groups[0] = &holtek_panel_group;
	panel->groups[1] = &panel->binary_group;
	led->groups = panel->groups;
	led->brightness_set_blocking = panel_brightness_set;
	led->blink_set = panel_blink_set;
	led->pattern_set = panel_pattern_set;
	led->pattern_clear = panel_pattern_clear;

	return 0;
}

int holtek_panel_led_register(struct holtek_panel *panel)
{
	struct holtek_chip *first = panel->chips[0];
	struct kernfs_node *file;
	int ret;

	ret = holtek_led_register(first, &panel->led, dev_fwnode(first->dev), ":display");
	if (ret)
		return ret;

	/* Our own reference, as an animation can end while the device is being removed */
	file = sysfs_get_dirent(panel->led.dev->kobj.sd, "animation_frames");

	guard(mutex)(&panel->lock);
	panel->frames_file = file;
	return 0;
}
