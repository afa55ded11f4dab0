# SPDX-License-Identifier: GPL-2.0-only
FILESEXTRAPATHS:prepend := "${THISDIR}/files:"

# Only kernel-yocto takes fragments, and linux-%.bbappend also matches linux-firmware.
SRC_URI:append = "${@' file://holtek-led.cfg' if bb.data.inherits_class('kernel-yocto', d) else ''}"
