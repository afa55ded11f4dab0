# SPDX-License-Identifier: GPL-2.0-only
SUMMARY = "Raspberry Pi overlays for Holtek LED matrix boards"
DESCRIPTION = "Device tree overlays, deployed to holtek-led/ for the boot partition."

require holtek-led.inc

DEPENDS = "dtc-native"

SRC_URI += "\
    file://dts;subdir=${BP} \
    file://scripts/dtbs;subdir=${BP} \
    file://scripts/lib.sh;subdir=${BP} \
"

inherit deploy nopackages

INHIBIT_DEFAULT_DEPS = "1"
PACKAGE_ARCH = "${MACHINE_ARCH}"

do_compile() {
    ${S}/scripts/dtbs
}

do_deploy() {
    install -D -m 0644 -t ${DEPLOYDIR}/holtek-led ${S}/build/overlays/*.dtbo
}
addtask deploy after do_compile before do_build
