/* SPDX-License-Identifier: GPL-2.0-only */
/* What the command core knows of a chip, and does for the layers above. Not for chip drivers. */
#ifndef HOLTEK_CORE_H
#define HOLTEK_CORE_H

#include <linux/ktime.h>
#include <linux/regmap.h>

#include "chip.h"
#include "command.h"
#include "plan.h"
#include "tile.h"

/* The most bytes that any answer needs */
#define HOLTEK_MAX_READ		17

/* The bus rests for this long after power-on and after a reset. */
#define HOLTEK_RESET_US		1000

struct holtek_core {
	/* Fixed at probe */
	struct regmap *regmap;
	struct holtek_supplies *supplies;
	struct holtek_tile tile;
	unsigned long clock_hz;
	enum holtek_role described_role;
	u8 direct_leds;			/* a bit for each of direct_level that has an LED */
	u8 direct_retained;		/* those that stay on at shutdown */

	/* What is known of the bus */
	const struct device *bus;	/* the controller, above any multiplexers */
	struct holtek_cost cost;
	unsigned int proven_words;	/* the longest burst that it has carried */

	/* What is known of the chip */
	unsigned long timing_hz;	/* the rate of its own clock, or of its leader's */
	bool powered;
	bool reset_due;
	enum holtek_state state;	/* the lowest state that it can be in, barring a reset */
	bool maybe_lit;
	u64 epoch;			/* rises when the RAMs' contents become unknown */
	bool forgotten;			/* everything is to be sent again */
	bool sent;			/* set by each transaction */
	u64 rests_until;		/* after power-on or a reset */

	/* Room to work in, so that no picture needs an allocation */
	struct {
		u8 leds[HOLTEK_MAX_LEDS];
		u8 cells[HOLTEK_MAX_CELLS];
		u8 burst[HOLTEK_MAX_CELLS];
		bool changed[HOLTEK_MAX_CELLS];
		struct holtek_plan plan;
	} work;
};

static inline u64 holtek_now(void)
{
	return ktime_to_us(ktime_get());
}

/* chip.c */
struct holtek_chip *holtek_chip_alloc(struct device *dev, const struct holtek_part *part);
int holtek_chip_reset(struct holtek_chip *chip);
u32 holtek_chip_frame_time(const struct holtek_chip *chip);

/* command.c */
int holtek_command_init(struct holtek_chip *chip, const struct regmap_bus *bus, void *context);
size_t holtek_command_encode(u8 *buf, const void *reg, const void *data, size_t len);
void holtek_forget(struct holtek_chip *chip);
void holtek_sleep_until(u64 time);

/* properties.c */
extern const char *const holtek_role_names[];
int holtek_read_word(struct holtek_chip *chip, const char *name, const char *const *words,
		     int index);
int holtek_properties_read(struct holtek_chip *chip);

/* current.c */
u32 holtek_current_get(const struct holtek_chip *chip);
int holtek_current_set(struct holtek_chip *chip, u32 microamp);

/* supply.c */
int holtek_supply_init(struct holtek_chip *chip);
int holtek_supply_on(struct holtek_chip *chip);
void holtek_supply_off(struct holtek_chip *chip);
int holtek_supply_clock(struct holtek_chip *chip, bool on);
void holtek_supply_shutdown(struct holtek_chip *chip);
void holtek_supply_exit(void);

#endif
