// SPDX-License-Identifier: GPL-2.0-only
/* The controllers of spi-holtek-4wire, with chips on a simulated GPIO controller. */
#include <linux/platform_device.h>

#include "pin-host.h"

/* Software nodes find a GPIO controller by its label. */
const struct software_node pin_host_gpio = { "pins" };

KUNIT_DEFINE_ACTION_WRAPPER(remove_node, software_node_unregister, const struct software_node *);
KUNIT_DEFINE_ACTION_WRAPPER(remove_device, platform_device_unregister, struct platform_device *);

static void free_host(void *data)
{
	struct pin_host *host = data;
	struct hsim_breaches *breaches = board_alloc(host->test, sizeof(*breaches));

	for (unsigned int i = 0; i < host->nr_chips; i++) {
		struct hsim_chip *model = host->chips[i]->model;

		if (hsim_chip_breaches(model, breaches))
			KUNIT_FAIL(host->test, "%s has %u breaches: %s; %s", hsim_chip_name(model),
				   breaches->total, breaches->text[0], breaches->text[1]);
	}

	hsim_bus_destroy(host->bus);
}

static void add_node(struct kunit *test, const struct software_node *node)
{
	KUNIT_ASSERT_EQ(test, software_node_register(node), 0);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, remove_node, (void *)node), 0);
}

struct pin_host *pin_host_create(struct kunit *test)
{
	struct pin_host *host = board_alloc(test, sizeof(*host));

	if (!driver_find(PIN_HOST_DRIVER, &platform_bus_type))
		kunit_skip(test, PIN_HOST_DRIVER " is not loaded");

	host->test = test;
	host->bus = hsim_gpio_create(&(struct hsim_gpio_config){
		.name = pin_host_gpio.name, .hc164_data = SELECT_DATA, .hc164_clock = SELECT_CLOCK,
	});
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, host->bus);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, free_host, host), 0);
	add_node(test, &pin_host_gpio);

	return host;
}

const struct software_node *pin_host_node(struct pin_host *host, const struct software_node *parent,
					  const struct property_entry *properties,
					  unsigned int count, const char *missing)
{
	struct property_entry *kept = board_alloc(host->test, (count + 1) * sizeof(*kept));
	struct software_node *node = board_alloc(host->test, sizeof(*node));

	*node = SOFTWARE_NODE(NULL, kept, parent);
	for (unsigned int i = 0; i < count; i++)
		if (strcmp(properties[i].name, missing))
			*kept++ = properties[i];
	add_node(host->test, node);

	return node;
}

struct device *pin_host_device(struct pin_host *host, const char *name,
			       const struct software_node *node)
{
	struct platform_device *pdev = platform_device_register_full(&(struct platform_device_info){
		.name = name, .id = PLATFORM_DEVID_NONE, .fwnode = software_node_fwnode(node),
	});

	KUNIT_ASSERT_NOT_ERR_OR_NULL(host->test, pdev);
	KUNIT_ASSERT_EQ(host->test, kunit_add_action_or_reset(host->test, remove_device, pdev), 0);

	return &pdev->dev;
}

static int take_controller(struct device *dev, void *data)
{
	struct spi_controller **ctlr = data;

	*ctlr = container_of(dev, struct spi_controller, dev);

	return 1;
}

struct spi_controller *pin_host_controller(struct device *dev)
{
	struct spi_controller *ctlr = NULL;

	device_for_each_child(dev, &ctlr, take_controller);

	return ctlr;
}

struct board_chip *pin_host_add(struct pin_host *host, struct spi_controller *ctlr,
				const char *part_name, unsigned int line,
				struct spi_board_info info)
{
	const struct board_part *part = board_part(part_name);
	struct kunit *test = host->test;
	struct board_chip *chip = board_alloc(test, sizeof(*chip));
	char *name = board_alloc(test, NAME_MAX);
	struct spi_device *spi;

	KUNIT_ASSERT_NOT_NULL_MSG(test, ctlr, "%s", board_log(test));
	chip->test = test;
	chip->part = part;
	chip->config = (struct board_config){ part, .rows = part->width, .commons = part->height };
	chip->chips[chip->nr_chips++] = chip;
	chip->model = hsim_chip_create(host->bus, &(struct hsim_chip_config){
		.part = part->compatible, .address = line, .wr = WR, .data = DATA, .rd = RD,
		.seed = board_random(test, U32_MAX),
		.quirks = info.chip_select % 2 ? HSIM_QUIRK_ALL : 0,
	});
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, chip->model);
	host->chips[host->nr_chips++] = chip;

	/* No driver has this name, so the device stays unbound. */
	strscpy(info.modalias, "board");
	spi = spi_new_device(ctlr, &info);
	if (spi) {
		strscpy(spi->modalias, part->compatible);
		chip->dev = &spi->dev;
		snprintf(name, NAME_MAX, "%s-%s::display", part->compatible, dev_name(chip->dev));
		chip->name = name;
	}

	return chip;
}

struct board_chip *pin_host_start(struct pin_host *host, struct spi_controller *ctlr,
				  const char *part, unsigned int line, struct spi_board_info info)
{
	struct board_chip *chip = pin_host_add(host, ctlr, part, line, info);

	KUNIT_ASSERT_NOT_NULL(host->test, chip->dev);

	return board_up(chip);
}

u8 *pin_host_paint(struct board_chip *chip)
{
	u8 *frame = board_random_frame(chip);

	BOARD_STORE(chip, "frame", frame, board_frame_size(chip));
	BOARD_EXPECT_SHOWS(chip, frame);

	return frame;
}
