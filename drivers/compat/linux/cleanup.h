/* SPDX-License-Identifier: GPL-2.0-only */
/* 6.5 adds this header. guard.h has what we need of it. */
