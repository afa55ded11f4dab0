// SPDX-License-Identifier: GPL-2.0-only
/* The life of one chip: probe, sleep and shutdown, and its way into its panel. */
#include <linux/clk.h>
#include <linux/math64.h>
#include <linux/module.h>
#include <linux/sysfs.h>

#include "panel.h"

/* Short enough that a chip driver may multiply it by 64 */
#define MAX_TIME_US	(U32_MAX / 64)

void holtek_chip_lock(struct holtek_chip *chip)
{
	mutex_lock(&chip->panel_lock);
	if (chip->panel)
		mutex_lock(&chip->panel->lock);
}
EXPORT_SYMBOL_GPL(holtek_chip_lock);

void holtek_chip_unlock(struct holtek_chip *chip)
{
	if (chip->panel)
		mutex_unlock(&chip->panel->lock);
	mutex_unlock(&chip->panel_lock);
}
EXPORT_SYMBOL_GPL(holtek_chip_unlock);

/* A chip that waits for its panel stays dark, and gets its settings later. */
int holtek_chip_commit(struct holtek_chip *chip)
{
	return chip->panel ? holtek_panel_commit(chip->panel) : 0;
}
EXPORT_SYMBOL_GPL(holtek_chip_commit);

/* Get a chip that is set up for other use. A commit gives it back, and restarts its effects. */
int holtek_chip_borrow(struct holtek_chip *chip)
{
	int ret;

	if (!chip->panel || chip->panel->pauses)
		return -EAGAIN;

	ret = holtek_panel_commit(chip->panel);
	if (!ret)
		chip->panel->offloaded.active = 0;

	return ret;
}
EXPORT_SYMBOL_GPL(holtek_chip_borrow);

/* Print the pixels of the LEDs whose bits are set, once each, in reading order. */
ssize_t holtek_chip_list_leds(struct holtek_chip *chip, const unsigned long *leds, char *buf)
{
	unsigned int width = chip->panel->content.geometry.width;
	unsigned int from = 0, i;
	int len = 0;

	for (;;) {
		unsigned int pixel = HOLTEK_UNWIRED;

		for_each_set_bit(i, leds, chip->tile.nr_leds)
			if (chip->tile.dots[i].pixel >= from)
				pixel = min_t(unsigned int, pixel, chip->tile.dots[i].pixel);
		if (pixel == HOLTEK_UNWIRED)
			return len + sysfs_emit_at(buf, len, "\n");

		len += sysfs_emit_at(buf, len, "%s%u,%u", len ? " " : "",
				     pixel % width, pixel / width);
		from = pixel + 1;
	}
}
EXPORT_SYMBOL_GPL(holtek_chip_list_leds);

/* A command that fails may have arrived, so what is known allows for both. */
int holtek_chip_set_state(struct holtek_chip *chip, enum holtek_state state)
{
	int ret;

	if (state != HOLTEK_STOPPED && !chip->clk_on) {
		ret = clk_prepare_enable(chip->clk);
		if (ret)
			return ret;
		chip->clk_on = true;
	}

	chip->state = min(chip->state, state);
	chip->maybe_lit |= state == HOLTEK_LIT;

	ret = chip->ops->set_state(chip, state);
	if (ret)
		return ret;

	chip->state = state;
	chip->maybe_lit = state == HOLTEK_LIT;

	/* Nothing else stops a chip that is clocked from outside. */
	if (state == HOLTEK_STOPPED && chip->clk_on) {
		clk_disable_unprepare(chip->clk);
		chip->clk_on = false;
	}

	return 0;
}
EXPORT_SYMBOL_GPL(holtek_chip_set_state);

/* Give a chip in standby a clock, until the end of this sync or the next. */
int holtek_chip_wake(struct holtek_chip *chip)
{
	int ret;

	if (chip->leader) {
		ret = holtek_chip_wake(chip->leader);
		if (ret)
			return ret;
	}

	return chip->state == HOLTEK_STOPPED ? holtek_chip_set_state(chip, HOLTEK_DARK) : 0;
}
EXPORT_SYMBOL_GPL(holtek_chip_wake);

/* How long @clocks cycles of the chip's oscillator take. 0 if that is unknown or too long. */
u32 holtek_chip_time(const struct holtek_chip *chip, u32 clocks)
{
	unsigned long hz = (chip->leader ?: chip)->clock_hz;
	u64 time = hz ? div64_ul((u64)clocks * USEC_PER_SEC, hz) : 0;

	return time <= MAX_TIME_US ? time : 0;
}
EXPORT_SYMBOL_GPL(holtek_chip_time);

struct holtek_chip *holtek_chip_alloc(struct device *dev, const struct holtek_part *part)
{
	struct holtek_chip *chip;

	if (!part)
		return ERR_PTR(-ENODEV);

	chip = devm_kzalloc(dev, part->family->size, GFP_KERNEL);
	if (!chip)
		return ERR_PTR(-ENOMEM);

	chip->dev = dev;
	chip->part = part;
	chip->family = part->family;
	chip->ops = part->ops;
	mutex_init(&chip->panel_lock);
	dev_set_drvdata(dev, chip);

	return chip;
}

/* The bus has set up the regmap and the costs, and gives its limits in bytes. */
int holtek_chip_probe(struct holtek_chip *chip, size_t max_write, size_t max_read)
{
	int ret;

	if (max_write < chip->family->min_write)
		return dev_err_probe(chip->dev, -EOPNOTSUPP,
				     "the bus cannot carry %u bytes in one transaction\n",
				     chip->family->min_write);

	chip->readable = max_read >= chip->family->min_read;

	ret = holtek_properties_read(chip);
	if (ret)
		return ret;

	ret = chip->ops->init(chip);
	if (ret)
		return ret;

	ret = holtek_supply_init(chip);
	if (ret)
		return ret;

	if (chip->readable) {
		ret = chip->ops->check(chip);
		if (ret)
			return dev_err_probe(chip->dev, ret,
					     "the chip does not answer: check its supply and wiring\n");
	}

	ret = holtek_direct_register(chip);
	if (ret)
		return ret;

	ret = holtek_hwmon_register(chip);
	if (ret)
		return ret;

	return holtek_assembly_add(chip);
}

void holtek_chip_shutdown(struct holtek_chip *chip)
{
	guard(holtek_chip)(chip);

	if (chip->panel)
		holtek_panel_shutdown(chip->panel);
	if (chip->state == HOLTEK_STOPPED)
		holtek_supply_off(chip);
}

/*
 * A panel's chips may be on several buses. The first to sleep stops them all,
 * and the last to wake starts them all, so every bus is up at those times.
 */
static int holtek_suspend(struct device *dev)
{
	struct holtek_chip *chip = dev_get_drvdata(dev);

	guard(holtek_chip)(chip);

	if (chip->panel)
		holtek_panel_pause(chip->panel);
	holtek_supply_off(chip);

	return 0;
}

static int holtek_resume(struct device *dev)
{
	struct holtek_chip *chip = dev_get_drvdata(dev);
	int ret;

	guard(holtek_chip)(chip);

	/* If this fails, the panel tries again as after a bus error. */
	ret = holtek_supply_on(chip);
	if (chip->panel)
		holtek_panel_resume(chip->panel);

	return ret;
}

EXPORT_GPL_SIMPLE_DEV_PM_OPS(holtek_pm_ops, holtek_suspend, holtek_resume);

static int __init holtek_init(void)
{
	holtek_assembly_init();

	return 0;
}
subsys_initcall(holtek_init);

static void __exit holtek_exit(void)
{
	holtek_assembly_exit();
	holtek_supply_wait();
}
module_exit(holtek_exit);

/* Only if it is there when an LED is registered can this trigger get default-brightness. */
MODULE_SOFTDEP("pre: ledtrig-default-on");
MODULE_DESCRIPTION("Core of the drivers for Holtek LED matrix controllers");
MODULE_AUTHOR("The holtek-led project");
MODULE_LICENSE("GPL");
