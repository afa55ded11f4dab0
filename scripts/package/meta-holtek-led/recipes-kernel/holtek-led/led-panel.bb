# SPDX-License-Identifier: GPL-2.0-only
SUMMARY = "Text and pictures on Holtek LED panels"
DESCRIPTION = "The led-panel command and its Python modules. Pictures and font \
files also need python3-pillow, and 'led-panel overlay' needs dtc."

require holtek-led.inc

SRC_URI += "\
    file://dts;subdir=${BP} \
    file://scripts/tools;subdir=${BP} \
"

inherit python_setuptools_build_meta

PEP517_SOURCE_PATH = "${S}/scripts/tools"

RDEPENDS:${PN} += "python3-modules"
