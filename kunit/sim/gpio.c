// SPDX-License-Identifier: GPL-2.0-only
/* A GPIO controller whose lines reach the chips' pins, a 74HC164, and buttons. */

#include <linux/delay.h>
#include <linux/export.h>
#include <linux/gpio/driver.h>
#include <linux/interrupt.h>
#include <linux/irq.h>
#include <linux/irq_sim.h>
#include <linux/module.h>

#include "model.h"
#include "pin-spi.h"

struct hsim_gpio {
	struct hsim_bus bus;
	struct hsim_gpio_config config;
	struct gpio_chip gc;
	struct irq_domain *irqs;
	u64 output, driven, pulled;	/* a bit for each line */
	u64 hc164;
	unsigned int preempt_us;
};

static struct hsim_gpio *to_hsim_gpio(struct hsim_bus *bus)
{
	return container_of(bus, struct hsim_gpio, bus);
}

/* A line has the level that the host drives, or else that of its pull resistor. */
static bool line_level(const struct hsim_gpio *sim, unsigned int line)
{
	if (line >= HSIM_GPIO_LINES)
		return sim->hc164 & BIT_ULL(line - HSIM_GPIO_LINES);

	return (sim->output & BIT_ULL(line) ? sim->driven : sim->pulled) & BIT_ULL(line);
}

static void line_changed(struct hsim_gpio *sim, unsigned int line)
{
	const struct hsim_gpio_config *config = &sim->config;
	bool high = line_level(sim, line);
	struct hsim_chip *chip;

	if (high && line == config->hc164_clock && line != config->hc164_data)
		sim->hc164 = sim->hc164 << 1 | line_level(sim, config->hc164_data);

	list_for_each_entry(chip, &sim->bus.chips, bus_node) {
		struct hsim_pins *pins = &chip->pins;

		pins->timed = !config->no_timing;
		hsim_pins_select(chip, !line_level(sim, chip->address), line_level(sim, pins->wr));
		if (line == pins->wr)
			hsim_pins_wr(chip, high, line_level(sim, pins->data));
		else if (pins->rd && line == pins->rd)
			hsim_pins_rd(chip, high, sim->output & BIT_ULL(pins->data));
	}
}

/* Returns whether the line changed. */
static bool change_line(struct hsim_gpio *sim, u64 *bits, unsigned int line, bool set)
{
	bool was;

	guard(hsim)();

	was = line_level(sim, line);
	*bits = (*bits & ~BIT_ULL(line)) | (u64)set << line;
	if (was == line_level(sim, line))
		return false;

	line_changed(sim, line);

	return true;
}

static int hsim_gpio_get(struct gpio_chip *gc, unsigned int line)
{
	struct hsim_gpio *sim = gpiochip_get_data(gc);
	struct hsim_chip *chip;
	bool level;

	guard(hsim)();

	level = line_level(sim, line);
	if (sim->output & BIT_ULL(line))
		return level;

	list_for_each_entry(chip, &sim->bus.chips, bus_node) {
		const struct hsim_pins *pins = &chip->pins;

		if (!pins->selected || (line != pins->data && (!pins->miso || line != pins->miso)))
			continue;
		if (chip->presence != HSIM_PRESENT)
			return chip->presence == HSIM_ABSENT_HIGH;
		if (pins->driving)
			return pins->out;
		level = line_level(sim, pins->data);
	}

	return level;
}

static int hsim_gpio_set(struct gpio_chip *gc, unsigned int line, int value)
{
	struct hsim_gpio *sim = gpiochip_get_data(gc);

	change_line(sim, &sim->driven, line, value);
	if (sim->preempt_us && line == sim->config.hc164_clock)
		fsleep(sim->preempt_us);

	return 0;
}

static int hsim_gpio_direction_output(struct gpio_chip *gc, unsigned int line, int value)
{
	struct hsim_gpio *sim = gpiochip_get_data(gc);

	change_line(sim, &sim->driven, line, value);
	change_line(sim, &sim->output, line, true);

	return 0;
}

static int hsim_gpio_direction_input(struct gpio_chip *gc, unsigned int line)
{
	struct hsim_gpio *sim = gpiochip_get_data(gc);

	change_line(sim, &sim->output, line, false);

	return 0;
}

static int hsim_gpio_get_direction(struct gpio_chip *gc, unsigned int line)
{
	struct hsim_gpio *sim = gpiochip_get_data(gc);

	guard(hsim)();

	return sim->output & BIT_ULL(line) ? GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

static int hsim_gpio_to_irq(struct gpio_chip *gc, unsigned int line)
{
	struct hsim_gpio *sim = gpiochip_get_data(gc);

	if (!IS_ENABLED(CONFIG_IRQ_SIM))
		return -ENXIO;

	return irq_create_mapping(sim->irqs, line) ?: -ENXIO;
}

int hsim_gpio_pull(struct hsim_bus *bus, unsigned int line, bool high)
{
	struct hsim_gpio *sim = to_hsim_gpio(bus);
	u32 edge = high ? IRQ_TYPE_EDGE_RISING : IRQ_TYPE_EDGE_FALLING;
	unsigned int irq;

	if (line >= HSIM_GPIO_LINES)
		return -ERANGE;

	if (!change_line(sim, &sim->pulled, line, high) || !IS_ENABLED(CONFIG_IRQ_SIM) ||
	    !sim->irqs)
		return 0;

	irq = irq_find_mapping(sim->irqs, line);
	if (irq && irq_get_trigger_type(irq) & edge)
		return irq_set_irqchip_state(irq, IRQCHIP_STATE_PENDING, true);

	return 0;
}
EXPORT_SYMBOL_GPL(hsim_gpio_pull);

u64 hsim_hc164_outputs(struct hsim_bus *bus)
{
	guard(hsim)();

	return to_hsim_gpio(bus)->hc164;
}
EXPORT_SYMBOL_GPL(hsim_hc164_outputs);

void hsim_hc164_upset(struct hsim_bus *bus, u64 outputs)
{
	struct hsim_gpio *sim = to_hsim_gpio(bus);

	guard(hsim)();

	sim->hc164 = outputs;
	line_changed(sim, HSIM_HC164(0));
}
EXPORT_SYMBOL_GPL(hsim_hc164_upset);

void hsim_hc164_preempt(struct hsim_bus *bus, unsigned int us)
{
	to_hsim_gpio(bus)->preempt_us = us;
}
EXPORT_SYMBOL_GPL(hsim_hc164_preempt);

struct hsim_bus *hsim_gpio_alloc(const struct hsim_gpio_config *config, struct device *parent)
{
	struct hsim_gpio *sim;
	struct hsim_bus *bus;

	if ((config->hc164_data | config->hc164_clock) >= HSIM_GPIO_LINES)
		return ERR_PTR(-EINVAL);

	bus = hsim_bus_alloc(sizeof(*sim), HSIM_BUS_GPIO, config->name, parent);
	if (IS_ERR(bus))
		return bus;

	sim = to_hsim_gpio(bus);
	sim->config = *config;
	sim->pulled = U64_MAX;
	sim->hc164 = U64_MAX;
	sim->gc = (struct gpio_chip){
		.label = bus->name,
		.parent = bus->parent,
		.owner = THIS_MODULE,
		.base = -1,
		.ngpio = HSIM_GPIO_LINES,
		.get = hsim_gpio_get,
		.set = hsim_gpio_set,
		.direction_output = hsim_gpio_direction_output,
		.direction_input = hsim_gpio_direction_input,
		.get_direction = hsim_gpio_get_direction,
		.to_irq = hsim_gpio_to_irq,
	};

	return bus;
}

static void remove_irqs(struct hsim_gpio *sim)
{
	if (!IS_ENABLED(CONFIG_IRQ_SIM))
		return;

	for (unsigned int line = 0; line < HSIM_GPIO_LINES; line++)
		irq_dispose_mapping(irq_find_mapping(sim->irqs, line));
	irq_domain_remove_sim(sim->irqs);
	sim->irqs = NULL;
}

static void hsim_gpio_unregister(struct hsim_bus *bus)
{
	gpiochip_remove(&to_hsim_gpio(bus)->gc);
	remove_irqs(to_hsim_gpio(bus));
}

int hsim_gpio_register(struct hsim_bus *bus)
{
	struct hsim_gpio *sim = to_hsim_gpio(bus);
	struct irq_domain *irqs;
	int ret;

	if (IS_ENABLED(CONFIG_IRQ_SIM)) {
		irqs = irq_domain_create_sim(NULL, HSIM_GPIO_LINES);
		if (IS_ERR(irqs))
			return PTR_ERR(irqs);
		sim->irqs = irqs;
	}

	ret = gpiochip_add_data(&sim->gc, sim);
	if (ret)
		remove_irqs(sim);
	else
		bus->unregister = hsim_gpio_unregister;

	return ret;
}

struct hsim_bus *hsim_gpio_create(const struct hsim_gpio_config *config)
{
	return hsim_bus_start(hsim_gpio_alloc(config, NULL), hsim_gpio_register);
}
EXPORT_SYMBOL_GPL(hsim_gpio_create);

struct gpio_chip *hsim_gpio_chip(struct hsim_bus *bus)
{
	return &to_hsim_gpio(bus)->gc;
}
EXPORT_SYMBOL_GPL(hsim_gpio_chip);
