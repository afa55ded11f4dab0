# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The set-up that the demo and its recording share.

# shellcheck source=scripts/lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/../lib.sh"

demo=$top/scripts/demo
board=$top/build/demo/board.dtb

prepare() {
	need_packages python3 cpp device-tree-compiler
	"$top/scripts/uml/kernel" debug >/dev/null
	say "Building the drivers and the chip models"
	"$top/scripts/uml/modules" debug

	mkdir -p "${board%/*}"
	"$top/scripts/dtbs" "$top/dts/overlays/unicorn-hat-mini.dtso"
	dtc -q -@ -o "$board.base" "$demo/board.dts"
	"$top/scripts/test/boards/apply" "$board.base" "$board" unicorn-hat-mini,label=unicorn
	say "Booting User-Mode Linux"
} </dev/null
