# SPDX-License-Identifier: GPL-2.0-only
# What compat.h needs to know about the kernel, and the preprocessor cannot see.
# Stable kernels take many changes back, so a version number would not tell.

# $(call holtek-feature,NAME,HEADER,PATTERN): define NAME if the header matches.
holtek-feature = $(shell grep -Eq '$(3)' $(srctree)/include/linux/$(2) && echo -DHOLTEK_HAVE_$(1))

# $(call holtek-lack,NAME,HEADER,PATTERN): the same if it does not.
holtek-lack = $(if $(holtek-feature),,-DHOLTEK_LACKS_$(1))

holtek-features := \
	$(call holtek-feature,I2C_PROBE_ID,i2c.h,\*probe..struct i2c_client .*i2c_device_id) \
	$(call holtek-lack,CONST_BIN_ATTRIBUTE,sysfs.h,\*read..struct file .*const struct bin_) \
	$(call holtek-lack,STRING_NAMESPACE,module.h,MODULE_INFO.import_ns. ns) \
	$(call holtek-lack,HRTIMER_SETUP,hrtimer.h,void hrtimer_setup\>) \
	$(call holtek-feature,GPL_SECTION,export.h,"_gpl") \
	$(call holtek-lack,DFL_WQ,workqueue.h,system_dfl_wq) \
	$(call holtek-lack,GPIO_SET_RESULT,gpio/driver.h,int\s+..set..struct gpio_chip) \
	$(call holtek-lack,MIXED_MINMAX,minmax.h,signedness) \
	$(call holtek-lack,REGULATOR_DEVICE,regulator/driver.h,^regulator_register.struct device) \
	$(call holtek-lack,KVMEMDUP,string.h,kvmemdup) \
	$(call holtek-lack,OVERLAY_BASE,of.h,ovcs_id. .*struct device_node) \
	$(call holtek-lack,SPI_HOST,spi/spi.h,devm_spi_alloc_host) \
	$(call holtek-lack,CONTAINER_OF_CONST,container_of.h,container_of_const) \
	$(call holtek-lack,I2C_MATCH_DATA,i2c.h,i2c_get_match_data) \
	$(call holtek-lack,SPI_MATCH_DATA,spi/spi.h,spi_get_device_match_data) \
	$(call holtek-lack,SPI_CHIPSELECT,spi/spi.h,spi_get_chipselect)

# Without cleanup.h, the kernel also forbids the declaration that a guard is.
ifeq ($(wildcard $(srctree)/include/linux/cleanup.h),)
holtek-features += -DHOLTEK_LACKS_GUARD -Wno-declaration-after-statement
endif

# See choose_callback() in led.c.
ifneq ($(call holtek-lack,NOSLEEP,leds.h,led_blink_set_nosleep)$(call \
	holtek-feature,LED_WQ,leds.h,struct workqueue_struct),)
holtek-features += -DHOLTEK_LEDS_MUST_NOT_BLOCK=1
endif
