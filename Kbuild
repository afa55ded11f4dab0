# SPDX-License-Identifier: GPL-2.0-only
# The external build. A kernel tree uses Kconfig and the Makefiles below instead.

# No Kconfig runs for an external module, so its answers are worked out here.
holtek-buses := $(CONFIG_I2C)$(CONFIG_SPI_MASTER)
ifneq ($(and $(holtek-buses),$(CONFIG_LEDS_CLASS),$(CONFIG_REGMAP)),)
export CONFIG_HOLTEK_PANEL := m
export CONFIG_HOLTEK_HT1632 := $(if $(CONFIG_SPI_MASTER),m)
export CONFIG_HOLTEK_HT1635 := m
export CONFIG_HOLTEK_HT16D31 := m
export CONFIG_HOLTEK_HT16D35 := m
ifneq ($(and $(CONFIG_FB_DEFERRED_IO),$(CONFIG_FB_SYS_FOPS)$(CONFIG_FB_SYSMEM_FOPS)),)
export CONFIG_HOLTEK_PANEL_FB := y
subdir-ccflags-y += -DCONFIG_HOLTEK_PANEL_FB=1
endif
endif
export CONFIG_SPI_HOLTEK_4WIRE := $(and $(CONFIG_SPI_MASTER),$(CONFIG_GPIOLIB),m)

subdir-ccflags-y += -I$(src)/dts/include -include $(src)/drivers/compat/compat.h

obj-m += drivers/auxdisplay/holtek/ drivers/spi/

# HOLTEK_TESTS=1 adds the chip models and, if the kernel has KUnit, the suites.
ifeq ($(HOLTEK_TESTS),1)
export CONFIG_HOLTEK_SIM := m
export CONFIG_HOLTEK_KUNIT_TEST := $(if $(CONFIG_KUNIT),m)
obj-m += kunit/
endif
