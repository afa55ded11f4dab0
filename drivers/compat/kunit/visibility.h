/* SPDX-License-Identifier: GPL-2.0-only */
/* 6.2 adds this header. */
#define EXPORT_SYMBOL_IF_KUNIT(...)
