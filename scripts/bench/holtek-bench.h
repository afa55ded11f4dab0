/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HOLTEK_BENCH_H
#define HOLTEK_BENCH_H

#include <linux/gpio/consumer.h>
#include <linux/i2c.h>
#include <linux/spi/spi.h>
#include <linux/workqueue.h>

/* The benchmark's copies of the modules call these in place of the real ones. */
int holtek_bench_spi_sync(struct spi_device *spi, struct spi_message *msg);
int holtek_bench_i2c_transfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count);
bool holtek_bench_queue_work_on(int cpu, struct workqueue_struct *queue, struct work_struct *work);
void holtek_bench_gpiod_set_value_cansleep(struct gpio_desc *desc, int value);

#endif
