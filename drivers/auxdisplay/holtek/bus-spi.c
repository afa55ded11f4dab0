// SPDX-License-Identifier: GPL-2.0-only
/* SPI messages within the chips' timing, on any controller with 8-bit words. */
#include <linux/minmax.h>
#include <linux/property.h>
#include <linux/time64.h>

#include "bus-spi.h"
#include "chip.h"

/* An answer takes up to 350 ns to settle. */
#define MAX_READ_HZ	1000000U

static struct spi_transfer *add_transfers(const struct holtek_spi *link, struct spi_message *msg,
					  struct spi_transfer *xfer, size_t len, bool read, u32 hz)
{
	for (size_t at = 0; at < len; at += link->chunk, xfer++) {
		xfer->tx_buf = read ? NULL : link->tx + at;
		xfer->rx_buf = read ? link->rx + at : NULL;
		xfer->len = min(link->chunk, len - at);
		xfer->speed_hz = hz;
		xfer->delay.value = link->delay_ns;
		xfer->delay.unit = SPI_DELAY_UNIT_NSECS;
		spi_message_add_tail(xfer, msg);
	}

	return xfer;
}

/* Send link->tx and then fill link->rx, with the chip selected throughout. */
int holtek_spi_transfer(struct holtek_spi *link, size_t tx_len, size_t rx_len)
{
	u32 hz = rx_len ? link->read_hz : link->spi->max_speed_hz;
	struct spi_transfer *xfer;
	struct spi_message msg;
	int ret;

	guard(mutex)(&link->pool->lock);
	spi_message_init(&msg);
	xfer = add_transfers(link, &msg, link->pool->transfers, tx_len, false, hz);
	add_transfers(link, &msg, xfer, rx_len, true, hz);

	ret = spi_sync(link->spi, &msg);

	/* regmap takes this one error as a request to try again another way. */
	return ret == -ENOTSUPP ? -EOPNOTSUPP : ret;
}

bool holtek_spi_host_is(struct spi_device *spi, const char *compatible)
{
	return device_property_match_string(&spi->controller->dev, "compatible", compatible) >= 0;
}

static void lengthen(struct spi_delay *delay, unsigned int ns)
{
	if (spi_delay_to_ns(delay, NULL) < (int)ns)
		*delay = (struct spi_delay){ .value = ns, .unit = SPI_DELAY_UNIT_NSECS };
}

static int configure(struct spi_device *spi, u32 max_hz, unsigned int cs_ns)
{
	struct spi_controller *ctlr = spi->controller;

	/*
	 * The datasheets draw mode 3, and mode 0 has the same sampling edge. spi-gpio
	 * raises the clock for mode 3 only after selecting the chip, which is one edge.
	 */
	spi->mode &= ~(SPI_MODE_X_MASK | SPI_LSB_FIRST);
	if ((ctlr->mode_bits & SPI_MODE_3) == SPI_MODE_3 && !holtek_spi_host_is(spi, "spi-gpio"))
		spi->mode |= SPI_MODE_3;

	spi->bits_per_word = 8;
	spi->max_speed_hz = min_not_zero(spi->max_speed_hz, max_hz);

	/* Controllers that time the chip select themselves differ in the units they take. */
	if (!ctlr->set_cs_timing) {
		lengthen(&spi->cs_setup, cs_ns);
		lengthen(&spi->cs_inactive, cs_ns);
	}

	return spi_setup(spi);
}

/**
 * holtek_spi_create() - Make a chip, with its regmap, for an SPI device.
 * @spi: The device.
 * @bus: The wire format. Its context is the link.
 * @cs_ns: Enough for the chip select's setup, hold and idle times.
 *
 * Return: The link, which lives as long as the binding, or an error pointer.
 */
struct holtek_spi *holtek_spi_create(struct spi_device *spi, const struct regmap_bus *bus,
				     unsigned int cs_ns)
{
	struct device *dev = &spi->dev;
	struct holtek_chip *chip;
	struct holtek_spi *link;
	unsigned int gap_ns;
	size_t max_bytes;
	int ret;

	chip = holtek_chip_alloc(dev, spi_get_device_match_data(spi));
	if (IS_ERR(chip))
		return ERR_CAST(chip);

	gap_ns = chip->family->spi_gap_ns;
	max_bytes = chip->family->max_write;

	ret = configure(spi, chip->family->spi_max_hz, cs_ns);
	if (ret)
		return ERR_PTR(dev_err_probe(dev, ret, "cannot set up SPI\n"));

	link = devm_kzalloc(dev, sizeof(*link), GFP_KERNEL);
	if (!link)
		return ERR_PTR(-ENOMEM);

	link->chip = chip;
	link->spi = spi;
	link->read_hz = min(spi->max_speed_hz, MAX_READ_HZ);
	link->delay_ns = max(gap_ns, cs_ns);
	link->max_bytes = min(spi_max_message_size(spi), max_bytes);
	link->chunk = clamp_t(size_t, spi_max_transfer_size(spi), 1, max_bytes);

	/*
	 * Unless half a clock is as long as the gap between bytes, each byte needs
	 * a transfer of its own: most controllers ignore word_delay.
	 */
	if (gap_ns > NSEC_PER_SEC / 2 / spi->max_speed_hz)
		link->chunk = 1;

	link->tx = devm_kzalloc(dev, max_bytes, GFP_KERNEL);
	link->rx = devm_kzalloc(dev, HOLTEK_MAX_READ, GFP_KERNEL);
	link->pool = holtek_spi_pool_get(spi, DIV_ROUND_UP(link->max_bytes, link->chunk) + 1);
	if (!link->tx || !link->rx || !link->pool)
		return ERR_PTR(-ENOMEM);

	ret = holtek_command_init(chip, bus, link);

	return ret ? ERR_PTR(ret) : link;
}

void holtek_spi_shutdown(struct spi_device *spi)
{
	struct holtek_chip *chip = spi_get_drvdata(spi);

	holtek_chip_shutdown(chip);
}
EXPORT_SYMBOL_GPL(holtek_spi_shutdown);
