// SPDX-License-Identifier: GPL-2.0-only
/* A relay is a work item that its caller waits for, but only briefly. */
#include <linux/sched.h>

#include "relay.h"

#define PATIENCE_MS	100

static void relay_work(struct work_struct *work)
{
	struct holtek_relay *relay = container_of(work, struct holtek_relay, work);
	int asked = atomic_read_acquire(&relay->asked);

	WRITE_ONCE(relay->result, relay->run(relay));
	atomic_set_release(&relay->done, asked);
	wake_up_all(&relay->waiters);
}

void holtek_relay_init(struct holtek_relay *relay, int (*run)(struct holtek_relay *relay))
{
	*relay = (struct holtek_relay){ .run = run, .stuck = ATOMIC_INIT(-1) };
	INIT_WORK(&relay->work, relay_work);
	init_waitqueue_head(&relay->waiters);
}

/* Have the function run soon. For any context. */
void holtek_relay_ask(struct holtek_relay *relay)
{
	atomic_inc_return_release(&relay->asked);
	queue_work(system_dfl_wq, &relay->work);
}

/*
 * Returns the function's result, or 0 if the function takes too long. After one such
 * timeout, later callers do not wait at all until the function has returned.
 */
int holtek_relay_wait(struct holtek_relay *relay)
{
	int asked = atomic_read(&relay->asked), done = atomic_read(&relay->done);

	if (done == atomic_read(&relay->stuck))
		return 0;

	if (wait_event_timeout(relay->waiters, atomic_read_acquire(&relay->done) - asked >= 0,
			       msecs_to_jiffies(PATIENCE_MS)))
		return READ_ONCE(relay->result);

	atomic_set(&relay->stuck, done);
	return 0;
}
