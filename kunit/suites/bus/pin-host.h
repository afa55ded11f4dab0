/* SPDX-License-Identifier: GPL-2.0-only */
/* The controllers of spi-holtek-4wire, with chips on a simulated GPIO controller. */
#ifndef HOLTEK_PIN_HOST_H
#define HOLTEK_PIN_HOST_H

#include <linux/gpio/machine.h>
#include <linux/gpio/property.h>
#include <linux/spi/spi.h>

#include "../../harness/board.h"
#include "../../sim/pin-spi.h"

#define PIN_HOST_DRIVER		"spi-holtek-4wire"
#define PIN_HOST_SELECTS	64

/* The GPIO controller's lines */
enum { WR = 1, DATA, RD, CS0, CS1, SELECT_CLOCK, SELECT_DATA };

extern const struct software_node pin_host_gpio;

#define PIN_HOST_LINE(name, line)	PROPERTY_ENTRY_GPIO(name, &pin_host_gpio, line, 0)

struct pin_host {
	struct kunit *test;
	struct hsim_bus *bus;
	struct board_chip *chips[PIN_HOST_SELECTS + 1];
	unsigned int nr_chips;
};

/* All that these functions make lasts until the test ends. A breach then fails it. */
struct pin_host *pin_host_create(struct kunit *test);
/* A node with @count properties, apart from any that is called @missing */
const struct software_node *pin_host_node(struct pin_host *host, const struct software_node *parent,
					  const struct property_entry *properties,
					  unsigned int count, const char *missing);
struct device *pin_host_device(struct pin_host *host, const char *name,
			       const struct software_node *node);
/* The SPI controller that the driver of @dev has registered, or NULL */
struct spi_controller *pin_host_controller(struct device *dev);

/*
 * A model whose CS is on @line, and its unbound device, which is NULL if @ctlr
 * refuses it. @info needs no modalias.
 */
struct board_chip *pin_host_add(struct pin_host *host, struct spi_controller *ctlr,
				const char *part, unsigned int line, struct spi_board_info info);
/* The same, bound */
struct board_chip *pin_host_start(struct pin_host *host, struct spi_controller *ctlr,
				  const char *part, unsigned int line, struct spi_board_info info);
/* Writes a random picture, expects the LEDs to show it, and returns it. */
u8 *pin_host_paint(struct board_chip *chip);

#endif
