/* SPDX-License-Identifier: GPL-2.0-only */
/* 6.12 moves this header here. */
#include <asm/unaligned.h>
