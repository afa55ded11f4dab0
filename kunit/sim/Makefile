# SPDX-License-Identifier: GPL-2.0-only
obj-$(CONFIG_HOLTEK_SIM) += holtek-sim.o
holtek-sim-y := bus.o chip.o debugfs.o declare.o frame.o gpio.o ht163x.o ht16d31.o ht16d35.o \
		i2c.o latch.o of.o pin-spi.o pins.o record.o silicon.o spi.o view.o wire.o
holtek-sim-$(CONFIG_OF_OVERLAY) += overlay.o

obj-$(CONFIG_HOLTEK_KUNIT_TEST) += holtek-sim-test.o
holtek-sim-test-y := $(addprefix tests/,breach-test.o bus-test.o chips-test.o \
		    datasheet-test.o latch-test.o quirk-test.o rig-test.o)
