/* SPDX-License-Identifier: GPL-2.0-only */
/* 5.11 adds this header. <linux/kernel.h> had its content. */
