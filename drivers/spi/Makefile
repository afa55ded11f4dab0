# SPDX-License-Identifier: GPL-2.0-only
obj-$(CONFIG_SPI_HOLTEK_4WIRE) += spi-holtek-4wire.o
