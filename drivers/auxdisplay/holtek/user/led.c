// SPDX-License-Identifier: GPL-2.0-only
/* The panel as an LED class device: brightness, blinks and patterns. */
#include <linux/property.h>
#include <uapi/linux/uleds.h>

#include "display.h"

/* Faster blinks are left to the LED core. */
#define MIN_BLINK_MS		10
#define DEFAULT_BLINK_MS	500

static struct holtek_led *to_led(struct led_classdev *cdev)
{
	return container_of(cdev, struct holtek_led, cdev);
}

static struct holtek_panel *to_panel(struct led_classdev *cdev)
{
	return &container_of(cdev, struct holtek_display, led.cdev)->panel;
}

static bool has_trigger(const struct led_classdev *led)
{
#ifdef CONFIG_LEDS_TRIGGERS
	return READ_ONCE(led->trigger);
#else
	return false;
#endif
}

/* For any context. Without a new @wave, the old one goes on unless @brightness is 0. */
static void set_light(struct holtek_led *led, unsigned int brightness,
		      const struct holtek_wave *wave, bool awaited)
{
	unsigned long flags;

	spin_lock_irqsave(&led->lock, flags);
	led->light.brightness = min(brightness, led->max_brightness);
	led->light.awaited |= awaited;
	if (wave) {
		led->light.wave = *wave;
		led->light.new_wave = true;
		led->cdev.brightness = led->light.brightness;
	} else if (!brightness) {
		led->light.wave = (struct holtek_wave){};
	}
	spin_unlock_irqrestore(&led->lock, flags);

	holtek_relay_ask(&led->relay);
}

static int show_light(struct holtek_relay *relay)
{
	struct holtek_led *led = container_of(relay, struct holtek_led, relay);
	struct holtek_light light;

	spin_lock_irq(&led->lock);
	light = led->light;
	led->light.new_wave = false;
	led->light.awaited = false;
	spin_unlock_irq(&led->lock);

	light.triggered = has_trigger(&led->cdev);
	light.awaited |= !light.triggered;
	led->show(led, &light);
	return 0;
}

static void brightness_set(struct led_classdev *cdev, enum led_brightness brightness)
{
	set_light(to_led(cdev), brightness, NULL, false);
}

/* The LED core would log every error, and nobody else would see it. */
static int brightness_set_blocking(struct led_classdev *cdev, enum led_brightness brightness)
{
	brightness_set(cdev, brightness);
	if (!has_trigger(cdev))
		holtek_relay_wait(&to_led(cdev)->relay);

	return 0;
}

/*
 * With the blocking callback, a write to "brightness" returns when the chips have it.
 * Only 6.5 to 6.12 suit that callback. Older LED cores lose a 0 that another value
 * follows, and in newer ones all blocking LEDs share one queue, which a stall would block.
 */
static void choose_callback(struct led_classdev *cdev)
{
	if (__is_defined(HOLTEK_LEDS_MAY_BLOCK))
		cdev->brightness_set_blocking = brightness_set_blocking;
	else
		cdev->brightness_set = brightness_set;
}

static void set_wave(struct led_classdev *cdev, struct holtek_wave wave, unsigned int brightness)
{
	bool may_wait = cdev->brightness_set_blocking &&
			current_work() != &cdev->set_brightness_work;

	/* Workaround for 6.5 to 6.12: a 0 that is still on its way would cancel what starts. */
	if (may_wait)
		flush_work(&cdev->set_brightness_work);

	set_light(to_led(cdev), brightness, &wave, may_wait);
	if (may_wait)
		holtek_relay_wait(&to_led(cdev)->relay);
}

static void panel_show_light(struct holtek_led *led, const struct holtek_light *light)
{
	struct holtek_panel *panel = to_panel(&led->cdev);

	guard(mutex)(&panel->lock);
	panel->brightness = light->brightness;
	panel->trigger = light->wave;
	if (light->new_wave)
		panel->timeline.trigger_start = holtek_now();
	panel->triggered = light->triggered;

	if (light->awaited)
		holtek_panel_commit(panel);
	else
		holtek_panel_tick(panel);
}

static bool blink_fits(unsigned long ms)
{
	return ms >= MIN_BLINK_MS && ms <= HOLTEK_WAVE_MAX_MS;
}

/* Taking every blink lets it move to the chip and back as the other settings change. */
static int panel_blink_set(struct led_classdev *led, unsigned long *on, unsigned long *off)
{
	struct holtek_wave wave = {};

	if (!*on && !*off) {
		*on = DEFAULT_BLINK_MS;
		*off = DEFAULT_BLINK_MS;
	}

	if (!blink_fits(*on) || !blink_fits(*off)) {
		set_wave(led, wave, led->brightness);
		return -EINVAL;
	}

	/* The same choice of brightness as in the LED core's own blink */
	led->blink_brightness = led->brightness ?: led->blink_brightness;
	wave.hold = *on * USEC_PER_MSEC;
	wave.dark = *off * USEC_PER_MSEC;
	set_wave(led, wave, led->blink_brightness ?: to_led(led)->max_brightness);

	return 0;
}

/* "0 rise B hold 0 fall 0 dark". @repeat is 0 until the user sets it. */
static int panel_pattern_set(struct led_classdev *led, struct led_pattern *steps, u32 len,
			     int repeat)
{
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

	if (!holtek_offload_has_shape(to_panel(led), wave))
		return -EINVAL;

	set_wave(led, wave, steps[1].brightness);
	return 0;
}

static int panel_pattern_clear(struct led_classdev *led)
{
	struct holtek_led *ours = to_led(led);
	bool runs;

	spin_lock_irq(&ours->lock);
	runs = holtek_wave_period(&ours->light.wave);
	spin_unlock_irq(&ours->lock);

	if (runs)
		set_wave(led, (struct holtek_wave){}, 0);

	return 0;
}

/**
 * holtek_led_describe() - Read the common LED properties that the core leaves to us.
 * @chip: The chip.
 * @led: Its class device's max_brightness and brightness are the defaults, and are updated.
 *	A brightness of more than the maximum stands for half of it.
 * @fwnode: The LED's node, or NULL.
 *
 * Return: 0, or an error that has been logged.
 */
int holtek_led_describe(struct holtek_chip *chip, struct holtek_led *led,
			struct fwnode_handle *fwnode)
{
	struct led_classdev *cdev = &led->cdev;
	u32 max = cdev->max_brightness, brightness;
	const char *label = "";

	fwnode_property_read_string(fwnode, "label", &label);
	if (!*label && fwnode_property_present(fwnode, "label"))
		return holtek_bad_property(chip, "label", "must not be empty");

	fwnode_property_read_u32(fwnode, "max-brightness", &max);
	if (!max)
		return holtek_bad_property(chip, "max-brightness", "must not be 0");

	max = min(max, cdev->max_brightness);
	brightness = cdev->brightness > max ? DIV_ROUND_UP(max, 2) : cdev->brightness;
	fwnode_property_read_u32(fwnode, "default-brightness", &brightness);

	led->max_brightness = max;
	cdev->max_brightness = max;
	cdev->brightness = min(brightness, max);
	cdev->blink_brightness = cdev->brightness;
	return 0;
}

/* Without a label, the name is "<part>-<bus device>" and @suffix. */
int holtek_led_register(struct holtek_chip *chip, struct holtek_led *led,
			struct fwnode_handle *fwnode, const char *suffix)
{
	struct led_classdev *cdev = &led->cdev;
	unsigned int brightness = cdev->brightness;
	struct led_init_data init = { .fwnode = fwnode };
	char name[LED_MAX_NAME_SIZE];
	int ret;

	if (!fwnode_property_present(fwnode, "label")) {
		snprintf(name, sizeof(name), "%s-%s", chip->part->name, dev_name(chip->dev));
		init.devicename = name;
		init.default_label = suffix;
		init.devname_mandatory = true;
	}

	spin_lock_init(&led->lock);
	led->light.brightness = brightness;
	holtek_relay_init(&led->relay, show_light);
	choose_callback(cdev);

	ret = led_classdev_register_ext(chip->dev, cdev, &init);
	if (ret)
		return ret;

	/*
	 * Workaround for 6.12 to 7.3, but not 6.1: the core lets max-brightness raise the
	 * maximum. In all of them, default-on goes up to the maximum.
	 */
	guard(mutex)(&cdev->led_access);
	cdev->max_brightness = led->max_brightness;
	if (brightness && has_trigger(cdev) && cdev->brightness > brightness)
		led_set_brightness(cdev, brightness);

	return 0;
}

void holtek_led_unregister(struct holtek_led *led)
{
	struct led_classdev *cdev = &led->cdev;

	/*
	 * Workaround for 6.1 to 7.3: a trigger could be set between the core's removing
	 * one and its removing the file.
	 */
	scoped_guard(mutex, &cdev->led_access)
		led_sysfs_disable(cdev);

	/*
	 * Workaround for 6.1 to 7.3: the core sets the node after adding the device, and
	 * would put a software node that it never got.
	 */
	if (is_software_node(dev_fwnode(cdev->dev)))
		device_set_node(cdev->dev, NULL);

	led_classdev_unregister(cdev);
	holtek_relay_flush(&led->relay);
}

static void report_end(struct holtek_panel *panel, enum holtek_end what)
{
	struct kernfs_node *file = to_display(panel)->polled[what];

	if (file)
		sysfs_notify_dirent(file);
}

int holtek_display_init(struct holtek_display *display)
{
	struct holtek_panel *panel = &display->panel;
	struct holtek_chip *first = panel->chips[0];
	struct led_classdev *led = &display->led.cdev;
	int ret;

	led->max_brightness = first->family->max_brightness;
	led->brightness = UINT_MAX;
	ret = holtek_led_describe(first, &display->led, dev_fwnode(first->dev)) ?:
	      holtek_binary_files_init(display);
	if (ret)
		return ret;

	panel->ended = report_end;
	panel->brightness = led->brightness;

	display->groups[0] = &holtek_panel_group;
	display->groups[1] = &holtek_text_group;
	display->groups[2] = &holtek_notice_group;
	display->groups[3] = &display->binary_group;
	led->groups = display->groups;
	display->led.show = panel_show_light;
	led->blink_set = panel_blink_set;
	led->pattern_set = panel_pattern_set;
	led->pattern_clear = panel_pattern_clear;

	return 0;
}

int holtek_display_register(struct holtek_display *display)
{
	static const char *const names[HOLTEK_ENDS] = {
		[HOLTEK_END_SCROLL] = "scrolling",
		[HOLTEK_END_ANIMATION] = "animation_frames",
		[HOLTEK_END_NOTICE] = "notices",
	};
	struct holtek_panel *panel = &display->panel;
	struct holtek_chip *first = panel->chips[0];
	struct kernfs_node *polled[HOLTEK_ENDS];
	int ret;

	ret = holtek_led_register(first, &display->led, dev_fwnode(first->dev), ":display");
	if (ret)
		return ret;

	/* Our own references, as an effect can end while the device is being removed */
	for (unsigned int i = 0; i < HOLTEK_ENDS; i++)
		polled[i] = sysfs_get_dirent(display->led.cdev.dev->kobj.sd, names[i]);

	guard(mutex)(&panel->lock);
	memcpy(display->polled, polled, sizeof(polled));
	return 0;
}
