/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the files of holtek-sim share.
 *
 * hsim_lock guards every chip, wire and line, since cascades and supplies
 * reach across buses. hsim_mutex, taken first, keeps chips from coming and
 * going; the lists of chips change only under both.
 */
#ifndef HOLTEK_SIM_MODEL_H
#define HOLTEK_SIM_MODEL_H

#include <linux/cleanup.h>
#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/prandom.h>

#include "sim.h"

struct dentry;
struct device_node;

/* guard(hsim)() takes hsim_lock: out of line, since sparse cannot follow a guard. */
unsigned long hsim_lock_take(void);
void hsim_lock_give(unsigned long flags);
DEFINE_LOCK_GUARD_0(hsim, _T->flags = hsim_lock_take(), hsim_lock_give(_T->flags),
		    unsigned long flags)

extern struct mutex hsim_mutex;
extern struct list_head hsim_chips;

#define HSIM_NAME_LEN		48
#define HSIM_REGS		256
#define HSIM_RAM_CELLS		512
/* Set in a RAM cell that has not been written since it lost its meaning */
#define HSIM_NOISE		BIT(8)

enum hsim_interface {
	HSIM_4WIRE,
	HSIM_3WIRE,
	HSIM_I2C,
};

/* The shortest times that a serial interface allows, in ns */
struct hsim_timing {
	u32 write_period, read_period, pulse;
	u32 gap;		/* from a byte's last rising edge to the next byte */
	u32 setup, hold, idle;	/* of CS */
};

enum hsim_when {
	HSIM_AT_ONCE,
	HSIM_LATCHED,
	HSIM_MAYBE_LATCHED,
};

struct hsim_reg {
	u8 bits;	/* that it has */
	u8 when;	/* it takes effect */
};

/* All operations run under hsim_lock. */
struct hsim_family {
	u32 rc_hz[3];		/* slowest, typical, fastest */
	bool led_supply, soft_reset;
	struct hsim_timing timing;
	const struct hsim_reg *regs;	/* HSIM_REGS of them */

	/* Sets the registers that do not reset to 0. */
	void (*reset)(struct hsim_chip *chip);
	/* Works out chip->state, and which effects restart, from the registers. */
	void (*decode)(struct hsim_chip *chip);
	/* Calls hsim_show() for each LED. @cycles is from hsim_effect_cycles(). */
	void (*draw)(struct hsim_chip *chip, u64 cycles, struct hsim_view *view);
	/* Can noise reach a wired LED, now or as the effects go on? */
	bool (*shows_noise)(struct hsim_chip *chip);
	/* Optional: what is wrong with the settings given to a display that is on. */
	const char *(*conflict)(struct hsim_chip *chip);
	/* Optional: changes the noise that the RAM powers up with. */
	void (*power_on)(struct hsim_chip *chip);

	/* The byte-wide interfaces; chip->command.pos counts the bytes before this one. */
	void (*write)(struct hsim_chip *chip, u8 byte);
	u8 (*read)(struct hsim_chip *chip);
	void (*end)(struct hsim_chip *chip);
};

struct hsim_part {
	const char *name;
	const struct hsim_family *family;
	enum hsim_interface interface;
	u8 rows, commons;		/* at most */
	u8 first_address, last_address;	/* on I2C */
	u8 common_address;
};

/* A named wire: a supply, a clock or a cascade */
struct hsim_wire {
	struct list_head node;
	unsigned int users;
	u32 value;		/* 0 while off; else 1, or a clock's rate */
	char name[];
};

/* An effect's phase counts from the last change of its settings. */
struct hsim_effect {
	u32 settings;
	u64 start;
};

/* How far the chip has got with the command that it is receiving */
struct hsim_command {
	unsigned int pos;	/* bytes, or bits on the 4-wire bus */
	unsigned int read_pos;
	unsigned int address;
	unsigned int shift, bits;
	u8 opcode;
	bool reading;		/* the chip answers from here on */
	bool ignored;		/* after a breach, the rest has no effect */
};

/* The transaction that is under way */
struct hsim_frame {
	struct hsim_transaction *entry;
	unsigned int budget;	/* bytes until an injected fault cuts it */
	unsigned long reported;	/* kinds of breach: one of each is enough */
	u32 digest;
	bool deaf, wrote_ram, recheck, reset;
};

/* A chip's pins on a GPIO bus */
struct hsim_pins {
	u8 wr, data, rd, miso;
	bool timed, selected, active, idle_high;
	bool driving, out;
	u8 byte, answer;
	unsigned int clocks;
	unsigned int run;	/* rising edges of one clock since @run_start */
	bool run_reads;
	ktime_t cs_fell, cs_rose, rose, fell, run_start;
};

struct hsim_chip {
	struct list_head node, bus_node;
	struct hsim_bus *bus;
	const struct hsim_part *part;
	const struct hsim_family *family;
	char name[HSIM_NAME_LEN];
	struct dentry *debugfs;
	u32 ahead_ms;		/* of the view in debugfs */
	bool from_node;

	/* The board */
	unsigned int address;
	u32 quirks, rext_ohms, rc_hz, fixed_hz;
	bool miso_wired, gapless, apart;
	u16 wired[HSIM_MAX_ROWS], open[HSIM_MAX_ROWS], shorted[HSIM_MAX_ROWS];
	struct hsim_wire *cascade, *vdd, *led, *clock;
	struct hsim_pins pins;
	enum hsim_presence presence;
	struct hsim_fault fault;
	int celsius;

	/* The silicon */
	u8 given[HSIM_REGS];	/* as written */
	u8 reg[HSIM_REGS];	/* as in force */
	u8 status[HSIM_REGS];	/* as written before the last frame began */
	u64 status_due;		/* the cycles at which @status catches up with @given */
	u16 ram[HSIM_RAM_CELLS], latched_ram[HSIM_RAM_CELLS];
	struct rnd_state noise;
	struct hsim_state state;
	struct hsim_command command;
	struct hsim_effect fade, dot_fade, scroll, movie;
	bool runs;		/* given a clock */
	bool drives;		/* OSC or SYNC is an output, if only of a fixed level */
	bool protected;		/* automatic thermal protection was asked for */
	bool holding;		/* the effects */
	bool led_powered;
	u32 leads_hz;		/* what it gives its cascade */
	ktime_t now, ready, may_power_on;
	ktime_t clock_since;
	u64 clock_base;		/* cycles up to then */
	u64 first_frame;	/* cycles at which the clock last started */
	u64 held, held_since;	/* cycles that the effects missed */
	u32 frame_cycles;
	ktime_t latch_at;	/* KTIME_MAX unless something waits for a frame that will come */

	/* The record, which hsim_foresee() leaves out */
	struct hsim_frame frame;
	unsigned long standing;	/* kinds of breach that are states, and hold now */
	struct hsim_breaches breaches;
	struct hsim_counters counters;
	bool led_cascade;	/* at the last check */
	bool excused;		/* a fault, not a driver, kept it from being a follower */
	bool watched;
	hsim_observer_t *observer;
	void *observer_data;
	u32 observed;		/* the last picture's digest */
	unsigned long logged, traced;
	struct hsim_view scratch;
	struct hsim_transaction open_entry;
	struct hsim_transaction log[HSIM_LOG_DEPTH];
	struct hsim_change trace[HSIM_TRACE_DEPTH];
};

enum hsim_bus_type {
	HSIM_BUS_SPI,
	HSIM_BUS_I2C,
	HSIM_BUS_GPIO,
};

/* The first member of each kind of bus */
struct hsim_bus {
	enum hsim_bus_type type;
	char name[HSIM_NAME_LEN - 4];
	struct device *parent;
	bool own_parent;
	struct list_head chips;
	struct hsim_fault fault;
	ktime_t stalls_until;
	struct dentry *debugfs;
	struct notifier_block notifier;
	/* Set while the controller is registered */
	void (*unregister)(struct hsim_bus *bus);
};

/* chip.c */
const struct hsim_part *hsim_find_part(const char *name);
int hsim_parse_rate(const char *text, enum hsim_rate *rate);
void hsim_chip_destroy(struct hsim_chip *chip);
void hsim_chip_wire_leds(struct hsim_chip *chip, unsigned int rows, const u16 *wired);

/* silicon.c, under hsim_lock */
void hsim_settle(struct hsim_chip *chip);
void hsim_reset(struct hsim_chip *chip);
void hsim_follow_supplies(struct hsim_chip *chip);
const struct hsim_chip *hsim_leader(const struct hsim_chip *chip);
void hsim_forget(struct hsim_chip *chip, unsigned int first, unsigned int cells);
u64 hsim_cycles(const struct hsim_chip *chip, ktime_t time);
void hsim_sense_heat(struct hsim_chip *chip, bool enabled);

static inline bool hsim_ram_works(const struct hsim_chip *chip)
{
	return chip->state.clock_hz || !(chip->quirks & HSIM_QUIRK_RAM_NEEDS_CLOCK);
}

static inline u8 hsim_ram_read(const struct hsim_chip *chip, u16 cell)
{
	return (hsim_ram_works(chip) ? cell : ~cell) & 0xff;
}

/* latch.c, under hsim_lock */
void hsim_set_reg(struct hsim_chip *chip, u8 reg, u8 value);
u8 hsim_status(struct hsim_chip *chip, u8 reg);
void hsim_decode(struct hsim_chip *chip);
void hsim_latch(struct hsim_chip *chip);
void hsim_await_frame(struct hsim_chip *chip);
u32 hsim_scan_position(const struct hsim_chip *chip);
void hsim_effect_set(struct hsim_chip *chip, struct hsim_effect *effect, u32 settings);
u64 hsim_effect_cycles(const struct hsim_chip *chip, ktime_t time);
void hsim_advance(struct hsim_chip *chip, ktime_t time);
void hsim_catch_up(struct hsim_chip *chip);
struct hsim_chip *hsim_foresee(struct hsim_chip *chip, ktime_t time);

/* view.c, under hsim_lock */
void hsim_draw(struct hsim_chip *chip, ktime_t time, struct hsim_view *view);
bool hsim_any_lit(struct hsim_chip *chip);
void hsim_show(struct hsim_chip *chip, struct hsim_view *view, unsigned int row,
	       unsigned int com, unsigned int level, u16 fade);
u16 hsim_envelope(u64 cycles, const u32 times[4], unsigned int steps, bool blink);

static inline bool hsim_wired(const struct hsim_chip *chip, unsigned int row, unsigned int com)
{
	return chip->wired[row] & BIT(com);
}

/* record.c, under hsim_lock */
__printf(3, 4)
void hsim_breach(struct hsim_chip *chip, enum hsim_breach kind, const char *format, ...);
void hsim_check_time(struct hsim_chip *chip, enum hsim_breach kind, const char *what,
		     s64 ns, u32 least);
u32 hsim_trace_begin(struct hsim_chip *chip);
void hsim_trace_end(struct hsim_chip *chip, u32 before);
void hsim_tell_observer(struct hsim_chip *chip);
void hsim_log_open(struct hsim_chip *chip);
void hsim_log_byte(struct hsim_chip *chip, u8 byte, bool from_chip);
void hsim_log_close(struct hsim_chip *chip);

/* frame.c */
void hsim_fault_set(struct hsim_fault *slot, const struct hsim_fault *fault);

/* frame.c, under hsim_lock: a transaction, as the buses pass it to a chip */
int hsim_fault_next(struct hsim_fault *fault, unsigned int *budget);
void hsim_frame_begin(struct hsim_chip *chip, bool may_fail);
void hsim_frame_command(struct hsim_chip *chip);
bool hsim_frame_admit(struct hsim_chip *chip);
void hsim_frame_write(struct hsim_chip *chip, u8 byte);
u8 hsim_frame_read(struct hsim_chip *chip);
int hsim_frame_end(struct hsim_chip *chip, unsigned int clocks, u64 ns);
void hsim_check_buffer(struct hsim_chip *chip, const void *buffer);
__printf(3, 4)
void hsim_refuse(struct hsim_chip *chip, enum hsim_breach kind, const char *format, ...);

/* ht163x.c, ht16d31.c, ht16d35.c */
extern const struct hsim_family hsim_ht1632, hsim_ht1635, hsim_ht16d31, hsim_ht16d35;
void hsim_4wire_write(struct hsim_chip *chip, bool bit);
bool hsim_4wire_read(struct hsim_chip *chip);
void hsim_4wire_end(struct hsim_chip *chip);

/* bus.c */
struct hsim_bus *hsim_bus_alloc(size_t size, enum hsim_bus_type type, const char *name,
				struct device *parent);
struct hsim_bus *hsim_bus_start(struct hsim_bus *bus, int (*start)(struct hsim_bus *bus));
int hsim_bus_hang_on(struct hsim_bus *bus, struct device *upstream);
void hsim_sleep_us(unsigned long us);
void hsim_bus_wait(struct hsim_bus *bus);
struct hsim_chip *hsim_bus_chip(struct hsim_bus *bus, unsigned int address);

/* spi.c, i2c.c, gpio.c. With a @parent, the controller takes its device tree node. */
struct hsim_bus *hsim_spi_alloc(const struct hsim_spi_config *config, struct device *parent);
struct hsim_bus *hsim_i2c_alloc(const struct hsim_i2c_config *config, struct device *parent);
struct hsim_bus *hsim_gpio_alloc(const struct hsim_gpio_config *config, struct device *parent);
int hsim_spi_register(struct hsim_bus *bus);
int hsim_i2c_register(struct hsim_bus *bus);
int hsim_gpio_register(struct hsim_bus *bus);

/* pins.c, under hsim_lock */
void hsim_pins_select(struct hsim_chip *chip, bool selected, bool wr);
void hsim_pins_wr(struct hsim_chip *chip, bool high, bool data);
void hsim_pins_rd(struct hsim_chip *chip, bool high, bool host_drives);

/* wire.c */
struct hsim_wire *hsim_wire_get(const char *name);
void hsim_wire_put(struct hsim_wire *wire);
struct hsim_supply *hsim_supply_from_node(struct device *dev, const char *name);

/* declare.c, of.c */
int hsim_chip_declare(struct hsim_bus *bus, const char *text);
int hsim_of_init(void);
void hsim_of_exit(void);

/* debugfs.c, overlay.c */
void hsim_debugfs_init(void);
void hsim_debugfs_exit(void);
void hsim_debugfs_add_bus(struct hsim_bus *bus);
void hsim_debugfs_add_chip(struct hsim_chip *chip);
#ifdef CONFIG_OF_OVERLAY
void hsim_overlay_init(struct dentry *dir);
void hsim_overlay_exit(void);
#else
static inline void hsim_overlay_init(struct dentry *dir) {}
static inline void hsim_overlay_exit(void) {}
#endif

#endif
