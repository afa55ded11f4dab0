# SPDX-License-Identifier: GPL-2.0-only
include ${@bb.utils.contains('MACHINE_FEATURES', 'holtek-led', 'holtek-led-options.inc', '', d)}
