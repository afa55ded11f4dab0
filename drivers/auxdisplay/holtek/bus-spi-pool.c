// SPDX-License-Identifier: GPL-2.0-only
/*
 * A transfer for each byte of an HT16D35's RAM takes 32 KiB. A controller sends
 * one message at a time anyway, so its chips share them, and they stay cached.
 */
#include <linux/cleanup.h>
#include <linux/slab.h>

#include "bus-spi.h"

static DEFINE_MUTEX(pools_lock);
static LIST_HEAD(pools);

static struct holtek_spi_pool *pool_get(struct spi_controller *ctlr, size_t count)
{
	struct holtek_spi_pool *pool;

	guard(mutex)(&pools_lock);

	list_for_each_entry(pool, &pools, node) {
		if (pool->ctlr == ctlr && pool->count >= count) {
			pool->users++;
			return pool;
		}
	}

	pool = kzalloc(struct_size(pool, transfers, count), GFP_KERNEL);
	if (!pool)
		return NULL;

	mutex_init(&pool->lock);
	pool->ctlr = ctlr;
	pool->count = count;
	pool->users = 1;
	list_add(&pool->node, &pools);

	return pool;
}

static void pool_put(void *data)
{
	struct holtek_spi_pool *pool = data;

	guard(mutex)(&pools_lock);

	if (--pool->users)
		return;

	list_del(&pool->node);
	mutex_destroy(&pool->lock);
	kfree(pool);
}

/* At least @count transfers, for as long as @spi is bound; or NULL. */
struct holtek_spi_pool *holtek_spi_pool_get(struct spi_device *spi, size_t count)
{
	struct holtek_spi_pool *pool = pool_get(spi->controller, count);

	if (!pool || devm_add_action_or_reset(&spi->dev, pool_put, pool))
		return NULL;

	return pool;
}
