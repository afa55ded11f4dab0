# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The start-up file of the demo's shell.

PS1='demo:\W\$ '
cd /sys/class/leds || exit
/usr/bin/python3 "$(dirname "${BASH_SOURCE[0]}")/pictures.py"

# A mistyped last command is no failure of the demo.
trap 'exit 0' EXIT

cat <<END

The real drivers, on simulated chips.
Panels: $(echo *)

  echo "Hello, 21°C" > sign/message
  show sign                    draws its LEDs until Ctrl-C; "show" draws all
  echo breathe > sign/fade     "ls sign/" lists the other files
  cat ~/rainbow > unicorn/frame; echo 64 > unicorn/brightness

"exit" leaves. Outside /sys, /proc, /dev and /run, the files are your real ones.

END
