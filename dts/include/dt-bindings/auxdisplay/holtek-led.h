/* SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause) */
/*
 * Cells of holtek,led-map, which lists ROW 0's COMs first.
 */

#ifndef _DT_BINDINGS_AUXDISPLAY_HOLTEK_LED_H
#define _DT_BINDINGS_AUXDISPLAY_HOLTEK_LED_H

/* One LED. color is LED_COLOR_ID_WHITE (any single colour), _RED, _GREEN or _BLUE. */
#define HOLTEK_LED(x, y, color)		(((color) << 24) | ((y) << 12) | (x))

#define HOLTEK_NO_LED			0xffffffff

/* Steps from one LED to its neighbour */
#define HOLTEK_RIGHT			1
#define HOLTEK_LEFT			(-1)
#define HOLTEK_DOWN			0x1000
#define HOLTEK_UP			(-0x1000)

#define HOLTEK_NTH_LED(n, first, step)	((first) + (n) * (step))

/* HOLTEK_RUN(first, step): 8 COMs of one ROW, whose LEDs lie in a line */
#define HOLTEK_RUN(...) \
HOLTEK_NTH_LED(0, __VA_ARGS__)\
HOLTEK_NTH_LED(1, __VA_ARGS__)\
HOLTEK_NTH_LED(2, __VA_ARGS__)\
HOLTEK_NTH_LED(3, __VA_ARGS__)\
HOLTEK_NTH_LED(4, __VA_ARGS__)\
HOLTEK_NTH_LED(5, __VA_ARGS__)\
HOLTEK_NTH_LED(6, __VA_ARGS__)\
HOLTEK_NTH_LED(7, __VA_ARGS__)

/* 8 COMs of one ROW that light nothing */
#define HOLTEK_NO_RUN			HOLTEK_RUN(HOLTEK_NO_LED, 0)

#define HOLTEK_NTH_RUN(n, first, row_step, com_step) \
	HOLTEK_RUN(HOLTEK_NTH_LED(n, first, row_step), com_step)

/* HOLTEK_BLOCK(first, row_step, com_step): an 8 x 8 module on 8 ROWs of a chip with 8 COMs */
#define HOLTEK_BLOCK(...) \
HOLTEK_NTH_RUN(0, __VA_ARGS__)\
HOLTEK_NTH_RUN(1, __VA_ARGS__)\
HOLTEK_NTH_RUN(2, __VA_ARGS__)\
HOLTEK_NTH_RUN(3, __VA_ARGS__)\
HOLTEK_NTH_RUN(4, __VA_ARGS__)\
HOLTEK_NTH_RUN(5, __VA_ARGS__)\
HOLTEK_NTH_RUN(6, __VA_ARGS__)\
HOLTEK_NTH_RUN(7, __VA_ARGS__)

#endif
