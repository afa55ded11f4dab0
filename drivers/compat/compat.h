/* SPDX-License-Identifier: GPL-2.0-only */
/* Lets source that is written for Linux 6.12 build on other kernels. */
