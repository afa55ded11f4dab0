// SPDX-License-Identifier: GPL-2.0-only
/* Pack LEDs into a chip's RAM, and send the cells that the chip does not hold yet. */
#include <linux/log2.h>
#include <linux/string.h>

#include "chip.h"
#include "command.h"
#include "ram.h"

/* A limit on bursts is believed only after this many trials in a row confirm it. */
#define LIMIT_TRIALS	3

/* Sets up @pages pages, from @ram on. */
int holtek_ram_init(struct holtek_chip *chip, struct holtek_ram *ram,
		    const struct holtek_layout *layout, unsigned int pages)
{
	u8 *held = devm_kcalloc(chip->dev, pages, layout->cells, GFP_KERNEL);

	if (!held)
		return -ENOMEM;

	for (unsigned int page = 0; page < pages; page++)
		ram[page] = (struct holtek_ram){
			.layout = *layout,
			.page = page,
			.held = held + page * layout->cells,
		};

	return 0;
}
EXPORT_SYMBOL_NS_GPL(holtek_ram_init, "HOLTEK_PANEL");

/* Sends @words words of @cells from @cell on, wrapping at the end as the chip's address does. */
static int send_burst(struct holtek_chip *chip, const struct holtek_layout *layout,
		      const u8 *cells, unsigned int cell, unsigned int words)
{
	unsigned int address = cell;
	u8 *data = chip->scratch.burst;
	int ret;

	if (layout->line)
		address = cell / layout->line * layout->line_step + cell % layout->line;

	if (layout->nibbles) {
		for (unsigned int i = 0; i < words; i++, cell += 2)
			data[i] = cells[cell % layout->cells] << 4 |
				  cells[(cell + 1) % layout->cells];
	} else {
		unsigned int head = min(words, layout->cells - cell);

		memcpy(data, cells + cell, head);
		memcpy(data + head, cells, words - head);
	}

	ret = holtek_send(chip, HOLTEK_RAM(layout->opcode, address), data, words);
	if (!ret && words > chip->proven_words)
		chip->proven_words = words;

	return ret;
}

/* How controllers turn down a transaction that is too long for them */
static bool is_refusal(int error)
{
	return error == -EINVAL || error == -EMSGSIZE || error == -E2BIG || error == -EOPNOTSUPP;
}

/*
 * Some bridges, such as the CP2112, refuse long writes and declare no limit.
 * After a burst of @refused words was turned down, find the limit by sending
 * shorter pieces of that burst. If it was a passing error, change nothing.
 */
static void find_limit(struct holtek_chip *chip, const struct holtek_layout *layout,
		       const u8 *cells, unsigned int cell, unsigned int refused)
{
	/* The shortest limit to consider. min_write counts a header of two bytes. */
	unsigned int works = max3(chip->family->min_write - 2, 1U, chip->proven_words);

	if (refused <= works)
		return;

	while (refused - works > 1) {
		unsigned int words = (works + refused) / 2;
		int ret = send_burst(chip, layout, cells, cell, words);

		if (!ret)
			works = words;
		else if (is_refusal(ret))
			refused = words;
		else
			return;
	}

	for (unsigned int i = 0; i < LIMIT_TRIALS; i++)
		if (send_burst(chip, layout, cells, cell, works) ||
		    !is_refusal(send_burst(chip, layout, cells, cell, refused)))
			return;

	chip->cost.max_words = works;
	dev_info(chip->dev, "the bus refuses long writes, so RAM goes in bursts of %u bytes\n",
		 works);
}

static int send_changes(struct holtek_chip *chip, const struct holtek_ram *ram, const u8 *cells,
			bool known)
{
	const struct holtek_layout *layout = &ram->layout;
	unsigned int span = layout->line_bursts ? layout->line : layout->cells;
	struct holtek_plan *plan = &chip->scratch.plan;
	struct holtek_cost cost = chip->cost;
	bool *changed = chip->scratch.changed;
	int ret;

	cost.cells_per_word = layout->nibbles ? 2 : 1;
	for (unsigned int i = 0; i < layout->cells; i++)
		changed[i] = !known || layout->whole || cells[i] != ram->held[i];

	for (unsigned int base = 0; base < layout->cells; base += span) {
		holtek_plan(plan, &cost, changed + base, span, !layout->line_bursts);

		for (unsigned int i = 0; i < plan->nr_bursts; i++) {
			unsigned int cell = base + plan->bursts[i].cell;
			unsigned int words = plan->bursts[i].words;

			ret = send_burst(chip, layout, cells, cell, words);
			if (is_refusal(ret))
				find_limit(chip, layout, cells, cell, words);
			if (ret)
				return ret;
		}
	}

	return 0;
}

/* Make a RAM hold @cells. */
int holtek_ram_write(struct holtek_chip *chip, struct holtek_ram *ram, const u8 *cells)
{
	const struct holtek_layout *layout = &ram->layout;
	unsigned int max_words = chip->cost.max_words;
	bool known = ram->epoch == chip->epoch;
	int ret;

	if (known && !memcmp(ram->held, cells, layout->cells))
		return 0;

	if (layout->page_opcode) {
		ret = holtek_write(chip, layout->page_opcode, ram->page);
		if (ret)
			return ret;
	}

	/* If a burst fails, the RAM's contents are unknown. */
	ram->epoch = 0;
	ret = send_changes(chip, ram, cells, known);
	/* The bus turned out to have a limit, so plan again. */
	if (chip->cost.max_words < max_words)
		ret = send_changes(chip, ram, cells, false);
	if (ret)
		return ret;

	memcpy(ram->held, cells, layout->cells);
	ram->epoch = chip->epoch;
	return 0;
}
EXPORT_SYMBOL_NS_GPL(holtek_ram_write, "HOLTEK_PANEL");

/*
 * Pack chip->scratch.leds, a byte for each LED, into the RAM's cells, and send the changes.
 * An LED gets the top bits of its byte, and bits without an LED are 0.
 */
static int write_leds(struct holtek_chip *chip, struct holtek_ram *ram)
{
	const struct holtek_layout layout = ram->layout;
	const unsigned int rows = chip->rows, commons = chip->commons;
	const unsigned int cell_shift = layout.nibbles ? ilog2(4) : ilog2(8);
	const u8 *led = chip->scratch.leds;
	u8 *cells = chip->scratch.cells;

	memset(cells, 0, layout.cells);
	for (unsigned int row = 0; row < rows; row++) {
		unsigned int ram_row = row < chip->part->gap_row ? row : row + chip->part->gap;

		for (unsigned int com = 0; com < commons; com++, led++) {
			unsigned int bit = ram_row * layout.row_step + com * layout.com_step;
			unsigned int level = *led >> (8 - layout.depth);

			bit ^= layout.flip;
			cells[bit >> cell_shift] |= level << (bit & (BIT(cell_shift) - 1));
		}
	}

	return holtek_ram_write(chip, ram, cells);
}

int holtek_ram_picture(struct holtek_chip *chip, struct holtek_ram *ram,
		       const struct holtek_scene *scene)
{
	holtek_tile_gather(&chip->tile, scene->picture, scene->channels, chip->scratch.leds);

	return write_leds(chip, ram);
}
EXPORT_SYMBOL_NS_GPL(holtek_ram_picture, "HOLTEK_PANEL");

int holtek_ram_animation(struct holtek_chip *chip, struct holtek_ram *ram,
			 const struct holtek_scene *scene, unsigned int frame)
{
	const u8 *mask = scene->effects.active & HOLTEK_MASK ? NULL : scene->mask;
	const u8 *picture = scene->animation + frame * scene->size;
	const struct holtek_tile *tile = &chip->tile;
	u8 *leds = chip->scratch.leds;

	for (unsigned int i = 0; i < tile->nr_leds; i++) {
		const struct holtek_tile_led *led = &tile->leds[i];
		u8 pixel[3];

		leds[i] = 0;
		if (led->pixel == HOLTEK_UNWIRED || (mask && !mask[led->pixel]))
			continue;

		holtek_tone_apply(&scene->tone, pixel, picture + led->pixel * scene->channels,
				  scene->channels);
		leds[i] = holtek_tile_byte(led, pixel, scene->channels);
	}

	return write_leds(chip, ram);
}
EXPORT_SYMBOL_NS_GPL(holtek_ram_animation, "HOLTEK_PANEL");

/* A @mask of NULL shows all. */
int holtek_ram_mask(struct holtek_chip *chip, struct holtek_ram *ram, const u8 *mask)
{
	u8 *leds = chip->scratch.leds;

	if (mask)
		holtek_tile_gather(&chip->tile, mask, 1, leds);

	for (unsigned int i = 0; i < chip->tile.nr_leds; i++) {
		bool shows = !mask || leds[i];

		if (ram->layout.inverted)
			leds[i] = shows ? 0 : U8_MAX;
		else
			leds[i] = shows ? U8_MAX : 0;
	}

	return write_leds(chip, ram);
}
EXPORT_SYMBOL_NS_GPL(holtek_ram_mask, "HOLTEK_PANEL");

/* Write the fade RAM. The chip's program has the value for each kind of pixel. */
int holtek_ram_fade_map(struct holtek_chip *chip, struct holtek_ram *ram, const u8 *fade_map)
{
	const u8 *cells = chip->program.fade_cells;
	u8 *leds = chip->scratch.leds;

	holtek_tile_gather(&chip->tile, fade_map, 1, leds);
	for (unsigned int i = 0; i < chip->tile.nr_leds; i++)
		leds[i] = cells[leds[i] % HOLTEK_KINDS] << (8 - ram->layout.depth);

	return write_leds(chip, ram);
}
EXPORT_SYMBOL_NS_GPL(holtek_ram_fade_map, "HOLTEK_PANEL");
