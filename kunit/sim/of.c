// SPDX-License-Identifier: GPL-2.0-only
/* Buses, supplies and chips from the device tree. */

#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "model.h"
#include "pin-spi.h"

#define NO_LED	0xffffffff

static const char *node_name(const struct device_node *node)
{
	const char *name = kbasename(of_node_full_name(node));

	of_property_read_string(node, "label", &name);

	return name;
}

static u32 node_u32(const struct device_node *node, const char *property, u32 value)
{
	of_property_read_u32(node, property, &value);

	return value;
}

static const struct hsim_part *node_part(const struct device_node *node)
{
	const struct hsim_part *part;
	const char *compatible;
	struct property *prop;

	of_property_for_each_string(node, "compatible", prop, compatible) {
		part = strstarts(compatible, "holtek,") ? hsim_find_part(compatible + 7) : NULL;
		if (part)
			return part;
	}

	return NULL;
}

/* The name lasts as long as the node, which the chip's own node keeps in the tree. */
static const char *node_supply(const struct device_node *node, const char *property)
{
	struct device_node *supply = of_parse_phandle(node, property, 0);
	const char *name = NULL;

	if (supply && of_device_is_compatible(supply, "holtek,sim-supply"))
		name = node_name(supply);
	of_node_put(supply);

	return name;
}

static u32 node_clock(const struct hsim_part *part, const struct device_node *node)
{
	struct device_node *clock = of_parse_phandle(node, "clocks", 0);
	u32 hz = clock ? node_u32(clock, "clock-frequency", part->family->rc_hz[1]) : 0;

	of_node_put(clock);

	return hz;
}

static bool lists_tile(const struct device_node *head, const struct device_node *node)
{
	u32 phandle;

	for (int i = 0; !of_property_read_u32_index(head, "holtek,tiles", i, &phandle); i++)
		if (phandle == node->phandle)
			return true;

	return false;
}

/* Leaders and followers share wires with the rest of their panel, or else of their bus. */
static const char *node_cascade(struct hsim_bus *bus, const struct device_node *node,
				char *name, size_t size)
{
	struct device_node *head;
	const char *role;

	if (of_property_read_string(node, "holtek,cascade", &role) || !strcmp(role, "standalone"))
		return NULL;

	for_each_node_with_property(head, "holtek,tiles") {
		if (head == node || lists_tile(head, node)) {
			snprintf(name, size, "%pOF", head);
			of_node_put(head);
			return name;
		}
	}

	return bus->name;
}

/* A description that cannot be right is the driver's to refuse: here it leaves all wired. */
static void node_wire_leds(struct hsim_chip *chip, const struct device_node *node)
{
	u32 commons = node_u32(node, "holtek,commons", chip->part->commons == 9 ? 9 : 8);
	int cells = of_property_count_u32_elems(node, "holtek,led-map");
	u32 rows = node_u32(node, "holtek,rows", 0), cell;
	u16 wired[HSIM_MAX_ROWS] = {};

	if (cells <= 0) {
		if (rows && rows <= chip->part->rows)
			hsim_chip_wire_leds(chip, rows, NULL);
		return;
	}

	if (!commons || commons > HSIM_MAX_COMS || cells > chip->part->rows * commons)
		return;

	for (int i = 0; !of_property_read_u32_index(node, "holtek,led-map", i, &cell); i++)
		if (cell != NO_LED)
			wired[i / commons] |= BIT(i % commons);
	hsim_chip_wire_leds(chip, 0, wired);
}

static struct hsim_chip *find_chip(struct hsim_bus *bus, unsigned int address)
{
	guard(mutex)(&hsim_mutex);

	return hsim_bus_chip(bus, address);
}

/* A chip outlives its device, so that what it shows afterwards can be seen. */
static int add_child(struct hsim_bus *bus, const struct device_node *node)
{
	const struct hsim_part *part = node_part(node);
	struct hsim_chip_config config = {};
	struct hsim_chip *chip;
	char cascade[96];

	if (!part || of_property_read_u32(node, "reg", &config.address))
		return 0;

	chip = find_chip(bus, config.address);
	if (!chip || chip->from_node) {
		if (chip)
			hsim_chip_destroy(chip);

		config.part = part->name;
		config.vdd = node_supply(node, "vdd-supply");
		config.led = node_supply(node, "led-supply");
		config.clock_hz = node_clock(part, node);
		config.cascade = node_cascade(bus, node, cascade, sizeof(cascade));
		config.apart = config.cascade == bus->name;
		config.rext_ohms = node_u32(node, "holtek,rext-ohms", 0);
		chip = hsim_chip_create(bus, &config);
		if (IS_ERR(chip))
			return PTR_ERR(chip);
		chip->from_node = true;
	}

	chip->miso_wired = of_property_read_bool(node, "holtek,miso-wired");
	/* Where the controller can make the gap, holtek,gapless only says that it does. */
	chip->gapless = of_property_read_bool(node, "holtek,gapless") &&
			!of_property_read_bool(bus->parent->of_node, "holtek,sim-word-delay");
	node_wire_leds(chip, node);

	return 0;
}

/* Runs before a new device can probe, whether it came with the bus or with an overlay. */
static int hsim_device_event(struct notifier_block *notifier, unsigned long action, void *data)
{
	struct hsim_bus *bus = container_of(notifier, struct hsim_bus, notifier);
	struct device *dev = data;
	int ret;

	if (action != BUS_NOTIFY_ADD_DEVICE || !dev->of_node || !dev->parent ||
	    dev->parent->parent != bus->parent)
		return NOTIFY_DONE;

	ret = add_child(bus, dev->of_node);
	if (ret)
		dev_info(bus->parent, "no model for %pOF: %pe\n", dev->of_node, ERR_PTR(ret));

	return NOTIFY_OK;
}

static void hsim_release_bus(void *bus)
{
	hsim_bus_destroy(bus);
}

static void hsim_release_notifier(void *data)
{
	struct hsim_bus *bus = data;

	bus_unregister_notifier(bus->type == HSIM_BUS_SPI ? &spi_bus_type : &i2c_bus_type,
				&bus->notifier);
}

static int hsim_probe_bus(struct device *dev, struct hsim_bus *bus,
			  int (*start)(struct hsim_bus *bus))
{
	struct property *prop;
	const char *text;
	int ret;

	if (IS_ERR(bus))
		return PTR_ERR(bus);

	ret = devm_add_action_or_reset(dev, hsim_release_bus, bus);
	if (ret)
		return ret;

	of_property_for_each_string(dev->of_node, "holtek,sim-chips", prop, text) {
		ret = hsim_chip_declare(bus, text);
		if (ret)
			return dev_err_probe(dev, ret, "holtek,sim-chips: bad \"%s\"\n", text);
	}

	if (bus->type != HSIM_BUS_GPIO) {
		bus->notifier.notifier_call = hsim_device_event;
		ret = bus_register_notifier(bus->type == HSIM_BUS_SPI ? &spi_bus_type :
					    &i2c_bus_type, &bus->notifier);
		if (!ret)
			ret = devm_add_action_or_reset(dev, hsim_release_notifier, bus);
	}

	return ret ?: start(bus);
}

static int hsim_probe_spi(struct device *dev, const struct device_node *node)
{
	const struct hsim_spi_config config = {
		.name = node_name(node),
		.miso_wired = of_property_read_bool(node, "holtek,sim-miso-wired"),
		.three_wire = !of_property_read_bool(node, "holtek,sim-no-3wire"),
		.no_mode3 = of_property_read_bool(node, "holtek,sim-no-mode3"),
		.real_time = of_property_read_bool(node, "holtek,sim-real-time"),
		.transfer_us = node_u32(node, "holtek,sim-transfer-us", 0),
		.word_delay = of_property_read_bool(node, "holtek,sim-word-delay"),
		.late_polarity = of_property_read_bool(node, "holtek,sim-late-polarity"),
		.min_speed_hz = node_u32(node, "holtek,sim-min-speed-hz", 0),
		.max_transfer_size = node_u32(node, "holtek,sim-max-transfer-size", 0),
		.max_message_size = node_u32(node, "holtek,sim-max-message-size", 0),
		.hidden_limit = node_u32(node, "holtek,sim-hidden-limit", 0),
	};

	return hsim_probe_bus(dev, hsim_spi_alloc(&config, dev), hsim_spi_register);
}

static int hsim_probe_i2c(struct device *dev, const struct device_node *node)
{
	const struct i2c_adapter_quirks quirks = {
		.max_write_len = node_u32(node, "holtek,sim-max-write-length", 0),
		.max_read_len = node_u32(node, "holtek,sim-max-read-length", 0),
	};
	const struct hsim_i2c_config config = {
		.name = node_name(node),
		.smbus_only = of_property_read_bool(node, "holtek,sim-smbus-only"),
		.real_time = of_property_read_bool(node, "holtek,sim-real-time"),
		.transfer_us = node_u32(node, "holtek,sim-transfer-us", 0),
		.frequency = node_u32(node, "clock-frequency", 0),
		.hidden_limit = node_u32(node, "holtek,sim-hidden-limit", 0),
		.quirks = quirks.max_write_len || quirks.max_read_len ? &quirks : NULL,
	};

	return hsim_probe_bus(dev, hsim_i2c_alloc(&config, dev), hsim_i2c_register);
}

static int hsim_probe_gpio(struct device *dev, const struct device_node *node)
{
	struct hsim_gpio_config config = {
		.name = node_name(node),
		.no_timing = of_property_read_bool(node, "holtek,sim-no-timing"),
	};
	u32 lines[2];

	if (!of_property_read_u32_array(node, "holtek,sim-74hc164", lines, 2)) {
		config.hc164_data = min_t(u32, lines[0], U8_MAX);
		config.hc164_clock = min_t(u32, lines[1], U8_MAX);
	}

	return hsim_probe_bus(dev, hsim_gpio_alloc(&config, dev), hsim_gpio_register);
}

static int hsim_probe_pin_spi(struct device *dev, const struct device_node *node)
{
	return PTR_ERR_OR_ZERO(hsim_pin_spi_register(dev));
}

static void hsim_release_supply(void *supply)
{
	hsim_supply_destroy(supply);
}

static int hsim_probe_supply(struct device *dev, const struct device_node *node)
{
	struct hsim_supply *supply = hsim_supply_from_node(dev, node_name(node));

	if (IS_ERR(supply))
		return PTR_ERR(supply);

	return devm_add_action_or_reset(dev, hsim_release_supply, supply);
}

static int hsim_probe(struct platform_device *pdev)
{
	int (*probe)(struct device *dev, const struct device_node *node);

	probe = device_get_match_data(&pdev->dev);

	return probe ? probe(&pdev->dev, pdev->dev.of_node) : -ENODEV;
}

static const struct of_device_id hsim_of_match[] = {
	{ .compatible = "holtek,sim-spi", .data = hsim_probe_spi },
	{ .compatible = "holtek,sim-i2c", .data = hsim_probe_i2c },
	{ .compatible = "holtek,sim-gpio", .data = hsim_probe_gpio },
	{ .compatible = "holtek,sim-pin-spi", .data = hsim_probe_pin_spi },
	{ .compatible = "holtek,sim-supply", .data = hsim_probe_supply },
	{ }
};
MODULE_DEVICE_TABLE(of, hsim_of_match);

static struct platform_driver hsim_driver = {
	.probe = hsim_probe,
	.driver = {
		.name = "holtek-sim-of",
		.of_match_table = hsim_of_match,
	},
};

int hsim_of_init(void)
{
	return platform_driver_register(&hsim_driver);
}

void hsim_of_exit(void)
{
	platform_driver_unregister(&hsim_driver);
}
