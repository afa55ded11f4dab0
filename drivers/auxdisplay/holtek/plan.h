/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HOLTEK_PLAN_H
#define HOLTEK_PLAN_H

#include <linux/types.h>

#define HOLTEK_MAX_CELLS	224

/**
 * struct holtek_cost - What a burst to RAM costs on one bus.
 * @header: Clocks for each burst.
 * @word: Clocks for each word of data.
 * @cells_per_word: 1 for a RAM of bytes, or 2 for one of nibbles.
 * @lost_cells: Cells of a burst's words that the header takes up: 0 or 1.
 * @max_words: The most words in a burst.
 */
struct holtek_cost {
	u8 header;
	u8 word;
	u8 cells_per_word;
	u8 lost_cells;
	u8 max_words;
};

struct holtek_burst {
	u8 cell;
	u8 words;
};

/**
 * struct holtek_plan - The bursts for one change, and room to work them out.
 * @bursts: The result.
 * @nr_bursts: Its length.
 * @clocks: For each cell, the cost of all the changes from there on.
 * @words: For each cell, the best length of a burst that starts there.
 */
struct holtek_plan {
	struct holtek_burst bursts[HOLTEK_MAX_CELLS];
	unsigned int nr_bursts;
	u16 clocks[HOLTEK_MAX_CELLS + 2];
	u8 words[HOLTEK_MAX_CELLS + 2];
};

void holtek_plan(struct holtek_plan *plan, const struct holtek_cost *cost, const bool *changed,
		 unsigned int cells, bool wraps);

#endif
