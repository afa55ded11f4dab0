# SPDX-License-Identifier: GPL-2.0-only
# What compat.h needs to know about the kernel, and the preprocessor cannot see.

# $(call holtek-feature,NAME,HEADER,PATTERN): define NAME if the header matches.
holtek-feature = $(shell grep -Eqs '$(3)' $(srctree)/include/linux/$(2) && echo -DHOLTEK_HAVE_$(1))

holtek-features := \
	$(call holtek-feature,I2C_PROBE_NEW,i2c.h,probe_new)
