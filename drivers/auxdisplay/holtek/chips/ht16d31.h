/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HOLTEK_HT16D31_H
#define HOLTEK_HT16D31_H

#include <linux/bits.h>

#include "driver.h"

#define HT16D31_PICTURE_PAGE	0x10
#define HT16D31_MOVIE		0x11
#define  MOVIE_ENABLE		BIT(7)
#define HT16D31_MOVIE_LENGTH	0x12
#define HT16D31_MOVIE_LOOPS	0x13
#define  LOOPS_ENDLESS		BIT(3)
#define HT16D31_MOVIE_DELAY	0x14
#define HT16D31_MOVIE_LAST	0x15
#define HT16D31_SCROLL		0x20
#define  SCROLL_ENABLE		BIT(7)
#define  SCROLL_RIGHT		BIT(5)
#define HT16D31_DISPLAY_MODE	0x30
#define  DISPLAY_MOVIE		BIT(0)
#define HT16D31_CONFIG		0x31
#define  CONFIG_BINARY		BIT(7)
#define HT16D31_FADE		0x32
#define  FADE_ENABLE		BIT(7)
#define  FADE_GAMMA		BIT(6)
#define  FADE_GLOBAL		BIT(5)
#define  FADE_SLOW_FALL		BIT(4)
#define  FADE_DARK		GENMASK(3, 2)
#define  FADE_HOLD		GENMASK(1, 0)
#define  FADE_SHAPE		GENMASK(4, 0)
#define  FADE_EVEN_SHAPE	0x0a
#define HT16D31_FADE_TIME	0x33
#define  FADE_TIME_BLINK	BIT(7)
#define HT16D31_ROLE		0x34
#define HT16D31_SYSTEM		0x35
#define HT16D31_CURRENT		0x36
#define HT16D31_BRIGHTNESS	0x37
#define HT16D31_MODE		0x38
#define  MODE_THERMAL_AUTO	GENMASK(7, 6)
#define  MODE_TEST_OPEN		BIT(1)
#define  MODE_TEST_SHORT	BIT(0)
#define HT16D31_BLANKING	0x39
#define  BLANKING_ENABLE	BIT(7)
#define  BLANKING_LEVEL		GENMASK(3, 0)
#define HT16D31_READ_STATUS	0x70
#define  STATUS_SYSTEM		5
#define  STATUS_CURRENT		6
#define  STATUS_DELAY		15
#define HT16D31_READ_FLAGS	0x73
#define  FLAG_OVERHEATED	BIT(0)
#define HT16D31_READ_OPEN	0x74
#define HT16D31_READ_SHORT	0x75
#define HT16D31_DISPLAY_RAM	0x80
#define HT16D31_FADE_RAM	0x82
#define  DOT_BLINK		BIT(3)
#define HT16D31_ON_OFF_RAM	0x84
#define HT16D31_RESET		0xcc
#define HT16D31_PAGE		0xfd

#define ROWS			8
#define LINES			9
#define FRAME_CLOCKS		((256 + 16) * LINES)
#define GRAY_PAGES		2
#define BINARY_PAGES		16

#define STEP_MICROAMP		3000
#define RESET_CURRENT_STEP	11
#define TEST_CURRENT_STEP	3U

struct ht16d31 {
	struct holtek_chip chip;
	struct holtek_ram gray[GRAY_PAGES];
	struct holtek_ram fade[GRAY_PAGES];
	struct holtek_ram on_off[GRAY_PAGES];
	struct holtek_ram binary[BINARY_PAGES];
	u8 page;	/* the page that shows while no movie plays */
	bool plays;
	u8 blanking;
	u8 dummy;	/* bytes before the status and the flags: 0 or 1 */
};

static inline struct ht16d31 *to_ht16d31(struct holtek_chip *chip)
{
	return container_of(chip, struct ht16d31, chip);
}

/* ht16d31-effects.c */
int ht16d31_write_page(struct holtek_chip *chip, u8 opcode, u8 page);
bool ht16d31_can_run(const struct holtek_chip *chip, const struct holtek_effects *effects,
		     bool binary, struct holtek_program *program);
int ht16d31_run(struct holtek_chip *chip, const struct holtek_scene *scene, unsigned int active);

#endif
