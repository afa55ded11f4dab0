// SPDX-License-Identifier: GPL-2.0-only
/* An SPI controller with 8-bit words. It judges timing from what a message asks for. */

#include <linux/export.h>
#include <linux/math64.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "model.h"

/* Between two messages, even the fastest host takes this long. */
#define MESSAGE_IDLE_NS	1000

struct hsim_spi {
	struct hsim_bus bus;
	struct hsim_spi_config config;
	struct spi_controller *ctlr;
	bool clock_high;		/* between messages */

	/* The rest belongs to the message under way, which the SPI core serialises. */
	struct spi_message *msg;
	struct spi_device *selected;
	struct hsim_chip *chip;		/* from the first transfer after CS fell */
	u32 speed_hz, period;
	unsigned int bytes, transfers;
	bool slipped, carry;		/* the chip is a bit ahead, and holds this one */
	u32 quiet;			/* ns since the last rising edge, or edge of CS */
	u32 idle;			/* ns for which CS was high */
	u64 ns;
};

static struct hsim_spi *to_hsim_spi(struct hsim_bus *bus)
{
	return container_of(bus, struct hsim_spi, bus);
}

static u32 delay_ns(struct spi_delay *delay, struct spi_transfer *xfer)
{
	return delay->value ? max(spi_delay_to_ns(delay, xfer), 0) : 0;
}

static bool is_empty(const struct spi_transfer *xfer)
{
	return !xfer->len || (!xfer->tx_buf && !xfer->rx_buf);
}

/* The core keeps transfers that are only a delay from the controller, so look for them. */
static u32 delays_before(struct spi_message *msg, struct spi_transfer *xfer)
{
	u32 ns = 0;

	list_for_each_entry_continue_reverse(xfer, &msg->transfers, transfer_list) {
		if (!is_empty(xfer) || xfer->cs_change)
			break;
		ns += delay_ns(&xfer->delay, xfer);
	}

	return ns;
}

static u32 delays_after(struct hsim_spi *sim, struct spi_transfer *xfer)
{
	struct spi_transfer *next;
	u32 ns = delay_ns(&xfer->delay, xfer);

	while (!list_is_last(&xfer->transfer_list, &sim->msg->transfers)) {
		if (xfer->cs_change) {
			sim->idle = delay_ns(&xfer->cs_change_delay, xfer);
			/* The core's default */
			if (!sim->idle && xfer->cs_change_delay.unit == SPI_DELAY_UNIT_USECS)
				sim->idle = 10 * NSEC_PER_USEC;
			sim->idle += delay_ns(&sim->selected->cs_inactive, NULL);
			break;
		}

		next = list_next_entry(xfer, transfer_list);
		if (!is_empty(next))
			break;
		xfer = next;
		ns += delay_ns(&xfer->delay, xfer);
	}

	return ns;
}

static void begin_frame(struct hsim_spi *sim, struct spi_device *spi, struct spi_transfer *xfer)
{
	struct hsim_chip *chip = sim->chip;
	u32 mode = spi->mode & SPI_MODE_X_MASK;

	hsim_frame_begin(chip, true);
	hsim_frame_command(chip);
	sim->bytes = 0;
	sim->transfers = 0;
	sim->slipped = false;
	sim->quiet = delay_ns(&spi->cs_setup, NULL) + delays_before(sim->msg, xfer);
	sim->ns = sim->quiet;

	if (mode != SPI_MODE_0 && mode != SPI_MODE_3)
		hsim_breach(chip, HSIM_BREACH_CLOCK, "mode %u changes data on the rising edge",
			    mode);
	hsim_check_time(chip, HSIM_BREACH_CS, "the idle time", sim->idle,
			chip->family->timing.idle);
	hsim_check_time(chip, HSIM_BREACH_CS, "the setup time", sim->quiet + sim->period / 2,
			chip->family->timing.setup);
}

/* The clock rises to its idle level with CS low, and the chip takes that for a bit. */
static void slip(struct hsim_spi *sim)
{
	struct hsim_chip *chip = sim->chip;

	hsim_breach(chip, HSIM_BREACH_CLOCK, "the clock rose to its idle level after CS fell");
	/* What the chip makes of the rest is not the sender's choice. */
	chip->frame.reported |= BIT(HSIM_BREACH_COMMAND) | BIT(HSIM_BREACH_ADDRESS);
	sim->slipped = true;
	sim->carry = false;
}

/* The chip's DIO reaches the host only on a bus that is wired for it. */
static u8 exchange(struct hsim_spi *sim, struct spi_device *spi, const u8 *tx)
{
	struct hsim_chip *chip = sim->chip;
	bool three_wire = spi->mode & SPI_3WIRE;
	u8 byte = tx ? *tx : three_wire ? 0xff : 0;

	if (chip->command.reading && !chip->command.ignored) {
		hsim_check_time(chip, HSIM_BREACH_CLOCK, "the clock period of a read", sim->period,
				chip->family->timing.read_period);
		if (three_wire && tx)
			hsim_breach(chip, HSIM_BREACH_BUS, "the host drives DIO during a read");
		byte = hsim_frame_read(chip);
		hsim_log_byte(chip, byte, true);
	} else if (sim->slipped) {
		hsim_frame_write(chip, sim->carry << 7 | byte >> 1);
		sim->carry = byte & 1;
	} else {
		hsim_frame_write(chip, byte);
	}

	if (chip->presence != HSIM_PRESENT)
		return chip->presence == HSIM_ABSENT_HIGH ? 0xff : 0;

	return three_wire || sim->config.miso_wired || chip->miso_wired ? byte : 0xff;
}

static int check_sizes(struct hsim_spi *sim, struct spi_transfer *xfer)
{
	const struct hsim_spi_config *config = &sim->config;

	if (config->max_transfer_size && xfer->len > config->max_transfer_size)
		hsim_breach(sim->chip, HSIM_BREACH_BUS, "a transfer has %u bytes, over %u",
			    xfer->len, config->max_transfer_size);
	else if (config->max_message_size && sim->msg->frame_length > config->max_message_size)
		hsim_breach(sim->chip, HSIM_BREACH_BUS, "a message has %u bytes, over %u",
			    sim->msg->frame_length, config->max_message_size);
	else if (!config->hidden_limit || sim->msg->frame_length <= config->hidden_limit)
		return 0;

	return -EMSGSIZE;
}

static void send_transfer(struct hsim_spi *sim, struct spi_device *spi, struct spi_transfer *xfer)
{
	struct hsim_chip *chip = sim->chip;
	const struct hsim_timing *timing = &chip->family->timing;
	const u8 *tx = xfer->tx_buf;
	u8 *rx = xfer->rx_buf;
	u32 between = sim->config.word_delay ? delay_ns(&xfer->word_delay, xfer) : 0;
	u32 after;
	u8 byte;

	hsim_check_buffer(chip, tx);
	hsim_check_buffer(chip, rx);
	hsim_check_time(chip, HSIM_BREACH_CLOCK, "the clock period", sim->period,
			timing->write_period);

	for (unsigned int i = 0; i < xfer->len; i++) {
		if (!hsim_frame_admit(chip)) {
			sim->msg->status = chip->frame.entry->error;
			return;
		}

		if (i) {
			sim->quiet += between;
			sim->ns += between;
		}
		if (sim->bytes++ && !chip->gapless)
			hsim_check_time(chip, HSIM_BREACH_GAP, "the gap between two bytes",
					sim->quiet, timing->gap);
		byte = exchange(sim, spi, tx ? &tx[i] : NULL);
		if (rx)
			rx[i] = byte;
		sim->quiet = sim->period / 2;
		sim->ns += 8ULL * sim->period;
	}

	after = delays_after(sim, xfer);
	sim->quiet += after;
	sim->ns += after;
}

static void run_transfer(struct hsim_spi *sim, struct spi_device *spi, struct spi_transfer *xfer)
{
	bool rises = sim->config.late_polarity && spi->mode & SPI_CPOL && !sim->clock_high;
	int ret;

	sim->clock_high = spi->mode & SPI_CPOL;

	if (xfer->speed_hz != sim->speed_hz) {
		sim->speed_hz = xfer->speed_hz;
		sim->period = NSEC_PER_SEC / xfer->speed_hz;
	}
	xfer->effective_speed_hz = xfer->speed_hz;

	guard(hsim)();

	if (!sim->chip) {
		if (sim->selected)
			sim->chip = hsim_bus_chip(&sim->bus, spi_get_chipselect(spi, 0));
		if (!sim->chip) {
			if (xfer->rx_buf)
				memset(xfer->rx_buf, 0xff, xfer->len);
			return;
		}
		begin_frame(sim, spi, xfer);
	}

	if (rises)
		slip(sim);
	sim->transfers++;
	sim->chip->counters.transfers++;

	ret = check_sizes(sim, xfer);
	if (ret) {
		sim->chip->frame.entry->error = ret;
		sim->msg->status = ret;
	} else {
		send_transfer(sim, spi, xfer);
	}
}

/* Errors go to the message: the core would log each one that is returned. */
static int hsim_spi_transfer_one(struct spi_controller *ctlr, struct spi_device *spi,
				 struct spi_transfer *xfer)
{
	struct hsim_spi *sim = spi_controller_get_devdata(ctlr);

	if (sim->msg->status != -EINPROGRESS)
		return 0;

	run_transfer(sim, spi, xfer);

	/* spi-pl022 reports an overrun with this flag, which the core reads and never clears. */
	if (sim->msg->status == -EIO)
		xfer->error |= SPI_TRANS_FAIL_IO;
	if (!(xfer->error & SPI_TRANS_FAIL_IO))
		return 0;

	spi_finalize_current_transfer(ctlr);

	return 1;
}

static void end_frame(struct hsim_spi *sim, struct spi_device *spi)
{
	struct hsim_chip *chip = sim->chip;
	u32 hold = delay_ns(&spi->cs_hold, NULL);
	int ret;

	guard(hsim)();

	if (!chip->frame.entry->error)
		hsim_check_time(chip, HSIM_BREACH_CS, "the hold time", sim->quiet + hold,
				chip->family->timing.hold);

	ret = hsim_frame_end(chip, 8 * sim->bytes, sim->ns + hold);
	if (ret && sim->msg)
		sim->msg->status = ret;
	sim->chip = NULL;
}

static void hsim_spi_set_cs(struct spi_device *spi, bool high)
{
	struct hsim_spi *sim = spi_controller_get_devdata(spi->controller);

	if (sim->chip && (!high || spi == sim->selected)) {
		end_frame(sim, sim->selected);
		if (sim->config.real_time)
			hsim_sleep_us(div_u64(sim->ns, NSEC_PER_USEC) +
				      sim->transfers * sim->config.transfer_us);
	}

	if (!high)
		sim->selected = spi;
	else if (spi == sim->selected)
		sim->selected = NULL;
}

/* A device may leave with its CS still low. */
static void hsim_spi_cleanup(struct spi_device *spi)
{
	guard(mutex)(&spi->controller->io_mutex);

	hsim_spi_set_cs(spi, true);
}

static int hsim_spi_prepare_message(struct spi_controller *ctlr, struct spi_message *msg)
{
	struct hsim_spi *sim = spi_controller_get_devdata(ctlr);

	hsim_bus_wait(&sim->bus);
	sim->msg = msg;
	sim->idle = MESSAGE_IDLE_NS;

	return 0;
}

static int hsim_spi_unprepare_message(struct spi_controller *ctlr, struct spi_message *msg)
{
	struct hsim_spi *sim = spi_controller_get_devdata(ctlr);

	sim->msg = NULL;

	return 0;
}

static size_t hsim_spi_max_transfer_size(struct spi_device *spi)
{
	struct hsim_spi *sim = spi_controller_get_devdata(spi->controller);

	return sim->config.max_transfer_size ?: SIZE_MAX;
}

static size_t hsim_spi_max_message_size(struct spi_device *spi)
{
	struct hsim_spi *sim = spi_controller_get_devdata(spi->controller);

	return sim->config.max_message_size ?: SIZE_MAX;
}

struct hsim_bus *hsim_spi_alloc(const struct hsim_spi_config *config, struct device *parent)
{
	struct hsim_bus *bus;

	bus = hsim_bus_alloc(sizeof(struct hsim_spi), HSIM_BUS_SPI, config->name, parent);
	if (!IS_ERR(bus))
		to_hsim_spi(bus)->config = *config;

	return bus;
}

static void hsim_spi_unregister(struct hsim_bus *bus)
{
	spi_unregister_controller(to_hsim_spi(bus)->ctlr);
}

int hsim_spi_register(struct hsim_bus *bus)
{
	struct hsim_spi *sim = to_hsim_spi(bus);
	struct spi_controller *ctlr;
	int ret;

	ret = hsim_bus_hang_on(bus, sim->config.upstream);
	if (ret)
		return ret;

	ctlr = __spi_alloc_controller(bus->parent, 0, false);
	if (!ctlr)
		return -ENOMEM;

	spi_controller_set_devdata(ctlr, sim);
	device_set_node(&ctlr->dev, dev_fwnode(bus->parent));
	ctlr->num_chipselect = HSIM_SPI_CHIP_SELECTS;
	ctlr->bits_per_word_mask = SPI_BPW_MASK(8);
	ctlr->min_speed_hz = sim->config.min_speed_hz;
	ctlr->max_speed_hz = 125000000;
	ctlr->mode_bits = SPI_CPOL | (sim->config.no_mode3 ? 0 : SPI_CPHA) |
			  (sim->config.three_wire ? SPI_3WIRE : 0);
	ctlr->prepare_message = hsim_spi_prepare_message;
	ctlr->unprepare_message = hsim_spi_unprepare_message;
	ctlr->set_cs = hsim_spi_set_cs;
	ctlr->transfer_one = hsim_spi_transfer_one;
	ctlr->cleanup = hsim_spi_cleanup;
	ctlr->max_transfer_size = hsim_spi_max_transfer_size;
	ctlr->max_message_size = hsim_spi_max_message_size;
	sim->ctlr = ctlr;

	ret = spi_register_controller(ctlr);
	if (ret)
		spi_controller_put(ctlr);
	else
		bus->unregister = hsim_spi_unregister;

	return ret;
}

struct hsim_bus *hsim_spi_create(const struct hsim_spi_config *config)
{
	return hsim_bus_start(hsim_spi_alloc(config, NULL), hsim_spi_register);
}
EXPORT_SYMBOL_GPL(hsim_spi_create);

struct spi_controller *hsim_spi_controller(struct hsim_bus *bus)
{
	return to_hsim_spi(bus)->ctlr;
}
EXPORT_SYMBOL_GPL(hsim_spi_controller);
