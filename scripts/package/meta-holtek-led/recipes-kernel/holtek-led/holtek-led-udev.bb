# SPDX-License-Identifier: GPL-2.0-only
SUMMARY = "udev rules for Holtek LED panels"
DESCRIPTION = "Lets the group led-panel use the panels, and names their framebuffers."

require holtek-led.inc

SRC_URI += "file://scripts/package/60-holtek-led.rules;subdir=${BP}"

inherit allarch useradd

USERADD_PACKAGES = "${PN}"
GROUPADD_PARAM:${PN} = "--system led-panel"

do_install() {
    install -D -m 0644 -t ${D}${nonarch_base_libdir}/udev/rules.d \
        ${S}/scripts/package/60-holtek-led.rules
}
