// SPDX-License-Identifier: GPL-2.0-only
/* What a test sees from outside the driver: traffic, time, wake-ups and the log. */
#include <linux/delay.h>
#include <linux/hrtimer.h>
#include <linux/kallsyms.h>
#include <linux/kmsg_dump.h>
#include <linux/tracepoint.h>
#include <linux/workqueue.h>

#ifdef CONFIG_UML_TIME_TRAVEL_SUPPORT
#include <linux/time-internal.h>
#endif

#include "board-private.h"

struct hsim_counters board_traffic(struct board_chip *chip)
{
	struct hsim_counters sum = {};

	for (unsigned int i = 0; i < chip->nr_chips; i++) {
		struct hsim_counters one = hsim_chip_counters(chip->chips[i]->model);

		sum.transactions += one.transactions;
		sum.transfers += one.transfers;
		sum.failed += one.failed;
		sum.bytes += one.bytes;
		sum.clocks += one.clocks;
		sum.bus_ns += one.bus_ns;
		sum.ram_writes += one.ram_writes;
		sum.changes += one.changes;
		sum.resets += one.resets;
		sum.peak_microamp = max(sum.peak_microamp, one.peak_microamp);
	}

	return sum;
}

void board_clear_traffic(struct board_chip *chip)
{
	for (unsigned int i = 0; i < chip->nr_chips; i++)
		hsim_chip_clear_counters(chip->chips[i]->model);
}

void board_sleep_until(ktime_t time)
{
	s64 us = ktime_us_delta(time, ktime_get());

	if (us > 0)
		usleep_range_state(us, us, TASK_IDLE);
}

void board_sleep_ms(unsigned int ms)
{
	board_sleep_until(ktime_add_ms(ktime_get(), ms));
}

void board_need_virtual_time(struct kunit *test)
{
#ifdef CONFIG_UML_TIME_TRAVEL_SUPPORT
	if (time_travel_mode == TT_MODE_INFCPU)
		return;
#endif
	kunit_skip(test, "needs UML with time-travel=inf-cpu");
}

#ifdef CONFIG_TRACEPOINTS

struct probe {
	const char *name;
	void *function;
	struct tracepoint *tracepoint;
	void *other;		/* the last callback that was not a panel's */
	atomic_t count;
};

/* In a module, all of holtek-panel's callbacks count. Built in, only their names tell. */
static void count_callback(struct probe *probe, void *callback)
{
	char name[KSYM_SYMBOL_LEN];

	if (callback == READ_ONCE(probe->other))
		return;

	sprint_symbol_no_offset(name, (unsigned long)callback);
	if (strstarts(name, "panel_") || strstr(name, "[holtek_panel"))
		atomic_inc(&probe->count);
	else
		WRITE_ONCE(probe->other, callback);
}

static void work_starts(void *probe, struct work_struct *work)
{
	count_callback(probe, work->func);
}

static void timer_expires(void *probe, struct hrtimer *timer, ktime_t *now)
{
	count_callback(probe, timer->function);
}

static void find_tracepoint(struct tracepoint *tracepoint, void *data)
{
	struct probe *probe = data;

	if (!strcmp(tracepoint->name, probe->name))
		probe->tracepoint = tracepoint;
}

unsigned int board_wakeups(struct kunit *test, unsigned int ms)
{
	struct probe probes[] = {
		{ "workqueue_execute_start", work_starts },
		{ "hrtimer_expire_entry", timer_expires },
	}, *end = probes + ARRAY_SIZE(probes), *probe;

	board_need_virtual_time(test);
	for (probe = probes; probe < end; probe++) {
		for_each_kernel_tracepoint(find_tracepoint, probe);
		KUNIT_ASSERT_NOT_NULL_MSG(test, probe->tracepoint, "%s", probe->name);
	}

	for (probe = probes; probe < end; probe++)
		KUNIT_EXPECT_EQ(test, tracepoint_probe_register(probe->tracepoint, probe->function,
								probe), 0);
	board_sleep_ms(ms);
	for (probe = probes; probe < end; probe++)
		tracepoint_probe_unregister(probe->tracepoint, probe->function, probe);
	tracepoint_synchronize_unregister();

	/* A timer and the work that it queues are one wake-up. */
	return max(atomic_read(&probes[0].count), atomic_read(&probes[1].count));
}

#else

unsigned int board_wakeups(struct kunit *test, unsigned int ms)
{
	kunit_skip(test, "counting wake-ups needs CONFIG_TRACEPOINTS");
	return 0;
}

#endif

u64 board_log_end(void)
{
	struct kmsg_dump_iter iter = {};

	kmsg_dump_rewind(&iter);
	return iter.next_seq;
}

void board_clear_log(struct kunit *test)
{
	board_of(test)->log_start = board_log_end();
}

static bool is_foreign(const char *line)
{
	static const char *const starts[] = { " ", "random: ", "hrtimer: ", "kmemleak: " };

	/* KUnit indents its own lines. The others come when they please. */
	for (unsigned int i = 0; i < ARRAY_SIZE(starts); i++)
		if (strstarts(line, starts[i]))
			return true;

	/* Without firmware, the regulator core says so of each supply that is not there. */
	return strstr(line, "incomplete constraints");
}

/* Reads the log's buffer, since a console gets only what the log level lets through. */
static const char *next_line(struct board *board, struct kmsg_dump_iter *iter)
{
	size_t len;

	while (kmsg_dump_get_line(iter, false, board->line, sizeof(board->line) - 1, &len)) {
		const char *line = board->line;

		board->line[len] = '\0';
		if (*line == '[' && strstr(line, "] "))
			line = strstr(line, "] ") + 2;

		if (!is_foreign(line))
			return line;
	}

	return NULL;
}

unsigned int board_log_count(struct kunit *test, const char *text)
{
	struct board *board = board_of(test);
	struct kmsg_dump_iter iter = { .cur_seq = board->log_start };
	unsigned int count = 0;
	const char *line;

	while ((line = next_line(board, &iter)))
		count += !!strstr(line, text);

	return count;
}

const char *board_log(struct kunit *test)
{
	struct board *board = board_of(test);
	struct kmsg_dump_iter iter = { .cur_seq = board->log_start };
	const char *line;

	board->log[0] = '\0';
	while ((line = next_line(board, &iter)))
		strlcat(board->log, line, sizeof(board->log));

	return board->log;
}

u32 board_random(struct kunit *test, u32 below)
{
	return reciprocal_scale(prandom_u32_state(&board_of(test)->random), below);
}

void board_random_bytes(struct kunit *test, void *buf, size_t len)
{
	prandom_bytes_state(&board_of(test)->random, buf, len);
}
