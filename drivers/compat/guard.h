/* SPDX-License-Identifier: GPL-2.0-only */
/* As much of <linux/cleanup.h> as we use, for a kernel without it. */
#ifndef HOLTEK_GUARD_H
#define HOLTEK_GUARD_H

#include <linux/mutex.h>
#include <linux/slab.h>

/* A guard is a variable that NAME_enter() fills, and that NAME_leave() cleans up. */
#define holtek_guard_type(name, members, enter, leave, ...)			\
	struct name##_guard { members; };					\
	static inline struct name##_guard name##_enter(__VA_ARGS__)		\
	{ struct name##_guard held; enter; return held; }			\
	static inline void name##_leave(struct name##_guard *held) { leave; }

#define DEFINE_GUARD(name, type, lock, unlock)					\
	holtek_guard_type(name, type of, held.of = _T; lock, type _T = held->of; unlock, type _T)

#define DEFINE_LOCK_GUARD_0(name, lock, unlock, members)			\
	holtek_guard_type(name, members,					\
			  __auto_type _T = &held; lock, __auto_type _T = held; unlock, void)

#define holtek_hold(name, variable) \
	struct name##_guard variable __attribute__((cleanup(name##_leave), unused)) = name##_enter

#define guard(name) holtek_hold(name, __UNIQUE_ID(held))
#define scoped_guard(name, ...) \
	for (holtek_hold(name, __held)(__VA_ARGS__), *__left = NULL; !__left; __left = (void *)1)

DEFINE_GUARD(mutex, struct mutex *, mutex_lock(_T), mutex_unlock(_T))

static inline void holtek_auto_kfree(void *variable)
{
	if (!IS_ERR(*(void **)variable))
		kfree(*(void **)variable);
}

#define __free(name) __attribute__((cleanup(holtek_auto_##name)))

#endif
