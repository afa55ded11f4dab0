# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The steps of "install", as root in its throw-away system, with its files in /mnt.
set -euo pipefail

git -c safe.directory='*' clone -q file:///mnt/holtek-led.git /srv/holtek-led
# shellcheck source=scripts/check/lib.sh
. /srv/holtek-led/scripts/check/lib.sh
export DEBIAN_FRONTEND=noninteractive
release=$(ls /lib/modules)
kdir=/lib/modules/$release/build
firmware=/boot/firmware/overlays

snapshot() {
	find /boot /usr \( -type f -o -type l -o -name '*holtek*' -o -name dt-bindings \) \
		! -name 'modules.*' ! -name '*.pyc' | sort
	cat /etc/group "$firmware"/*
}

# installed PREFIX
installed() {
	local alias overlay

	for alias in of:NxTCholtek,ht1632c of:NxTCholtek,ht1635d i2c:ht16d31b spi:ht16d35a \
		of:NxTCholtek,4wire-gpio; do
		modprobe -S "$release" --show-depends $alias | grep /updates/
	done
	for overlay in dts/overlays/*.dtso; do
		overlay=$(basename "$overlay" .dtso).dtbo
		[ "$overlay" = holtek-i2c.dtbo ] || cmp "$1/share/holtek-led/overlays/$overlay" "$firmware/$overlay"
	done
	grep -x mine $firmware/holtek-i2c.dtbo
	echo '#include <dt-bindings/auxdisplay/holtek-led.h>' | cpp -dM | grep HOLTEK_NO_LED
	"$1/bin/holtek-wiring" --help
	ls "$1"/share/man/man1/holtek-wiring.1* "$1/lib/udev/rules.d/60-holtek-led.rules"
	getent group led-panel
}

removed() {
	snapshot | diff -u "$tmp/before" -
	! grep -rs holtek "/lib/modules/$release"/modules.{dep,alias} || die "still indexed"
}

make_install() {
	useradd --no-user-group builder
	chown -R builder .
	runuser -u builder -- make -j"$(nproc)" KDIR="$kdir"
	make install KDIR="$kdir"
	make install KDIR="$kdir"
	installed /usr/local
	silent find . -type d ! -user builder
}

make_uninstall() {
	make uninstall
	removed
}

destdir() {
	make install KDIR="$kdir" DESTDIR="$tmp/stage" PREFIX=/usr
	removed
	find "$tmp/stage" -name 'ht1632.ko*' | grep .
	make uninstall DESTDIR="$tmp/stage" PREFIX=/usr
	silent find "$tmp/stage" ! -type d
}

make_clean() {
	make clean
	silent git -c safe.directory='*' status --short --ignored
}

deb_install() {
	apt-get install -y --no-install-recommends /mnt/*.deb
	dkms status | grep "holtek-led.*$release.*installed"
	installed /usr
}

deb_reinstall() {
	gpasswd -a builder led-panel
	dpkg -i /mnt/*.deb
	installed /usr
	id -nG builder | grep -w led-panel
	gpasswd -d builder led-panel
}

deb_remove() {
	apt-get purge -y holtek-led-dkms
	silent dkms status
	removed
}

# A Raspberry Pi, with somebody's own overlay under one of our names. The kernel's
# image is not installed, and only its list of modules is missed.
mkdir -p $firmware
echo mine >$firmware/holtek-i2c.dtbo
touch "/lib/modules/$release"/modules.{order,builtin,builtin.modinfo}
snapshot >"$tmp/before"

check "make && make install" make_install
check "make uninstall leaves nothing" make_uninstall
check "DESTDIR= keeps both away from the system" destdir
check "make clean leaves the checkout as cloned" make_clean
check "the package installs, and DKMS builds it" deb_install
check "the package installs over itself" deb_reinstall
check "removing the package leaves nothing" deb_remove
