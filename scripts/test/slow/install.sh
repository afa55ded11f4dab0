# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The steps of "install", as root in its throw-away system, with its files in /mnt.
set -euo pipefail

git -c safe.directory='*' clone -q file:///mnt/holtek-led.git /srv/holtek-led
# shellcheck source=scripts/test/host.sh
. /srv/holtek-led/scripts/test/host.sh
# DKMS builds the same source more than once.
export DEBIAN_FRONTEND=noninteractive DEBIAN_KERNEL_USE_CCACHE=1 CCACHE_DEPEND=1
release=$(ls /lib/modules)
kdir=/lib/modules/$release/build
firmware=/boot/firmware/overlays
version=$(dpkg-deb -f /mnt/*.deb Version)

snapshot() {
	find /boot /usr \( -type f -o -type l -o -name '*holtek*' -o -name dt-bindings \) \
		! -name 'modules.*' ! -name '*.pyc' | sort
	cat /etc/group "$firmware"/*
}

# installed PREFIX
installed() {
	local alias name overlay

	for alias in of:NxTCholtek,ht1632c of:NxTCholtek,ht1635d i2c:ht16d31b spi:ht16d35a \
		of:NxTCholtek,4wire-gpio; do
		modprobe -S "$release" --show-depends $alias | grep /updates/
	done
	for overlay in dts/overlays/*.dtso; do
		overlay=$(basename "$overlay" .dtso).dtbo
		cmp "$tmp/overlays/$overlay" "$1/share/holtek-led/overlays/$overlay"
		[ "$overlay" = holtek-i2c.dtbo ] || cmp "$tmp/overlays/$overlay" "$firmware/$overlay"
	done
	grep -x mine $firmware/holtek-i2c.dtbo
	echo '#include <dt-bindings/auxdisplay/holtek-led.h>' | cpp -dM | grep HOLTEK_NO_LED
	# Each is there once: nothing of another installation is left to be used instead.
	for name in holtek-wiring led-panel; do
		[ "$(find /usr -path "*/bin/$name")" = "$1/bin/$name" ]
		ls "$(find /usr -name "$name.1*")"
		runuser -u builder -- "$1/bin/$name" --help
	done
	[ "$(cat "$(find /usr -name holtek-led.pth)")" = "$1/share/holtek-led/python" ]
	runuser -u builder -- python3 -Ic 'import led_panel, unicornhatmini'
	runuser -u builder -- "$1/bin/led-panel" --version | grep -Fw "$version"
	diff -r -x __pycache__ scripts/tools/led_panel "$1/share/holtek-led/python/led_panel"
	refuses "No module named 'PIL'" python3 -Ic 'import PIL'
	cmp "$(find /etc /usr -name 60-holtek-led.rules)" scripts/package/60-holtek-led.rules
	modinfo -F alias "$(find "/lib/modules/$release/" -name 'ht1632.ko*')"
	if [ "$1" = /usr ]; then
		[[ $(dkms status) =~ ^holtek-led/"$version, $release, "[^\ ]*": installed"$ ]]
	else
		silent dkms status
		cmp "$(find drivers -name holtek-panel.ko)" "$(modinfo -k "$release" -n holtek-panel)"
	fi
	getent group led-panel
}

removed() {
	snapshot | diff -u "$tmp/before" -
	! grep -rs holtek "/lib/modules/$release"/modules.{dep,alias} || die "still indexed"
}

make_install() {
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
	installed /usr
}

old_make() {
	make -C "/mnt/old/$old/source" -j"$(nproc)" install KDIR="$kdir"
}

old_deb() {
	apt-get install -y --no-install-recommends "/mnt/old/$old"/*.deb
	[[ $(dkms status) == "holtek-led/$old, "*": installed" ]]
	dpkg --compare-versions "$old" lt "$version"
}

# keeps_group COMMAND...: with its number and its members.
keeps_group() {
	local group

	groupmod -g 555 led-panel
	gpasswd -a builder led-panel
	group=$(getent group led-panel)
	"$@"
	[ "$(getent group led-panel)" = "$group" ]
	gpasswd -d builder led-panel
}

# upgrade OLD NEW
upgrade() {
	"$1"
	keeps_group "$2"
}

ubuntu() {
	local root=$tmp/ubuntu dir
	local setup=(env DESTDIR="$root" /usr/local/share/holtek-led/setup)

	mkdir -p "$root"/boot/firmware/{current,new}/overlays
	touch "$root/boot/firmware/config.txt"
	"${setup[@]}" add 2>&1 | grep 'run: sudo /usr/local/share/holtek-led/setup add'
	for dir in current new; do
		diff -r "$tmp/overlays" "$root/boot/firmware/$dir/overlays"
	done
	"${setup[@]}" remove-overlays
	silent find "$root" -name '*.dtbo'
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
# Debug information would take a quarter of each build.
sed -i /^CONFIG_DEBUG_INFO/d "$kdir/include/config/auto.conf"
useradd --create-home --no-user-group builder
scripts/dtbs
mv build/overlays "$tmp/overlays"
snapshot >"$tmp/before"

# Each step starts from what the one before has left, since building is slow.
check "make && make install" make_install
check "on Ubuntu, the overlays go beside each kernel" ubuntu
check "make uninstall leaves nothing" make_uninstall
check "DESTDIR= keeps both away from the system" destdir
if [ -d /mnt/old ]; then
	for dir in /mnt/old/*; do
		old=${dir##*/}
		check "the package replaces that of $old" upgrade old_deb deb_install
		check "make install then replaces the package" keeps_group make_install
		check "make uninstall leaves nothing of either" make_uninstall
	done
	# The first release kept no list of its files. Later ones install as this one does.
	old=1.0.0
	check "make install replaces that of $old" upgrade old_make make_install
	check "make uninstall leaves nothing of either version" make_uninstall
	check "the package replaces the make install of $old" upgrade old_make deb_install
	check "removing the package leaves nothing of either version" deb_remove
else
	echo "ok - upgrades from the releases # SKIP this copy lacks their commits"
fi
check "the package replaces make install" upgrade make_install deb_install
check "removing the package leaves nothing" deb_remove
check "make clean leaves the checkout as cloned" make_clean
