# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Shared by the scripts that run on the host.

top=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
cache=${HOLTEK_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/holtek-led}
export top cache

say() {
	echo "$*" >&2
}

die() {
	say "${0##*/}: $*"
	exit 1
}

on_debian_12() {
	grep -qx 'ID=debian' /etc/os-release && grep -qx 'VERSION_ID="12"' /etc/os-release
} 2>/dev/null

# need_packages NAME...: install those that are missing, or say which they are.
need_packages() {
	local name missing=() sudo=()

	command -v dpkg-query >/dev/null ||
		die "this needs Debian 12, for these packages: $*"
	for name; do
		[ "$(dpkg-query -Wf '${db:Status-Status}' "$name" 2>/dev/null)" = installed ] ||
			missing+=("$name")
	done
	[ ${#missing[@]} -gt 0 ] || return 0
	on_debian_12 || die "install these first (Debian 12's names): ${missing[*]}"
	if [ "$(id -u)" != 0 ]; then
		command -v sudo >/dev/null || die "as root, run: apt-get install ${missing[*]}"
		sudo=(sudo)
	fi
	say "Installing ${missing[*]}"
	local apt=("${sudo[@]}" env DEBIAN_FRONTEND=noninteractive
		apt-get -qq -o DPkg::Lock::Timeout=600)
	{ "${apt[@]}" update && "${apt[@]}" install -y --no-install-recommends "${missing[@]}"; } \
		>/dev/null || die "could not install ${missing[*]}"
}

# Print the directory of Debian's 6.12 source, unpacked once and never built in.
kernel_source() {
	local dir tmp

	need_packages linux-source-6.12 xz-utils
	dir=$cache/linux-$(dpkg-query -Wf '${Version}' linux-source-6.12 | tr '~' -)
	if [ ! -d "$dir" ]; then
		say "Unpacking the kernel source into $cache"
		mkdir -p "$cache"
		tmp=$(mktemp -d "$cache/unpack.XXXXXX")
		tar -xf /usr/src/linux-source-6.12.tar.xz -C "$tmp" --strip-components=1 ||
			die "could not unpack the kernel source"
		mv -T "$tmp" "$dir" || rm -rf "$tmp"
	fi
	echo "$dir"
}

# mirror_source DIR: link the C source into DIR, for a module build that leaves
# the checkout clean. Kbuild before 6.13 can only build beside the source.
mirror_source() {
	mkdir -p "$1"
	find "$1" -xtype l -delete
	(cd "$top" && find Kbuild drivers kunit dts -type f \
		\( -name '*.[ch]' ! -name '*.mod.c' -o -name '*.dts*' -o -name Kbuild -o -name Makefile \)) |
		while read -r file; do
			[ -L "$1/$file" ] && continue
			mkdir -p "$1/$(dirname "$file")"
			ln -s "$top/$file" "$1/$file"
		done
}
