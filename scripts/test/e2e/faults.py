# SPDX-License-Identifier: GPL-2.0-only
"""The panels of boards/faults.dts, and what the tests on that board share."""

import errno
import os
import random
import sys
import time

SIM = "/sys/kernel/debug/holtek-sim"
KMEMLEAK = "/sys/kernel/debug/kmemleak"
FBIOBLANK = 0x4611
# The longest that a retry may take
RECOVERY = 5


def read_bytes(path):
    fd = os.open(path, os.O_RDONLY)
    try:
        return b"".join(iter(lambda: os.read(fd, 4096), b""))
    finally:
        os.close(fd)


def read(path):
    return read_bytes(path).decode().removesuffix("\n")


def encode(value):
    return value if isinstance(value, bytes) else f"{value}\n".encode()


def write(path, value, offset=0):
    fd = os.open(path, os.O_WRONLY)
    try:
        if offset:
            os.lseek(fd, offset, os.SEEK_SET)
        os.write(fd, encode(value))
    finally:
        os.close(fd)


def error_of(function, *args):
    """The name of the call's errno, or None."""
    try:
        function(*args)
    except OSError as error:
        return errno.errorcode[error.errno]
    return None


def equal(got, wanted, what):
    assert got == wanted, f"{what} is {got!r}, not {wanted!r}"


def run(*command):
    return os.waitstatus_to_exitcode(os.waitpid(
        os.posix_spawnp(command[0], command, os.environ), 0)[1])


class Chip:
    def __init__(self, model, driver):
        bus, address = model.split(".")
        self.model = f"{SIM}/{model}"
        self.name = model if bus == "spi0" else f"1-00{address}"
        self.driver = f"/sys/bus/{bus[:3]}/drivers/{driver}"
        self.device = f"/sys/bus/{bus[:3]}/devices/{self.name}"

    def bind(self):
        write(f"{self.driver}/bind", self.name)

    def unbind(self):
        write(f"{self.driver}/unbind", self.name)

    def fields(self, file):
        lines = read(f"{self.model}/{file}").split("\n")
        return dict(line.partition(" ")[::2] for line in lines)

    def counter(self, name):
        return int(self.fields("counters")[name])

    def levels(self):
        """A list of gray levels for each COM."""
        lines = read(f"{self.model}/leds").split("\n")
        return [list(map(int, line.split())) for line in lines]


class Panel:
    """Its chips stand side by side, with x as the ROW and y as the COM."""

    def __init__(self, name, driver, *models):
        self.name = name
        self.family = driver
        self.path = f"/sys/class/leds/{name}"
        self.chips = [Chip(model, driver) for model in models]

    def __getitem__(self, file):
        return read(f"{self.path}/{file}")

    def __setitem__(self, file, value):
        write(f"{self.path}/{file}", value)

    def exists(self):
        return os.path.exists(self.path)

    def size(self):
        return int(self["width"]), int(self["height"])

    def picture(self, seed):
        width, height = self.size()
        return random.Random(seed).randbytes(width * height)

    def shows(self, picture):
        levels = int(self["gray_levels"])
        views = [chip.levels() for chip in self.chips]
        shown = [level for line in zip(*views) for part in line
                 for level in part]
        return shown == [byte * levels >> 8 for byte in picture]

    def expect(self, picture, within=0):
        deadline = time.monotonic() + within
        while not self.shows(picture):
            assert time.monotonic() < deadline, f"{self.name}: wrong picture"
            time.sleep(0.02)

    def expect_working(self, seed=0):
        picture = self.picture(seed)
        self["frame"] = picture
        self.expect(picture)

    def framebuffer(self):
        name, = os.listdir(f"{self.chips[0].device}/graphics")
        return f"/dev/{name}"


PANELS = [
    Panel("ht1632c", "ht1632", "spi0.0"),
    Panel("ht1632d", "ht1632", "spi0.1"),
    Panel("ht1632d-2", "ht1632", "spi0.2"),
    Panel("ht1635c", "ht1635", "spi0.3"),
    Panel("ht1635d", "ht1635", "i2c1.6a"),
    Panel("ht16d31a", "ht16d31", "spi0.4"),
    Panel("ht16d31b", "ht16d31", "i2c1.6c"),
    Panel("ht16d35a", "ht16d35", "spi0.5"),
    Panel("ht16d35b", "ht16d35", "i2c1.68"),
    Panel("cascade", "ht16d35", "spi0.6", "spi0.7", "i2c1.69"),
]
DRIVERS = ["ht1632", "ht1635", "ht16d31", "ht16d35"]
DIRECT = "/sys/class/leds/direct"


def xrgb(picture):
    return b"".join(bytes((0, byte, 0, 0)) for byte in picture)


def load_drivers():
    equal(run("modprobe", "-a", "holtek-sim", *DRIVERS), 0, "modprobe")


class Log:
    """The kernel's lines from now on, less the SPI core's and rate limits'."""

    def __init__(self):
        self.fd = os.open("/dev/kmsg", os.O_RDONLY | os.O_NONBLOCK)
        os.lseek(self.fd, 0, os.SEEK_END)

    def take(self):
        lines = []
        while True:
            try:
                record = os.read(self.fd, 8192).decode(errors="replace")
            except BlockingIOError:
                return lines
            line = record.partition(";")[2].split("\n")[0]
            if not (line.startswith("spi_master ") or
                    line.endswith(" callbacks suppressed")):
                lines.append(line)


def leaks():
    """kmemleak reports what is 5 s old, and unchanged between two scans."""
    write(KMEMLEAK, "scan")
    time.sleep(6)
    write(KMEMLEAK, "scan")
    return read(KMEMLEAK)


def expect_no_leaks():
    report = leaks()
    assert not report, report[:8000]


def expect_no_breaches():
    if os.path.exists(SIM):
        breaches = read(f"{SIM}/breaches")
        write(f"{SIM}/breaches", "")
        assert not breaches, breaches


results = []


def check(name, function, *args):
    """One result. A model's breach fails it too."""
    problems = []
    for step in lambda: function(*args), expect_no_breaches:
        try:
            step()
        except (AssertionError, OSError):
            import traceback  # Slow to load in UML
            problems += traceback.format_exc().splitlines()
    results.append(not problems)
    print("not ok -" if problems else "ok -", name)
    print("".join(f"# {line}\n" for line in problems), end="", flush=True)


def finish():
    print(f"1..{len(results)}")
    sys.exit(not all(results))
