# SPDX-License-Identifier: GPL-2.0-only
# What compat.h needs to know about the kernel, and the preprocessor cannot see.
# Stable kernels take many changes back, so a version number would not tell.

# $(call holtek-feature,NAME,HEADER,PATTERN): define NAME if the header matches.
holtek-feature = $(shell grep -Eq '$(3)' $(srctree)/include/linux/$(2) && echo -DHOLTEK_HAVE_$(1))

holtek-features := \
	$(call holtek-feature,I2C_PROBE_ID,i2c.h,\*probe..struct i2c_client .*i2c_device_id) \
	$(call holtek-feature,CONST_BIN_ATTRIBUTE,sysfs.h,\*read..struct file .*const struct bin_) \
	$(call holtek-feature,HRTIMER_INIT,hrtimer.h,void hrtimer_init\>)
