/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Lets source that is written for Linux 6.12 build on other kernels. The Makefile
 * beside this file finds the HOLTEK_HAVE_* features.
 *
 * Where a callback's type differs, a macro with its name rewrites the prototype.
 * A cast would build too, but control-flow integrity would refuse the call.
 */
#ifndef HOLTEK_COMPAT_H
#define HOLTEK_COMPAT_H

#include <linux/math.h>
#include <linux/minmax.h>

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

/* Since 6.16, a binary file's callbacks get a const attribute. */
#ifdef HOLTEK_HAVE_CONST_BIN_ATTRIBUTE
#define binary_read(file, kobj, ...) binary_read(file, kobj, const __VA_ARGS__)
#define binary_write(file, kobj, ...) binary_write(file, kobj, const __VA_ARGS__)
#endif

/* Since 6.15 there is only hrtimer_setup(), which wants a function at once. */
#ifndef HOLTEK_HAVE_HRTIMER_INIT
#include <linux/hrtimer.h>

static inline enum hrtimer_restart holtek_no_function(struct hrtimer *timer)
{
	return HRTIMER_NORESTART;
}

#define hrtimer_init(timer, clock, mode) hrtimer_setup(timer, holtek_no_function, clock, mode)
#endif

#endif
