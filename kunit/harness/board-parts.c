// SPDX-License-Identifier: GPL-2.0-only
/* The parts, with the figures that the manual promises. */
#include <linux/string.h>

#include "board.h"

#define ON_SPI	BIT(0)
#define ON_I2C	BIT(1)
#define ANY	UINT_MAX

const struct board_part board_parts[] = {
	{ "ht1632c", "ht1632c", BOARD_HT1632, 0, 32, 8, 16, 2 },
	{ "ht1632d", "ht1632d", BOARD_HT1632, 0, 32, 8, 16, 2 },
	{ "ht1632d-24x16", "ht1632d", BOARD_HT1632, 0, 24, 16, 16, 2 },
	{ "ht1632d-2", "ht1632d-2", BOARD_HT1632, 0, 28, 8, 16, 2 },
	{ "ht1635c", "ht1635c", BOARD_HT1635, 0, 44, 8, 16, 2 },
	{ "ht1635d", "ht1635d", BOARD_HT1635, 0x68, 44, 8, 16, 2 },
	{ "ht16d31a", "ht16d31a", BOARD_HT16D31, 0, 8, 9, 255, 256 },
	{ "ht16d31b", "ht16d31b", BOARD_HT16D31, 0x6c, 8, 9, 255, 256 },
	{ "ht16d35a", "ht16d35a", BOARD_HT16D35, 0, 28, 8, 64, 64 },
	{ "ht16d35b", "ht16d35b", BOARD_HT16D35, 0x68, 28, 8, 64, 64 },
	{}
};

const struct board_part *board_part(const char *name)
{
	for (const struct board_part *part = board_parts; part->name; part++)
		if (!strcmp(part->name, name))
			return part;

	return NULL;
}

const void *board_next_part(const void *prev, char *desc)
{
	const struct board_part *part = prev;

	part = part ? part + 1 : board_parts;
	if (!part->name)
		return NULL;

	strscpy(desc, part->name, KUNIT_PARAM_DESC_SIZE);
	return part;
}

BOARD_GENERATOR(board_all_parts)
{
	return board_next_part(prev, desc);
}

/* The next part of one of the @families, on one of the @buses */
static const void *next_part(const void *prev, char *desc, unsigned int families,
			     unsigned int buses)
{
	const struct board_part *part = prev;

	while ((part = board_next_part(part, desc)))
		if (families & BIT(part->family) && buses & (part->i2c_address ? ON_I2C : ON_SPI))
			break;

	return part;
}

BOARD_GENERATOR(board_spi_parts)
{
	return next_part(prev, desc, ANY, ON_SPI);
}

BOARD_GENERATOR(board_i2c_parts)
{
	return next_part(prev, desc, ANY, ON_I2C);
}

BOARD_GENERATOR(board_ht163x_parts)
{
	return next_part(prev, desc, BIT(BOARD_HT1632) | BIT(BOARD_HT1635), ANY);
}

BOARD_GENERATOR(board_gray_parts)
{
	return next_part(prev, desc, BIT(BOARD_HT16D31) | BIT(BOARD_HT16D35), ANY);
}

BOARD_GENERATOR(board_ht16d31_parts)
{
	return next_part(prev, desc, BIT(BOARD_HT16D31), ANY);
}

BOARD_GENERATOR(board_ht16d35_parts)
{
	return next_part(prev, desc, BIT(BOARD_HT16D35), ANY);
}
