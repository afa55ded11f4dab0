# SPDX-License-Identifier: GPL-2.0-only
obj-$(CONFIG_HOLTEK_SIM) += sim/
obj-$(CONFIG_HOLTEK_KUNIT_TEST) += holtek-text-test.o
holtek-text-test-y := text-test.o
