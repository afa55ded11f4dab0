// SPDX-License-Identifier: GPL-2.0-only
/*
 * Holtek's 4-wire bus on GPIOs. It is half-duplex SPI in mode 3, except that
 * writing and reading have a clock each: WR and RD.
 */
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/spi/spi.h>

#define MAX_WRITE_HZ	1000000
#define MAX_READ_HZ	500000U
#define MIN_HZ		1000
/* The chip select's idle time, which is longer than its setup time */
#define CS_NS		250

struct holtek_4wire {
	struct gpio_desc *wr;
	struct gpio_desc *rd;
	struct gpio_desc *data;
	bool reading;
};

static void pause_ns(unsigned int ns)
{
	if (ns <= NSEC_PER_USEC)
		ndelay(ns);
	else
		fsleep(DIV_ROUND_UP(ns, NSEC_PER_USEC));
}

/* The chip samples on the rising edge of WR, and answers from the falling edge of RD. */
static int clock_word(struct holtek_4wire *bus, unsigned int word, unsigned int bits,
		      unsigned int half_ns)
{
	struct gpio_desc *clock = bus->reading ? bus->rd : bus->wr;
	int answer = 0;

	while (bits--) {
		gpiod_set_value_cansleep(clock, 0);
		if (!bus->reading)
			gpiod_set_value_cansleep(bus->data, !!(word & BIT(bits)));
		pause_ns(half_ns);

		gpiod_set_value_cansleep(clock, 1);
		if (bus->reading) {
			int bit = gpiod_get_value_cansleep(bus->data);

			if (bit < 0)
				return bit;
			answer = answer << 1 | bit;
		}
		pause_ns(half_ns);
	}

	return answer;
}

static int set_direction(struct holtek_4wire *bus, bool reading)
{
	int ret;

	if (reading == bus->reading)
		return 0;

	ret = reading ? gpiod_direction_input(bus->data) : gpiod_direction_output(bus->data, 1);
	if (!ret)
		bus->reading = reading;

	return ret;
}

static int holtek_4wire_transfer_one(struct spi_controller *ctlr, struct spi_device *spi,
				     struct spi_transfer *xfer)
{
	struct holtek_4wire *bus = spi_controller_get_devdata(ctlr);
	unsigned int bits = xfer->bits_per_word, size = bits > 8 ? 2 : 1, half_ns;
	int ret;

	xfer->effective_speed_hz = xfer->rx_buf ? min(xfer->speed_hz, MAX_READ_HZ) : xfer->speed_hz;
	half_ns = DIV_ROUND_UP(NSEC_PER_SEC / 2, xfer->effective_speed_hz);

	ret = set_direction(bus, xfer->rx_buf);
	if (ret)
		return ret;

	ndelay(CS_NS);

	for (unsigned int at = 0; at < xfer->len; at += size) {
		unsigned int word = 0;

		if (xfer->tx_buf)
			word = size == 2 ? *(u16 *)(xfer->tx_buf + at) : *(u8 *)(xfer->tx_buf + at);

		ret = clock_word(bus, word, bits, half_ns);
		if (ret < 0)
			return ret;

		if (xfer->rx_buf && size == 2)
			*(u16 *)(xfer->rx_buf + at) = ret;
		else if (xfer->rx_buf)
			*(u8 *)(xfer->rx_buf + at) = ret;
	}

	return 0;
}

static int holtek_4wire_prepare_message(struct spi_controller *ctlr, struct spi_message *msg)
{
	ndelay(CS_NS);

	return 0;
}

static int holtek_4wire_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct spi_controller *ctlr;
	struct holtek_4wire *bus;

	ctlr = devm_spi_alloc_host(dev, sizeof(*bus));
	if (!ctlr)
		return -ENOMEM;

	bus = spi_controller_get_devdata(ctlr);

	bus->wr = devm_gpiod_get(dev, "wr", GPIOD_OUT_HIGH);
	if (IS_ERR(bus->wr))
		return dev_err_probe(dev, PTR_ERR(bus->wr), "cannot get wr-gpios\n");

	bus->rd = devm_gpiod_get_optional(dev, "rd", GPIOD_OUT_HIGH);
	if (IS_ERR(bus->rd))
		return dev_err_probe(dev, PTR_ERR(bus->rd), "cannot get rd-gpios\n");

	bus->data = devm_gpiod_get(dev, "data", GPIOD_OUT_HIGH);
	if (IS_ERR(bus->data))
		return dev_err_probe(dev, PTR_ERR(bus->data), "cannot get data-gpios\n");

	device_set_node(&ctlr->dev, dev_fwnode(dev));
	ctlr->bus_num = pdev->id;
	ctlr->use_gpio_descriptors = true;
	ctlr->mode_bits = SPI_MODE_3 | (bus->rd ? SPI_3WIRE : 0);
	ctlr->flags = SPI_CONTROLLER_HALF_DUPLEX | (bus->rd ? 0 : SPI_CONTROLLER_NO_RX);
	ctlr->bits_per_word_mask = SPI_BPW_RANGE_MASK(1, 16);
	ctlr->min_speed_hz = MIN_HZ;
	ctlr->max_speed_hz = MAX_WRITE_HZ;
	ctlr->prepare_message = holtek_4wire_prepare_message;
	ctlr->transfer_one = holtek_4wire_transfer_one;

	return devm_spi_register_controller(dev, ctlr);
}

static const struct of_device_id holtek_4wire_of_match[] = {
	{ .compatible = "holtek,4wire-gpio" },
	{ }
};
MODULE_DEVICE_TABLE(of, holtek_4wire_of_match);

static struct platform_driver holtek_4wire_driver = {
	.driver = {
		.name = "spi-holtek-4wire",
		.of_match_table = holtek_4wire_of_match,
	},
	.probe = holtek_4wire_probe,
};
module_platform_driver(holtek_4wire_driver);

MODULE_DESCRIPTION("Holtek 4-wire bus on GPIOs");
MODULE_AUTHOR("The holtek-led project");
MODULE_LICENSE("GPL");
