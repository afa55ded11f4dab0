// SPDX-License-Identifier: GPL-2.0-only
/* What a chip keeps for the tests: breaches, counters, a log and a trace. */

#include <linux/bitops.h>
#include <linux/export.h>
#include <linux/jhash.h>
#include <linux/kernel.h>
#include <linux/sched.h>
#include <linux/string.h>

#include "model.h"

static const char *const hsim_breach_names[HSIM_BREACH_KINDS] = {
	[HSIM_BREACH_CLOCK] = "clock",
	[HSIM_BREACH_GAP] = "gap",
	[HSIM_BREACH_CS] = "cs",
	[HSIM_BREACH_TOO_SOON] = "too-soon",
	[HSIM_BREACH_SUPPLY] = "supply",
	[HSIM_BREACH_COMMAND] = "command",
	[HSIM_BREACH_ADDRESS] = "address",
	[HSIM_BREACH_ORDER] = "order",
	[HSIM_BREACH_COMBINATION] = "combination",
	[HSIM_BREACH_NOISE] = "noise",
	[HSIM_BREACH_NO_CLOCK] = "no-clock",
	[HSIM_BREACH_TWO_LEADERS] = "two-leaders",
	[HSIM_BREACH_THERMAL] = "thermal",
	[HSIM_BREACH_ONOFF_RAM] = "onoff-ram",
	[HSIM_BREACH_BUS] = "bus",
};

static u64 hsim_sequence;

void hsim_breach(struct hsim_chip *chip, enum hsim_breach kind, const char *format, ...)
{
	struct hsim_breaches *breaches = &chip->breaches;
	struct va_format vaf = { .fmt = format };
	va_list args;

	if (chip->frame.entry && __test_and_set_bit(kind, &chip->frame.reported))
		return;

	if (breaches->total < HSIM_BREACH_TEXTS) {
		va_start(args, format);
		vaf.va = &args;
		snprintf(breaches->text[breaches->total], sizeof(breaches->text[0]), "%s: %pV",
			 hsim_breach_names[kind], &vaf);
		va_end(args);
	}
	breaches->total++;
	breaches->count[kind]++;
}

void hsim_check_time(struct hsim_chip *chip, enum hsim_breach kind, const char *what,
		     s64 ns, u32 least)
{
	if (ns < least)
		hsim_breach(chip, kind, "%s is %lld ns, and must be %u", what, ns, least);
}

unsigned int hsim_chip_breaches(struct hsim_chip *chip, struct hsim_breaches *breaches)
{
	guard(hsim)();

	hsim_catch_up(chip);
	if (breaches)
		*breaches = chip->breaches;

	return chip->breaches.total;
}
EXPORT_SYMBOL_GPL(hsim_chip_breaches);

void hsim_chip_clear_breaches(struct hsim_chip *chip)
{
	guard(hsim)();

	hsim_catch_up(chip);
	memset(&chip->breaches, 0, sizeof(chip->breaches));
}
EXPORT_SYMBOL_GPL(hsim_chip_clear_breaches);

/* Sums up what is seen at chip->now, and fills in @change. */
static u32 hsim_digest(struct hsim_chip *chip, struct hsim_change *change)
{
	struct hsim_view *view = &chip->scratch;
	const struct hsim_state *state = &view->state;

	hsim_draw(chip, chip->now, view);
	*change = (struct hsim_change){
		.time = chip->now,
		.hash = jhash(view->intensity, sizeof(view->intensity), 0),
		.brightness = state->brightness,
		.display = state->display,
	};
	for (unsigned int row = 0; row < chip->part->rows; row++)
		for (unsigned int com = 0; com < chip->part->commons; com++)
			change->lit += !!view->intensity[row][com];

	return jhash(state->direct, sizeof(state->direct),
		     jhash_2words(change->hash, state->display ? state->brightness + 1 : 0, 0));
}

u32 hsim_trace_begin(struct hsim_chip *chip)
{
	struct hsim_change change;

	return chip->watched ? hsim_digest(chip, &change) : 0;
}

void hsim_trace_end(struct hsim_chip *chip, u32 before)
{
	struct hsim_change change;

	if (chip->watched && hsim_digest(chip, &change) != before) {
		chip->trace[chip->traced++ % HSIM_TRACE_DEPTH] = change;
		chip->counters.changes++;
	}
}

void hsim_tell_observer(struct hsim_chip *chip)
{
	struct hsim_change change;
	u32 digest;

	if (!chip->observer)
		return;

	digest = hsim_digest(chip, &change);
	if (digest != chip->observed)
		chip->observer(chip->observer_data, chip->now, &chip->scratch);
	chip->observed = digest;
}

void hsim_chip_observe(struct hsim_chip *chip, hsim_observer_t *observer, void *data)
{
	struct hsim_change change;

	guard(hsim)();

	hsim_advance(chip, chip->frame.entry ? chip->now : ktime_get());
	hsim_tell_observer(chip);

	chip->observer = observer;
	chip->observer_data = data;
	chip->observed = hsim_digest(chip, &change);
	if (observer)
		observer(data, chip->now, &chip->scratch);
}
EXPORT_SYMBOL_GPL(hsim_chip_observe);

void hsim_log_open(struct hsim_chip *chip)
{
	struct hsim_transaction *entry = &chip->open_entry;

	entry->sequence = hsim_sequence++;
	entry->time = chip->now;
	entry->task = current->pid;
	entry->error = 0;
	entry->len = 0;
	entry->written = 0;
	chip->frame.entry = entry;
	chip->frame.digest = hsim_trace_begin(chip);
}

void hsim_log_byte(struct hsim_chip *chip, u8 byte, bool from_chip)
{
	struct hsim_transaction *entry = chip->frame.entry;

	if (entry->len < HSIM_LOG_BYTES)
		entry->data[entry->len] = byte;
	entry->len++;
	if (!from_chip)
		entry->written = entry->len;
}

void hsim_log_close(struct hsim_chip *chip)
{
	struct hsim_transaction *entry = chip->frame.entry;

	chip->counters.transactions++;
	chip->counters.failed += !!entry->error;
	chip->counters.bytes += entry->len;
	chip->counters.ram_writes += chip->frame.wrote_ram;
	chip->log[chip->logged++ % HSIM_LOG_DEPTH] = *entry;
	chip->frame.entry = NULL;
	hsim_trace_end(chip, chip->frame.digest);
}

void hsim_chip_watch(struct hsim_chip *chip, bool on)
{
	struct hsim_change change;

	guard(hsim)();

	hsim_catch_up(chip);
	/* A transaction may be under way. */
	if (on && !chip->watched)
		chip->frame.digest = hsim_digest(chip, &change);
	chip->watched = on;
}
EXPORT_SYMBOL_GPL(hsim_chip_watch);

struct hsim_counters hsim_chip_counters(struct hsim_chip *chip)
{
	guard(hsim)();

	hsim_catch_up(chip);
	return chip->counters;
}
EXPORT_SYMBOL_GPL(hsim_chip_counters);

void hsim_chip_clear_counters(struct hsim_chip *chip)
{
	guard(hsim)();

	hsim_catch_up(chip);
	chip->counters = (struct hsim_counters){
		.peak_microamp = chip->state.display ? chip->state.microamp : 0,
	};
	chip->logged = 0;
	chip->traced = 0;
}
EXPORT_SYMBOL_GPL(hsim_chip_clear_counters);

/* Where entry @index is in a ring that has taken @total, or -1. */
static int hsim_ring_slot(unsigned long total, int depth, int index)
{
	int kept = min_t(unsigned long, total, depth);

	if (index < 0)
		index += kept;
	if (index < 0 || index >= kept)
		return -1;

	return (total - kept + index) % depth;
}

bool hsim_chip_log(struct hsim_chip *chip, int index, struct hsim_transaction *entry)
{
	guard(hsim)();

	index = hsim_ring_slot(chip->logged, HSIM_LOG_DEPTH, index);
	if (index >= 0)
		*entry = chip->log[index];

	return index >= 0;
}
EXPORT_SYMBOL_GPL(hsim_chip_log);

bool hsim_chip_trace(struct hsim_chip *chip, int index, struct hsim_change *entry)
{
	guard(hsim)();

	hsim_catch_up(chip);
	index = hsim_ring_slot(chip->traced, HSIM_TRACE_DEPTH, index);
	if (index >= 0)
		*entry = chip->trace[index];

	return index >= 0;
}
EXPORT_SYMBOL_GPL(hsim_chip_trace);
