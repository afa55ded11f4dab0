# SPDX-License-Identifier: GPL-2.0-only
FILESEXTRAPATHS:prepend := "${THISDIR}/files:"

# Only these kernels take fragments, and linux-firmware is no kernel at all.
SRC_URI:append = "${@' file://holtek-led.cfg' if bb.data.inherits_class('kernel-yocto', d) else ''}"
