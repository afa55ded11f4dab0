// SPDX-License-Identifier: GPL-2.0-only
/* Passes one transaction from a bus to a chip, unless a fault is in its way. */

#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/mm.h>
#include <linux/sched/task_stack.h>

#include "model.h"

/* On both parts that have a software reset */
#define HSIM_CMD_SYSTEM	0x35
#define HSIM_CMD_RESET	0xcc

void hsim_fault_set(struct hsim_fault *slot, const struct hsim_fault *fault)
{
	guard(hsim)();

	slot->count = 0;
	if (fault) {
		*slot = *fault;
		slot->count = fault->count ?: 1;
		slot->error = fault->error ?: -EIO;
	}
}

void hsim_chip_fail(struct hsim_chip *chip, const struct hsim_fault *fault)
{
	hsim_fault_set(&chip->fault, fault);
}
EXPORT_SYMBOL_GPL(hsim_chip_fail);

void hsim_bus_fail(struct hsim_bus *bus, const struct hsim_fault *fault)
{
	hsim_fault_set(&bus->fault, fault);
}
EXPORT_SYMBOL_GPL(hsim_bus_fail);

/* Counts a transaction. If it is to fail, returns the error and lowers @budget. */
int hsim_fault_next(struct hsim_fault *fault, unsigned int *budget)
{
	if (!fault->count)
		return 0;

	if (fault->skip) {
		fault->skip--;
		return 0;
	}

	if (fault->count != HSIM_FOREVER)
		fault->count--;
	*budget = min(*budget, fault->bytes);

	return fault->error;
}

void hsim_check_buffer(struct hsim_chip *chip, const void *buffer)
{
	if (!buffer)
		return;

	if (object_is_on_stack(buffer))
		hsim_breach(chip, HSIM_BREACH_BUS, "a buffer is on the stack");
	else if (is_vmalloc_addr(buffer) || !virt_addr_valid(buffer))
		hsim_breach(chip, HSIM_BREACH_BUS, "a buffer is in vmalloc or module space");
}

/* Records a breach, after which the chip ignores the rest of the command. */
void hsim_refuse(struct hsim_chip *chip, enum hsim_breach kind, const char *format, ...)
{
	struct va_format vaf = { .fmt = format };
	va_list args;

	va_start(args, format);
	vaf.va = &args;
	hsim_breach(chip, kind, "%pV", &vaf);
	va_end(args);

	chip->command.ignored = true;
}

void hsim_frame_begin(struct hsim_chip *chip, bool may_fail)
{
	struct hsim_frame *frame = &chip->frame;
	int error;

	hsim_advance(chip, ktime_get());
	/* Without a reset command, a driver can only go on. */
	if (!chip->family->soft_reset)
		chip->state.scrambled = false;
	*frame = (struct hsim_frame){
		.budget = UINT_MAX,
		.deaf = chip->presence != HSIM_PRESENT || !chip->state.powered,
	};
	hsim_log_open(chip);

	if (may_fail) {
		error = hsim_fault_next(&chip->bus->fault, &frame->budget);
		frame->entry->error = hsim_fault_next(&chip->fault, &frame->budget) ?: error;
	}

	if (!chip->state.powered)
		hsim_breach(chip, HSIM_BREACH_TOO_SOON, "traffic while VDD is off");
	else if (ktime_before(chip->now, chip->ready))
		hsim_breach(chip, HSIM_BREACH_TOO_SOON,
			    "traffic %lld us before the 1 ms after power-on or reset is over",
			    ktime_us_delta(chip->ready, chip->now));
}

/* The next byte is an opcode. On I2C, a read goes on with the last command instead. */
void hsim_frame_command(struct hsim_chip *chip)
{
	chip->command = (struct hsim_command){ .ignored = chip->frame.deaf };
}

/* Does one more byte get through? */
bool hsim_frame_admit(struct hsim_chip *chip)
{
	if (!chip->frame.budget)
		return false;

	chip->frame.budget--;

	return true;
}

void hsim_frame_write(struct hsim_chip *chip, u8 byte)
{
	struct hsim_command *command = &chip->command;

	hsim_log_byte(chip, byte, false);

	if (chip->part->interface == HSIM_4WIRE) {
		for (int bit = 7; bit >= 0; bit--)
			hsim_4wire_write(chip, byte & BIT(bit));
		return;
	}

	if (command->ignored)
		return;

	if (!command->pos)
		command->opcode = byte;
	if (chip->state.scrambled && command->opcode != HSIM_CMD_RESET &&
	    (command->opcode != HSIM_CMD_SYSTEM || (command->pos && byte)))
		hsim_breach(chip, HSIM_BREACH_ORDER, "%02Xh before the reset that a cut needs",
			    command->opcode);
	chip->family->write(chip, byte);
	command->pos++;
}

u8 hsim_frame_read(struct hsim_chip *chip)
{
	struct hsim_command *command = &chip->command;
	u8 byte = 0;

	if (command->reading && !command->ignored) {
		byte = chip->family->read(chip);
		command->read_pos++;
	}

	return byte;
}

/* Returns the error that the bus is to report. */
int hsim_frame_end(struct hsim_chip *chip, unsigned int clocks, u64 ns)
{
	struct hsim_frame *frame = &chip->frame;
	int error = frame->entry->error;

	/* The driver did not choose where a failed transaction ends. */
	if (error) {
		frame->reported |= BIT(HSIM_BREACH_COMMAND) | BIT(HSIM_BREACH_ONOFF_RAM);
		chip->excused = true;
	}

	if (chip->command.pos && !chip->command.ignored && frame->entry->written) {
		if (chip->part->interface == HSIM_4WIRE)
			hsim_4wire_end(chip);
		else
			chip->family->end(chip);
	}

	if (frame->reset)
		chip->ready = ktime_add_ms(ktime_get(), 1);

	/* A new picture can breach nothing, unless it lights a chip that has no clock. */
	if (frame->recheck || (frame->wrote_ram && (chip->standing || !chip->state.clock_hz)))
		hsim_settle(chip);

	chip->counters.clocks += clocks;
	chip->counters.bus_ns += ns;
	hsim_log_close(chip);

	return error;
}
