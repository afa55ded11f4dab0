# SPDX-License-Identifier: GPL-2.0-only
# The external build. A kernel tree uses Kconfig and the Makefiles below instead.

# No Kconfig runs for an external module, so its answers are worked out here.
# Nor can it select anything: what Kconfig would select must be there already.
holtek-lacks := $(strip \
	$(if $(CONFIG_I2C)$(CONFIG_SPI_MASTER),,CONFIG_I2C/CONFIG_SPI_MASTER) \
	$(if $(CONFIG_LEDS_CLASS),,CONFIG_LEDS_CLASS) \
	$(if $(CONFIG_BITREVERSE)$(CONFIG_HAVE_ARCH_BITREVERSE),,CONFIG_BITREVERSE) \
	$(if $(CONFIG_REGMAP),,CONFIG_REGMAP))

holtek-panel := $(if $(holtek-lacks),,m)
holtek-fb := $(and $(CONFIG_FB_DEFERRED_IO),$(CONFIG_FB_SYS_FOPS)$(CONFIG_FB_SYSMEM_FOPS), \
	$(if $(CONFIG_FB_CORE),$(CONFIG_FB_DEVICE),y))

export CONFIG_HOLTEK_PANEL := $(holtek-panel)
export CONFIG_HOLTEK_PANEL_FB := $(and $(holtek-panel),$(holtek-fb))
export CONFIG_HOLTEK_HT1632 := $(and $(CONFIG_SPI_MASTER),$(holtek-panel))
export CONFIG_HOLTEK_HT1635 := $(holtek-panel)
export CONFIG_HOLTEK_HT16D31 := $(holtek-panel)
export CONFIG_HOLTEK_HT16D35 := $(holtek-panel)
export CONFIG_SPI_HOLTEK_4WIRE := $(and $(CONFIG_SPI_MASTER),$(CONFIG_GPIOLIB),m)

# "make clean" reads this file with no configuration at all.
ifneq ($(and $(CONFIG_MODULES),$(holtek-lacks)),)
holtek-why := no panel driver can be built, as this kernel lacks: $(holtek-lacks)
$(if $(CONFIG_SPI_HOLTEK_4WIRE),$(warning $(holtek-why)),$(error $(holtek-why)))
endif

include $(src)/drivers/compat/Makefile

subdir-ccflags-y += -I$(src)/dts/include $(holtek-compat)
subdir-ccflags-y += $(if $(CONFIG_HOLTEK_PANEL_FB),-DCONFIG_HOLTEK_PANEL_FB=1)

obj-m += drivers/auxdisplay/holtek/ drivers/spi/

# HOLTEK_TESTS=1 adds the chip models and, if the kernel has KUnit, the suites.
ifeq ($(HOLTEK_TESTS),1)
export CONFIG_HOLTEK_SIM := m
export CONFIG_HOLTEK_KUNIT_TEST := $(if $(CONFIG_KUNIT),m)
obj-m += kunit/
endif
