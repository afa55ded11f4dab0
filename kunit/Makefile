# SPDX-License-Identifier: GPL-2.0-only
obj-$(CONFIG_HOLTEK_SIM) += sim/

obj-$(CONFIG_HOLTEK_KUNIT_TEST) += holtek-kunit.o
holtek-kunit-y := board.o board-files.o board-parts.o board-picture.o board-watch.o

# The suites
holtek-kunit-y += picture-test.o
holtek-kunit-y += text-test.o
