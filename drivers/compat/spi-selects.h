/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Linux 6.8 to 6.17 refuse every device tree child of an SPI controller that has more
 * than SPI_CS_CNT_MAX selects, although that is the limit for one device. Only those
 * kernels have the macro. On them, we mark the children as populated, so that the core
 * skips them, and add their devices ourselves.
 */
#ifndef HOLTEK_COMPAT_SPI_SELECTS_H
#define HOLTEK_COMPAT_SPI_SELECTS_H

#include <linux/spi/spi.h>

#if defined(SPI_CS_CNT_MAX) && defined(CONFIG_OF) && defined(CONFIG_SPI_MASTER)
#include <linux/gpio/consumer.h>
#include <linux/of.h>
#include <linux/property.h>

/* The 4-wire controllers ignore the clock's mode, so spi-3wire is the only flag. */
static inline int holtek_spi_add_child(struct spi_controller *ctlr, struct device_node *node)
{
	struct spi_device *spi;
	u32 select;
	int ret;

	if (of_property_read_u32(node, "reg", &select) || select >= ctlr->num_chipselect)
		return -EINVAL;

	spi = spi_alloc_device(ctlr);
	if (!spi)
		return -ENOMEM;

	/* The core marks a device's unused selects with 0xff. */
	memset(spi->chip_select, 0xff, sizeof(spi->chip_select));
	spi_set_chipselect(spi, 0, select);
	spi->cs_index_mask = BIT(0);
	spi->mode |= of_property_read_bool(node, "spi-3wire") ? SPI_3WIRE : 0;
	of_property_read_u32(node, "spi-max-frequency", &spi->max_speed_hz);
	device_set_node(&spi->dev, of_fwnode_handle(of_node_get(node)));

	ret = of_alias_from_compatible(node, spi->modalias, sizeof(spi->modalias));
	if (!ret)
		ret = spi_add_device(spi);
	if (ret) {
		of_node_put(node);
		spi_dev_put(spi);
	}

	return ret;
}

static inline int holtek_spi_register_controller(struct device *dev, struct spi_controller *ctlr)
{
	struct device_node *node;
	int ret;

	if (ctlr->num_chipselect <= SPI_CS_CNT_MAX && gpiod_count(dev, "cs") <= SPI_CS_CNT_MAX)
		return devm_spi_register_controller(dev, ctlr);

	for_each_available_child_of_node(ctlr->dev.of_node, node)
		of_node_set_flag(node, OF_POPULATED);

	ret = devm_spi_register_controller(dev, ctlr);

	for_each_available_child_of_node(ctlr->dev.of_node, node) {
		if (ret) {
			of_node_clear_flag(node, OF_POPULATED);
		} else if (holtek_spi_add_child(ctlr, node)) {
			dev_warn(&ctlr->dev, "cannot create an SPI device for %pOF\n", node);
			of_node_clear_flag(node, OF_POPULATED);
		}
	}

	return ret;
}

#define devm_spi_register_controller holtek_spi_register_controller
#endif

#endif
