// SPDX-License-Identifier: GPL-2.0-only
/* What all simulated buses have in common, and the module itself. */

#include <linux/debugfs.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/slab.h>
#include <linux/spinlock.h>
#include <linux/string.h>

#include "model.h"

/* How soon a transaction notices that a stall was ended early */
#define STALL_STEP_US	10000

static DEFINE_SPINLOCK(hsim_lock);	/* the state of all chips, wires and lines */
DEFINE_MUTEX(hsim_mutex);		/* their coming and going */
LIST_HEAD(hsim_chips);

unsigned long hsim_lock_take(void)
	__acquires(&hsim_lock)
{
	unsigned long flags;

	spin_lock_irqsave(&hsim_lock, flags);

	return flags;
}

void hsim_lock_give(unsigned long flags)
	__releases(&hsim_lock)
{
	spin_unlock_irqrestore(&hsim_lock, flags);
}

struct hsim_bus *hsim_bus_alloc(size_t size, enum hsim_bus_type type, const char *name,
				struct device *parent)
{
	struct platform_device *pdev;
	struct hsim_bus *bus;

	if (!name || strlen(name) >= sizeof(bus->name))
		return ERR_PTR(-EINVAL);

	bus = kzalloc(size, GFP_KERNEL);
	if (!bus)
		return ERR_PTR(-ENOMEM);

	if (!parent) {
		pdev = platform_device_register_simple("holtek-sim", PLATFORM_DEVID_AUTO, NULL, 0);
		if (IS_ERR(pdev)) {
			kfree(bus);
			return ERR_CAST(pdev);
		}
		parent = &pdev->dev;
		bus->own_parent = true;
	}

	bus->type = type;
	bus->parent = parent;
	strscpy(bus->name, name, sizeof(bus->name));
	INIT_LIST_HEAD(&bus->chips);
	hsim_debugfs_add_bus(bus);

	return bus;
}

void hsim_bus_destroy(struct hsim_bus *bus)
{
	struct hsim_chip *chip, *next;

	debugfs_remove(bus->debugfs);
	if (bus->unregister)
		bus->unregister(bus);

	list_for_each_entry_safe(chip, next, &bus->chips, bus_node)
		hsim_chip_destroy(chip);

	if (bus->own_parent)
		platform_device_unregister(to_platform_device(bus->parent));
	kfree(bus);
}
EXPORT_SYMBOL_GPL(hsim_bus_destroy);

/* Registers a bus that may have failed to allocate, or else destroys it. */
struct hsim_bus *hsim_bus_start(struct hsim_bus *bus, int (*start)(struct hsim_bus *bus))
{
	int ret;

	if (IS_ERR(bus))
		return bus;

	ret = start(bus);
	if (!ret)
		return bus;

	hsim_bus_destroy(bus);

	return ERR_PTR(ret);
}

/* Only the device model learns of it: no traffic reaches @upstream. */
int hsim_bus_hang_on(struct hsim_bus *bus, struct device *upstream)
{
	return upstream ? device_move(bus->parent, upstream, DPM_ORDER_DEV_AFTER_PARENT) : 0;
}

void hsim_bus_stall(struct hsim_bus *bus, unsigned int ms)
{
	guard(hsim)();

	bus->stalls_until = ms ? ktime_add_ms(ktime_get(), ms) : 0;
}
EXPORT_SYMBOL_GPL(hsim_bus_stall);

static s64 stall_left_us(struct hsim_bus *bus)
{
	guard(hsim)();

	return bus->stalls_until ? ktime_us_delta(bus->stalls_until, ktime_get()) : 0;
}

/* fsleep() could take twice as long, which would blur the time of a bus. */
void hsim_sleep_us(unsigned long us)
{
	if (us)
		usleep_range(us, us + 1);
}

/* Sleeps until the bus's stall is over. */
void hsim_bus_wait(struct hsim_bus *bus)
{
	s64 us;

	while ((us = stall_left_us(bus)) > 0)
		hsim_sleep_us(min_t(s64, us, STALL_STEP_US));
}

/* Needs either lock. */
struct hsim_chip *hsim_bus_chip(struct hsim_bus *bus, unsigned int address)
{
	struct hsim_chip *chip;

	list_for_each_entry(chip, &bus->chips, bus_node)
		if (chip->address == address)
			return chip;

	return NULL;
}

static int __init hsim_init(void)
{
	int ret;

	hsim_debugfs_init();
	ret = hsim_of_init();
	if (ret)
		hsim_debugfs_exit();

	return ret;
}
module_init(hsim_init);

static void __exit hsim_exit(void)
{
	hsim_overlay_exit();
	hsim_of_exit();
	hsim_debugfs_exit();
}
module_exit(hsim_exit);

MODULE_AUTHOR("The holtek-led project");
MODULE_DESCRIPTION("Models of Holtek LED controllers on simulated buses");
MODULE_LICENSE("GPL");
