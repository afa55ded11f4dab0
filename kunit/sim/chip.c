// SPDX-License-Identifier: GPL-2.0-only
/* Puts chips on a board, and injects the faults that are not the bus's. */

#include <linux/debugfs.h>
#include <linux/export.h>
#include <linux/moduleparam.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "model.h"

static const struct hsim_part hsim_parts[] = {
	{ "ht1632c", &hsim_ht1632, HSIM_4WIRE, 32, 16 },
	{ "ht1632d", &hsim_ht1632, HSIM_4WIRE, 32, 16 },
	{ "ht1632d-2", &hsim_ht1632, HSIM_4WIRE, 28, 8 },
	{ "ht1635a", &hsim_ht1635, HSIM_4WIRE, 44, 8 },
	{ "ht1635b", &hsim_ht1635, HSIM_I2C, 44, 8, 0x68, 0x6b },
	{ "ht1635c", &hsim_ht1635, HSIM_4WIRE, 44, 8 },
	{ "ht1635d", &hsim_ht1635, HSIM_I2C, 44, 8, 0x68, 0x6b },
	{ "ht16d31a", &hsim_ht16d31, HSIM_3WIRE, 8, 9 },
	{ "ht16d31b", &hsim_ht16d31, HSIM_I2C, 8, 9, 0x6c, 0x6f, 0x2e },
	{ "ht16d35a", &hsim_ht16d35, HSIM_3WIRE, 28, 8 },
	{ "ht16d35b", &hsim_ht16d35, HSIM_I2C, 28, 8, 0x68, 0x69 },
};

static unsigned int flipped_quirks;
module_param_named(quirks, flipped_quirks, hexint, 0644);
MODULE_PARM_DESC(quirks, "XORed into the quirks of each new chip");

u32 hsim_flipped_quirks(void)
{
	return READ_ONCE(flipped_quirks);
}
EXPORT_SYMBOL_GPL(hsim_flipped_quirks);

static const char *const rate_names[] = { "slowest", "typical", "fastest" };
static enum hsim_rate default_rate = HSIM_RATE_TYPICAL;

int hsim_parse_rate(const char *text, enum hsim_rate *rate)
{
	int index = sysfs_match_string(rate_names, text);

	if (index < 0)
		return index;

	WRITE_ONCE(*rate, HSIM_RATE_SLOWEST + index);

	return 0;
}

static int set_rate(const char *text, const struct kernel_param *param)
{
	return hsim_parse_rate(text, &default_rate);
}

static int get_rate(char *text, const struct kernel_param *param)
{
	return sprintf(text, "%s\n", rate_names[READ_ONCE(default_rate) - HSIM_RATE_SLOWEST]);
}

static const struct kernel_param_ops rate_ops = { .set = set_rate, .get = get_rate };
module_param_cb(rate, &rate_ops, NULL, 0644);
MODULE_PARM_DESC(rate, "Of each new chip's RC oscillator: slowest, typical or fastest");

const struct hsim_part *hsim_find_part(const char *name)
{
	for (unsigned int i = 0; name && i < ARRAY_SIZE(hsim_parts); i++)
		if (!strcmp(hsim_parts[i].name, name))
			return &hsim_parts[i];

	return NULL;
}

static bool hsim_chip_fits(const struct hsim_bus *bus, const struct hsim_part *part,
			   const struct hsim_chip_config *config)
{
	bool on_i2c = bus->type == HSIM_BUS_I2C, has_i2c = part->interface == HSIM_I2C;

	if (on_i2c != has_i2c || config->rows > part->rows || config->rate > HSIM_RATE_FASTEST)
		return false;

	switch (bus->type) {
	case HSIM_BUS_SPI:
		return config->address < HSIM_SPI_CHIP_SELECTS;
	case HSIM_BUS_I2C:
		return config->address >= part->first_address &&
		       config->address <= part->last_address;
	default:
		return config->address < HSIM_HC164(HSIM_HC164_OUTPUTS) &&
		       config->wr != config->data &&
		       (config->wr | config->data | config->rd | config->miso) < HSIM_GPIO_LINES;
	}
}

void hsim_chip_wire_leds(struct hsim_chip *chip, unsigned int rows, const u16 *wired)
{
	guard(hsim)();

	memset(chip->wired, 0, sizeof(chip->wired));
	for (unsigned int row = 0; row < (rows ?: chip->part->rows); row++)
		chip->wired[row] = wired ? wired[row] : U16_MAX;
}

static void hsim_chip_free(struct hsim_chip *chip)
{
	hsim_wire_put(chip->cascade);
	hsim_wire_put(chip->vdd);
	hsim_wire_put(chip->led);
	hsim_wire_put(chip->clock);
	kvfree(chip);
}

static bool hsim_chip_connect(struct hsim_wire **wire, const char *name)
{
	if (name)
		*wire = hsim_wire_get(name);

	return !name || *wire;
}

static int hsim_chip_add(struct hsim_chip *chip)
{
	guard(mutex)(&hsim_mutex);
	guard(hsim)();

	if (hsim_bus_chip(chip->bus, chip->address))
		return -EBUSY;

	list_add_tail(&chip->node, &hsim_chips);
	list_add_tail(&chip->bus_node, &chip->bus->chips);

	/* Whatever is on now has been on for long. */
	chip->now = ktime_get();
	hsim_reset(chip);
	hsim_follow_supplies(chip);
	if (chip->state.scrambled)
		hsim_reset(chip);
	chip->ready = 0;
	chip->counters.resets = 0;

	return 0;
}

struct hsim_chip *hsim_chip_create(struct hsim_bus *bus, const struct hsim_chip_config *config)
{
	const struct hsim_part *part = hsim_find_part(config->part);
	enum hsim_rate rate = config->rate ?: READ_ONCE(default_rate);
	struct hsim_chip *chip;
	int ret = -ENOMEM;

	if (!part || !hsim_chip_fits(bus, part, config))
		return ERR_PTR(-EINVAL);

	chip = kvzalloc(sizeof(*chip), GFP_KERNEL);
	if (!chip)
		return ERR_PTR(-ENOMEM);

	snprintf(chip->name, sizeof(chip->name), bus->type == HSIM_BUS_I2C ? "%s.%x" : "%s.%u",
		 bus->name, config->address);
	chip->bus = bus;
	chip->part = part;
	chip->family = part->family;
	chip->address = config->address;
	chip->quirks = config->quirks ^ hsim_flipped_quirks();
	chip->rc_hz = part->family->rc_hz[rate - HSIM_RATE_SLOWEST];
	chip->apart = config->apart;
	chip->rext_ohms = config->rext_ohms;
	chip->fixed_hz = config->clock_hz;
	chip->miso_wired = config->miso_wired;
	chip->gapless = config->gapless;
	chip->celsius = 25;
	chip->pins = (struct hsim_pins){
		.wr = config->wr, .data = config->data, .rd = config->rd, .miso = config->miso,
	};
	prandom_seed_state(&chip->noise, (u64)config->seed << 8 | config->address);
	hsim_chip_wire_leds(chip, config->rows, config->wired);

	if (hsim_chip_connect(&chip->cascade, config->cascade) &&
	    hsim_chip_connect(&chip->vdd, config->vdd) &&
	    hsim_chip_connect(&chip->led, part->family->led_supply ? config->led : NULL) &&
	    hsim_chip_connect(&chip->clock, config->clock))
		ret = hsim_chip_add(chip);
	if (ret) {
		hsim_chip_free(chip);
		return ERR_PTR(ret);
	}

	hsim_debugfs_add_chip(chip);

	return chip;
}
EXPORT_SYMBOL_GPL(hsim_chip_create);

void hsim_chip_destroy(struct hsim_chip *chip)
{
	debugfs_remove(chip->debugfs);

	scoped_guard(mutex, &hsim_mutex) {
		guard(hsim)();

		/* Its followers lose their clock. */
		chip->observer = NULL;
		hsim_advance(chip, ktime_get());
		hsim_reset(chip);
		list_del(&chip->node);
		list_del(&chip->bus_node);
	}

	hsim_chip_free(chip);
}

const char *hsim_chip_name(const struct hsim_chip *chip)
{
	return chip->name;
}
EXPORT_SYMBOL_GPL(hsim_chip_name);

void hsim_chip_set_quirks(struct hsim_chip *chip, u32 quirks)
{
	guard(hsim)();

	hsim_catch_up(chip);
	chip->quirks = quirks ^ hsim_flipped_quirks();
}
EXPORT_SYMBOL_GPL(hsim_chip_set_quirks);

void hsim_chip_set_presence(struct hsim_chip *chip, enum hsim_presence presence)
{
	guard(hsim)();

	chip->presence = presence;
	chip->excused |= presence != HSIM_PRESENT;
}
EXPORT_SYMBOL_GPL(hsim_chip_set_presence);

int hsim_chip_set_led(struct hsim_chip *chip, unsigned int row, unsigned int com,
		      enum hsim_led_fault fault)
{
	if (row >= chip->part->rows || com >= chip->part->commons)
		return -ERANGE;

	guard(hsim)();

	hsim_catch_up(chip);
	chip->open[row] &= ~BIT(com);
	chip->shorted[row] &= ~BIT(com);
	if (fault == HSIM_LED_OPEN)
		chip->open[row] |= BIT(com);
	else if (fault == HSIM_LED_SHORT)
		chip->shorted[row] |= BIT(com);

	return 0;
}
EXPORT_SYMBOL_GPL(hsim_chip_set_led);

void hsim_chip_set_temperature(struct hsim_chip *chip, int celsius)
{
	guard(hsim)();

	hsim_advance(chip, ktime_get());
	chip->celsius = celsius;
	hsim_settle(chip);
}
EXPORT_SYMBOL_GPL(hsim_chip_set_temperature);
