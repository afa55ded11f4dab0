// SPDX-License-Identifier: GPL-2.0-only
/* Applies and removes device tree overlays, through debugfs. */

#include <linux/debugfs.h>
#include <linux/fs.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_fdt.h>
#include <linux/sizes.h>
#include <linux/slab.h>

#include "model.h"

#define MAX_OVERLAYS	32
#define MAX_SIZE	SZ_512K

/* Apart from hsim_mutex, which an overlay's devices take. */
static DEFINE_MUTEX(overlay_mutex);
static int overlay_ids[MAX_OVERLAYS];
static unsigned int overlay_count;

static int apply_open(struct inode *inode, struct file *file)
{
	file->private_data = kvzalloc(MAX_SIZE, GFP_KERNEL);

	return file->private_data ? nonseekable_open(inode, file) : -ENOMEM;
}

static int apply_release(struct inode *inode, struct file *file)
{
	kvfree(file->private_data);

	return 0;
}

/* The write that completes the blob applies it, and so can return the error. */
static ssize_t apply_write(struct file *file, const char __user *buf, size_t len, loff_t *pos)
{
	const __be32 *header = file->private_data;
	ssize_t taken;
	int ret, id = 0;

	guard(mutex)(&overlay_mutex);

	taken = simple_write_to_buffer(file->private_data, MAX_SIZE, pos, buf, len);
	if (taken <= 0)
		return taken ?: -EFBIG;
	if (*pos < 2 * sizeof(*header))
		return taken;
	if (be32_to_cpu(header[0]) != OF_DT_HEADER || *pos > be32_to_cpu(header[1]))
		return -EINVAL;
	if (*pos < be32_to_cpu(header[1]))
		return taken;
	if (overlay_count == MAX_OVERLAYS)
		return -ENOSPC;

	ret = of_overlay_fdt_apply(header, *pos, &id, NULL);
	if (ret) {
		of_overlay_remove(&id);
		return ret;
	}
	overlay_ids[overlay_count++] = id;

	return taken;
}

static const struct file_operations apply_fops = {
	.owner = THIS_MODULE,
	.open = apply_open,
	.release = apply_release,
	.write = apply_write,
};

static int remove_last(void)
{
	int ret;

	guard(mutex)(&overlay_mutex);

	if (!overlay_count)
		return -ENOENT;

	ret = of_overlay_remove(&overlay_ids[overlay_count - 1]);
	if (!overlay_ids[overlay_count - 1])
		overlay_count--;

	return ret;
}

static ssize_t remove_write(struct file *file, const char __user *buf, size_t len, loff_t *pos)
{
	return remove_last() ?: len;
}

static const struct file_operations remove_fops = {
	.owner = THIS_MODULE,
	.write = remove_write,
};

void hsim_overlay_init(struct dentry *dir)
{
	debugfs_create_file("overlay_apply", 0200, dir, NULL, &apply_fops);
	debugfs_create_file("overlay_remove", 0200, dir, NULL, &remove_fops);
}

void hsim_overlay_exit(void)
{
	while (!remove_last())
		;
}
