// SPDX-License-Identifier: GPL-2.0-only
/* Models of the HT1632 and HT1635, which share their RAM and their 4-wire bus. */

#include <linux/bitrev.h>
#include <linux/math64.h>
#include <linux/string.h>

#include "model.h"

/* The chips have no register file; these hold what the commands have set. */
enum {
	REG_SYS_EN,
	REG_STARTED,	/* unlike REG_SYS_EN, survives SYS DIS with a clock from outside */
	REG_LED_ON,
	REG_BLINK,	/* off, 2 Hz, 1 Hz, 0.5 Hz */
	REG_MODE,	/* as in the HT1635D's A0h */
	REG_PMOS,
	REG_16_COMS,
	REG_PWM,
};

static const struct hsim_reg regs[HSIM_REGS] = {
	[REG_SYS_EN] = { 1 }, [REG_LED_ON] = { 1 }, [REG_BLINK] = { 3 },
	[REG_MODE] = { 7 }, [REG_PMOS] = { 1 }, [REG_16_COMS] = { 1 }, [REG_PWM] = { 15 },
};

#define MODE_MASTER	BIT(2)
#define MODE_EXTERNAL	BIT(1)
#define MODE_SYNC_OUT	BIT(0)

#define ID_COMMAND	4
#define ID_WRITE	5
#define ID_READ		6
#define ID_BITS		3
#define HEADER_BITS	10
#define COMMAND_BITS	9

#define RC_HZ		256000
#define FRAME_CYCLES	2624

static bool is_ht1635(const struct hsim_chip *chip)
{
	return chip->family == &hsim_ht1635;
}

static unsigned int ram_nibbles(const struct hsim_chip *chip)
{
	if (is_ht1635(chip))
		return 88;

	return chip->state.commons == 16 ? 96 : 64;
}

/* @row counts the ROWs that have a pin. On the HT1632D-2 those are ROW0 to ROW26 and ROW31. */
static u16 ram_cell(const struct hsim_chip *chip, unsigned int row, unsigned int com)
{
	if (row == 27 && !strcmp(chip->part->name, "ht1632d-2"))
		row = 31;

	return chip->ram[(row * chip->state.commons + com) / 4];
}

static void ht163x_reset(struct hsim_chip *chip)
{
	chip->reg[REG_MODE] = is_ht1635(chip) ? MODE_MASTER : MODE_MASTER | MODE_SYNC_OUT;
	chip->reg[REG_PWM] = 15;
}

static void ht163x_decode(struct hsim_chip *chip)
{
	struct hsim_state *state = &chip->state;
	u8 *reg = chip->reg;

	if (!(reg[REG_MODE] & MODE_MASTER))
		state->role = HSIM_FOLLOWER;
	else
		state->role = reg[REG_MODE] & MODE_SYNC_OUT ? HSIM_LEADER : HSIM_STANDALONE;
	state->external_clock = state->role == HSIM_FOLLOWER || reg[REG_MODE] & MODE_EXTERNAL;

	reg[REG_STARTED] = reg[REG_SYS_EN] || (reg[REG_STARTED] && state->external_clock);
	chip->runs = reg[REG_STARTED];
	chip->drives = state->role != HSIM_FOLLOWER;
	chip->frame_cycles = FRAME_CYCLES;
	state->oscillator = reg[REG_SYS_EN];
	state->display = chip->runs && reg[REG_LED_ON];
	state->pmos = reg[REG_PMOS];
	state->commons = reg[REG_16_COMS] ? chip->part->commons : 8;
	state->rows = state->commons == 16 ? 24 : chip->part->rows;
	state->levels = 2;
	state->brightness = reg[REG_PWM] + 1;
	state->max_brightness = 16;
	state->blanking = -1;
	state->effects = reg[REG_BLINK] ? HSIM_FX_BLINK : 0;
	hsim_effect_set(chip, &chip->fade, reg[REG_BLINK]);
}

static void ht163x_draw(struct hsim_chip *chip, u64 cycles, struct hsim_view *view)
{
	u8 blink = chip->reg[REG_BLINK];
	u16 fade = HSIM_FULL;

	if (blink && div_u64(cycles - chip->fade.start, RC_HZ / 8 << blink) & 1)
		fade = 0;

	for (unsigned int row = 0; row < chip->state.rows; row++)
		for (unsigned int com = 0; com < chip->state.commons; com++)
			hsim_show(chip, view, row, com, ram_cell(chip, row, com) >> com % 4 & 1,
				  fade);
}

static bool ht163x_shows_noise(struct hsim_chip *chip)
{
	for (unsigned int row = 0; row < chip->state.rows; row++)
		for (unsigned int com = 0; com < chip->state.commons; com++)
			if (hsim_wired(chip, row, com) && ram_cell(chip, row, com) & HSIM_NOISE)
				return true;

	return false;
}

static void set_mode(struct hsim_chip *chip, u8 mode)
{
	if (!(mode & MODE_MASTER))
		mode = 0;

	if (mode != chip->reg[REG_MODE] && chip->reg[REG_SYS_EN])
		hsim_breach(chip, HSIM_BREACH_ORDER, "the role changed after SYS EN");
	hsim_set_reg(chip, REG_MODE, mode);
}

/* The first HT1632 has commands of their own for the role and for a leader's clock. */
static u8 mode_of(const struct hsim_chip *chip, u8 code)
{
	u8 mode = code >> 1 & 7;

	if (is_ht1635(chip))
		return mode;
	if (!(chip->quirks & HSIM_QUIRK_FIRST_HT1632) || strcmp(chip->part->name, "ht1632c"))
		return mode | MODE_SYNC_OUT;
	if (code < 0x18)
		return code < 0x14 ? 0 : MODE_MASTER | MODE_SYNC_OUT;

	return (chip->reg[REG_MODE] & ~MODE_EXTERNAL) | (mode & MODE_EXTERNAL);
}

static void set_address(struct hsim_chip *chip, unsigned int address)
{
	if (address >= ram_nibbles(chip))
		hsim_refuse(chip, HSIM_BREACH_ADDRESS, "RAM address %02Xh is out of range",
			    address);
	else
		chip->command.address = address;
}

static void next_address(struct hsim_chip *chip)
{
	if (++chip->command.address >= ram_nibbles(chip))
		chip->command.address = 0;
}

static void write_nibble(struct hsim_chip *chip, u8 nibble)
{
	if (hsim_ram_works(chip))
		chip->ram[chip->command.address] = nibble;
	chip->frame.wrote_ram = true;
	next_address(chip);
}

static bool run_4wire_command(struct hsim_chip *chip, u8 code)
{
	switch (code) {
	case 0x00:
		if (!chip->state.external_clock && !(chip->quirks & HSIM_QUIRK_LED_ON_STAYS))
			hsim_set_reg(chip, REG_LED_ON, 0);
		hsim_set_reg(chip, REG_SYS_EN, 0);
		return true;
	case 0x01:
		hsim_set_reg(chip, REG_SYS_EN, 1);
		return true;
	case 0x02 ... 0x03:
		hsim_set_reg(chip, REG_LED_ON, code & 1);
		return true;
	case 0x08 ... 0x0b:
		if (code > 0x09 && !is_ht1635(chip))
			return false;
		hsim_set_reg(chip, REG_BLINK, code & 3);
		return true;
	case 0x10 ... 0x1f:
		set_mode(chip, mode_of(chip, code));
		return true;
	case 0x20 ... 0x2f:
		if (!is_ht1635(chip)) {
			if (code & BIT(2) && chip->part->commons < 16)
				return false;
			hsim_set_reg(chip, REG_16_COMS, code >> 2 & 1);
		}
		hsim_set_reg(chip, REG_PMOS, code >> 3 & 1);
		return true;
	case 0xa0 ... 0xbf:
		hsim_set_reg(chip, REG_PWM, code & 15);
		return true;
	default:
		return false;
	}
}

/* A rising edge of WR */
void hsim_4wire_write(struct hsim_chip *chip, bool bit)
{
	struct hsim_command *command = &chip->command;
	unsigned int value, width;

	if (command->ignored)
		return;

	command->pos++;
	if (command->pos <= ID_BITS) {
		width = ID_BITS;
	} else if (command->opcode == ID_COMMAND) {
		width = COMMAND_BITS;
	} else if (command->pos <= HEADER_BITS) {
		width = HEADER_BITS - ID_BITS;
	} else if (command->opcode == ID_WRITE) {
		width = 4;
	} else {
		hsim_refuse(chip, HSIM_BREACH_COMMAND, "WR is clocked during a read");
		return;
	}

	command->shift = command->shift << 1 | bit;
	if (++command->bits < width)
		return;

	value = command->shift;
	command->shift = 0;
	command->bits = 0;
	command->read_pos = 0;

	if (command->pos == ID_BITS) {
		command->opcode = value;
		if (value < ID_COMMAND || value > ID_READ)
			hsim_refuse(chip, HSIM_BREACH_COMMAND, "unknown mode ID %u", value);
	} else if (command->opcode == ID_COMMAND) {
		if (!run_4wire_command(chip, value >> 1))
			hsim_breach(chip, HSIM_BREACH_COMMAND, "unknown command %02Xh", value >> 1);
	} else if (command->pos == HEADER_BITS) {
		set_address(chip, value);
	} else {
		write_nibble(chip, bitrev8(value) >> 4);
	}
}

/* A falling edge of RD. In a read-modify-write, only the write moves the address. */
bool hsim_4wire_read(struct hsim_chip *chip)
{
	struct hsim_command *command = &chip->command;
	bool bit;

	if (!command->ignored &&
	    (command->opcode == ID_COMMAND || command->pos < HEADER_BITS || command->bits))
		hsim_refuse(chip, HSIM_BREACH_COMMAND, "RD is clocked, but no data is due");
	if (command->ignored)
		return true;

	bit = hsim_ram_read(chip, chip->ram[command->address]) & BIT(command->read_pos % 4);
	if (++command->read_pos % 4 == 0 && command->opcode == ID_READ)
		next_address(chip);

	return bit;
}

void hsim_4wire_end(struct hsim_chip *chip)
{
	struct hsim_command *command = &chip->command;
	u16 *cell = &chip->ram[command->address];

	if (command->pos < (command->opcode == ID_COMMAND ? ID_BITS + COMMAND_BITS : HEADER_BITS)) {
		hsim_breach(chip, HSIM_BREACH_COMMAND, "CS rose after only %u bits", command->pos);
	} else if (command->opcode == ID_COMMAND) {
		if (command->shift || command->bits > 7)
			hsim_breach(chip, HSIM_BREACH_COMMAND,
				    "%u bits follow the last command, and are not padding",
				    command->bits);
	} else if (command->bits && chip->quirks & HSIM_QUIRK_PARTIAL_NIBBLE &&
		   hsim_ram_works(chip)) {
		*cell &= ~GENMASK(command->bits - 1, 0);
		*cell |= bitrev8(command->shift) >> (8 - command->bits);
		chip->frame.wrote_ram = true;
	}
}

static void ht1635_write_ram(struct hsim_chip *chip, u8 byte)
{
	if (chip->command.pos == 1) {
		set_address(chip, byte & (chip->quirks & HSIM_QUIRK_EVEN_ADDRESS ? 0x7e : 0x7f));
		chip->command.reading = true;
		return;
	}

	write_nibble(chip, bitrev8(byte) & 15);
	write_nibble(chip, bitrev8(byte) >> 4);
}

static void ht1635_write(struct hsim_chip *chip, u8 byte)
{
	struct hsim_command *command = &chip->command;

	if (!command->pos) {
		if (byte != 0x80 && byte != 0x82 && byte != 0x84 && byte != 0x88 &&
		    byte != 0xa0 && byte != 0xc0)
			hsim_refuse(chip, HSIM_BREACH_COMMAND, "unknown command %02Xh", byte);
		return;
	}

	if (command->opcode != 0x80 && command->pos > 1) {
		hsim_refuse(chip, HSIM_BREACH_COMMAND, "%02Xh is too long", command->opcode);
		return;
	}

	switch (command->opcode) {
	case 0x80:
		ht1635_write_ram(chip, byte);
		break;
	case 0x82:
		if ((byte & 3) != 3)
			hsim_set_reg(chip, REG_LED_ON, 0);
		hsim_set_reg(chip, REG_SYS_EN, byte >> 1 & 1);
		hsim_set_reg(chip, REG_LED_ON, (byte & 3) == 3);
		break;
	case 0x84:
		hsim_set_reg(chip, REG_BLINK, byte & 3);
		break;
	case 0x88:
		hsim_set_reg(chip, REG_PMOS, byte & 1);
		break;
	case 0xa0:
		set_mode(chip, byte & 7);
		break;
	case 0xc0:
		hsim_set_reg(chip, REG_PWM, byte & 15);
		break;
	}
}

static u8 ht1635_read(struct hsim_chip *chip)
{
	u8 byte = chip->ram[chip->command.address] & 15;

	if (!chip->command.read_pos && chip->quirks & HSIM_QUIRK_READ_DUMMY)
		return 0;

	next_address(chip);
	byte |= (chip->ram[chip->command.address] & 15) << 4;
	next_address(chip);

	return hsim_ram_read(chip, bitrev8(byte));
}

static void ht1635_end(struct hsim_chip *chip)
{
	if (chip->command.pos < 2)
		hsim_breach(chip, HSIM_BREACH_COMMAND, "%02Xh is too short", chip->command.opcode);
}

#define HT163X_FAMILY								\
	.rc_hz = { 230000, RC_HZ, 282000 },					\
	.regs = regs,								\
	.timing = { .write_period = 1000, .read_period = 2000, .pulse = 500,	\
		    .setup = 200, .hold = 100, .idle = 250 },			\
	.reset = ht163x_reset,							\
	.decode = ht163x_decode,						\
	.draw = ht163x_draw,							\
	.shows_noise = ht163x_shows_noise

const struct hsim_family hsim_ht1632 = {
	HT163X_FAMILY,
};

const struct hsim_family hsim_ht1635 = {
	HT163X_FAMILY,
	.write = ht1635_write,
	.read = ht1635_read,
	.end = ht1635_end,
};
