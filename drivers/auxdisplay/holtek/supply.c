// SPDX-License-Identifier: GPL-2.0-only
/* A chip's supplies, in the datasheets' order and with their waiting times. */
#include <linux/atomic.h>
#include <linux/clk.h>
#include <linux/delay.h>
#include <linux/ktime.h>
#include <linux/regulator/consumer.h>

#include "chip.h"

/* Any shorter, and the power-on reset may not work. */
#define OFF_TIME_US		20000
#define POWER_ON_RESET_US	1000
#define SUPPLY_GAP_US		1

/* One for all chips: they may share a supply, and a chip's state dies with its binding. */
static atomic64_t off_until = ATOMIC64_INIT(0);

/* Wait until every supply that was cut has been off for long enough. */
void holtek_supply_wait(void)
{
	s64 left = ktime_us_delta(atomic64_read(&off_until), ktime_get());

	if (left >= 0)
		fsleep(left + 1);
}

static void vdd_off(struct holtek_chip *chip)
{
	if (!chip->vdd_supply)
		return;

	udelay(SUPPLY_GAP_US);
	regulator_disable(chip->vdd_supply);
	atomic64_set(&off_until, ktime_add_us(ktime_get(), OFF_TIME_US));
}

int holtek_supply_on(struct holtek_chip *chip)
{
	int ret;

	if (chip->powered)
		return 0;

	if (chip->vdd_supply) {
		holtek_supply_wait();
		ret = regulator_enable(chip->vdd_supply);
		if (ret)
			return ret;
		udelay(SUPPLY_GAP_US);
	}

	if (chip->led_supply) {
		ret = regulator_enable(chip->led_supply);
		if (ret) {
			vdd_off(chip);
			return ret;
		}
	}

	/* Also without a supply of ours: the platform's may just have come on. */
	fsleep(POWER_ON_RESET_US);
	chip->powered = true;
	return 0;
}

void holtek_supply_off(struct holtek_chip *chip)
{
	if (!chip->powered)
		return;

	if (chip->clk_on)
		clk_disable_unprepare(chip->clk);
	chip->clk_on = false;

	if (chip->led_supply)
		regulator_disable(chip->led_supply);
	vdd_off(chip);
	chip->powered = false;
	chip->state = HOLTEK_STOPPED;
}

static void supply_release(void *chip)
{
	holtek_supply_off(chip);
}

/* A dummy regulator would cost every board without switches a warning. */
static int get_supply(struct device *dev, const char *name, struct regulator **supply)
{
	struct regulator *found = devm_regulator_get_optional(dev, name);

	if (!IS_ERR(found))
		*supply = found;
	else if (PTR_ERR(found) != -ENODEV)
		return dev_err_probe(dev, PTR_ERR(found), "cannot get %s-supply\n", name);

	return 0;
}

int holtek_supply_init(struct holtek_chip *chip)
{
	struct device *dev = chip->dev;
	int ret;

	chip->clk = devm_clk_get_optional(dev, NULL);
	if (IS_ERR(chip->clk))
		return dev_err_probe(dev, PTR_ERR(chip->clk), "cannot get the clock\n");

	chip->clock_hz = chip->clk ? clk_get_rate(chip->clk) : chip->family->clock_hz;

	ret = get_supply(dev, "vdd", &chip->vdd_supply);
	if (ret)
		return ret;

	ret = get_supply(dev, "led", &chip->led_supply);
	if (ret)
		return ret;

	ret = holtek_supply_on(chip);
	if (ret)
		return dev_err_probe(dev, ret, "cannot switch the supplies on\n");

	return devm_add_action_or_reset(dev, supply_release, chip);
}
