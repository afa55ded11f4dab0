/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A relay runs a function in a work item, for a caller that must not hang with the bus:
 * one that is atomic, holds the console lock, or runs on a workqueue that others share.
 */
#ifndef HOLTEK_RELAY_H
#define HOLTEK_RELAY_H

#include <linux/atomic.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

struct holtek_relay {
	struct work_struct work;
	int (*run)(struct holtek_relay *relay);
	int result;
	wait_queue_head_t waiters;
	atomic_t asked;			/* counts the requests */
	atomic_t done;		/* the requests that have been served */
	atomic_t stuck;		/* @done when a waiter last timed out */
};

void holtek_relay_init(struct holtek_relay *relay, int (*run)(struct holtek_relay *relay));
void holtek_relay_ask(struct holtek_relay *relay);
int holtek_relay_wait(struct holtek_relay *relay);

/* Waits however long it takes. */
static inline void holtek_relay_flush(struct holtek_relay *relay)
{
	flush_work(&relay->work);
}

#endif
