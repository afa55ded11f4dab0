/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Lets source that is written for the newest Linux build on older ones. The Makefile
 * beside this file finds the HOLTEK_HAVE_* and HOLTEK_LACKS_* features.
 *
 * Where a callback's type differs, a macro with its name rewrites the prototype.
 * A cast would build too, but control-flow integrity would refuse the call.
 */
#ifndef HOLTEK_COMPAT_H
#define HOLTEK_COMPAT_H

#include <linux/math.h>
#include <linux/minmax.h>

/* New in 6.5, and in 6.1.79 */
#ifdef HOLTEK_LACKS_GUARD
#include "guard.h"
#endif

/* New in 6.2, and in 6.1.175. This one does not keep the const. */
#ifdef HOLTEK_LACKS_CONTAINER_OF_CONST
#define container_of_const container_of
#endif

/* New in 6.5, and in 6.1.113 */
#ifdef HOLTEK_LACKS_I2C_MATCH_DATA
#include <linux/i2c.h>

static inline const void *i2c_get_match_data(const struct i2c_client *client)
{
	const struct i2c_device_id *id;

	id = i2c_match_id(to_i2c_driver(client->dev.driver)->id_table, client);
	return device_get_match_data((struct device *)&client->dev) ?:
	       id ? (const void *)id->driver_data : NULL;
}
#endif

/* New in 6.2 */
#ifdef HOLTEK_LACKS_SPI_MATCH_DATA
#include <linux/property.h>
#include <linux/spi/spi.h>

static inline const void *spi_get_device_match_data(struct spi_device *spi)
{
	const struct spi_device_id *id = spi_get_device_id(spi);

	return device_get_match_data(&spi->dev) ?: id ? (const void *)id->driver_data : NULL;
}
#endif

/* New in 6.2 */
#ifdef HOLTEK_LACKS_SPI_HOST
#define devm_spi_alloc_host devm_spi_alloc_master
#endif

/* Early 6.1 takes the device from the configuration alone. */
#ifdef HOLTEK_LACKS_REGULATOR_DEVICE
#include <linux/regulator/driver.h>
#define regulator_register(dev, desc, config) ((void)(dev), regulator_register(desc, config))
#endif

/* Before 6.7, min() and max() warn of any two types, even an enum and its own constant. */
#ifdef HOLTEK_LACKS_MIXED_MINMAX
#undef __typecheck
#define __typecheck(...) 1
#endif

/* New in 6.3 */
#ifdef HOLTEK_LACKS_SPI_CHIPSELECT
#define spi_get_chipselect(spi, ...) ((spi)->chip_select)
#define spi_get_csgpiod(spi, ...) ((spi)->cs_gpiod)
#endif

/* New in 6.3 */
#ifdef HOLTEK_LACKS_KVMEMDUP
#include <linux/slab.h>
#include <linux/string.h>

static inline void *kvmemdup(const void *from, size_t size, gfp_t gfp)
{
	void *copy = kvmalloc(size, gfp);

	return copy ? memcpy(copy, from, size) : NULL;
}
#endif

/* Before 6.6, an overlay has no base. */
#ifdef HOLTEK_LACKS_OVERLAY_BASE
#include <linux/of.h>
#define of_overlay_fdt_apply(fdt, size, id, ...) of_overlay_fdt_apply(fdt, size, id)
#endif

/* New in 6.6 */
#ifndef abs_diff
#define abs_diff(a, b) ({			\
	typeof(a) __a = (a), __b = (b);		\
	max(__a, __b) - min(__a, __b);		\
})
#endif

/* Before 6.3, an I2C driver's probe() also got the ID. */
#ifdef HOLTEK_HAVE_I2C_PROBE_ID
struct i2c_device_id;
#define holtek_i2c_probe(client) holtek_i2c_probe(client, const struct i2c_device_id *id)
#endif

/* Before 6.16, a binary file's callbacks get an attribute that is not const. */
#ifdef HOLTEK_LACKS_CONST_BIN_ATTRIBUTE
#define holtek_drop_const
#define binary_read(file, kobj, ...) binary_read(file, kobj, holtek_drop_##__VA_ARGS__)
#define binary_write(file, kobj, ...) binary_write(file, kobj, holtek_drop_##__VA_ARGS__)
#endif

/* Before 6.17, a GPIO controller's set() has no result. */
#ifdef HOLTEK_LACKS_GPIO_SET_RESULT
#define holtek_gpio_set(name, ...)		\
	name##_int(__VA_ARGS__);		\
	static void name(__VA_ARGS__)		\
	{					\
		name##_int(gc, line, value);	\
	}					\
	static int name##_int(__VA_ARGS__)

#define hsim_gpio_set(...) holtek_gpio_set(hsim_gpio_set, __VA_ARGS__)
#endif

/* New in 6.13 */
#ifdef HOLTEK_LACKS_HRTIMER_SETUP
#include <linux/hrtimer.h>

static inline void hrtimer_setup(struct hrtimer *timer,
				 enum hrtimer_restart (*function)(struct hrtimer *),
				 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#endif

/* Renamed in 6.17 */
#ifdef HOLTEK_LACKS_DFL_WQ
#define system_dfl_wq system_unbound_wq
#endif

/* Before 6.13, a namespace is a bare word. Before 6.5, the licence is a section's suffix. */
#ifdef HOLTEK_LACKS_STRING_NAMESPACE
#include <linux/module.h>
#undef EXPORT_SYMBOL_NS_GPL
#undef MODULE_IMPORT_NS
#ifdef HOLTEK_HAVE_GPL_SECTION
#define EXPORT_SYMBOL_NS_GPL(sym, ns) __EXPORT_SYMBOL(sym, "_gpl", ns)
#else
#define EXPORT_SYMBOL_NS_GPL(sym, ns) __EXPORT_SYMBOL(sym, "GPL", ns)
#endif
#define MODULE_IMPORT_NS(ns) MODULE_INFO(import_ns, ns)
#endif

#endif
