# SPDX-License-Identifier: GPL-2.0-only
"""For Python tests inside UML: results, panels and the models behind them."""

import errno
import os
import sys
import time

LEDS = "/sys/class/leds"
SIM = "/sys/kernel/debug/holtek-sim"
DRIVERS = ["ht1632", "ht1635", "ht16d31", "ht16d35", "spi-holtek-4wire"]

# boards/parts.dts: model, width, height, max_brightness, gray_levels
PARTS = {
    "ht1632c": ("spi0.0", 32, 8, 16, 2),
    "ht1632d": ("spi0.1", 32, 8, 16, 2),
    "ht1632d-2": ("spi0.2", 28, 8, 16, 2),
    "ht1635c": ("spi0.3", 44, 8, 16, 2),
    "ht1635d": ("i2c1.6a", 44, 8, 16, 2),
    "ht16d31a": ("spi0.4", 8, 9, 255, 256),
    "ht16d31b": ("i2c1.6c", 8, 9, 255, 256),
    "ht16d35a": ("spi0.5", 28, 8, 64, 64),
    "ht16d35b": ("i2c1.68", 28, 8, 64, 64),
}

results = []


def read_bytes(path):
    fd = os.open(path, os.O_RDONLY)
    try:
        return b"".join(iter(lambda: os.read(fd, 16384), b""))
    finally:
        os.close(fd)


def read(path):
    return read_bytes(path).decode().removesuffix("\n")


def write(path, value):
    """Bytes as they are, and anything else as echo would."""
    data = value if isinstance(value, bytes) else f"{value}\n".encode()
    fd = os.open(path, os.O_WRONLY)
    try:
        while data:
            data = data[os.write(fd, data):]
    finally:
        os.close(fd)


def same(got, wanted, what="value"):
    assert got == wanted, f"{what}: got {got!r}, wanted {wanted!r}"


def refused(code, function, *args):
    try:
        function(*args)
    except OSError as error:
        same(errno.errorcode[error.errno], code, "error")
    else:
        raise AssertionError(f"no {code}")


def modprobe(*names):
    root = os.environ["HOLTEK_MODULES"]
    words = ["/sbin/modprobe", "-d", root, "-a", *names]
    same(os.waitpid(os.posix_spawn(words[0], words, {}), 0)[1], 0, "modprobe")


def load_drivers():
    modprobe("holtek-sim", *DRIVERS)


def check(name, function, *args):
    """One result. An exception fails it, and so does a model's breach."""
    problem = ""
    try:
        function(*args)
    except Exception as error:
        import traceback

        for at in traceback.extract_tb(error.__traceback__):
            if at.filename != __file__:
                problem += f"{os.path.basename(at.filename)}:{at.lineno}: "
                problem += f"{at.line}\n"
        problem += f"{type(error).__name__}: {error}\n"
    breaches = read(f"{SIM}/breaches")
    if breaches:
        write(f"{SIM}/breaches", "")
    problem += breaches
    results.append(not problem)
    lines = [f"{'not ok' if problem else 'ok'} - {name}"]
    print("\n# ".join(lines + problem.splitlines()), flush=True)


def finish():
    print(f"1..{len(results)}")
    sys.exit(not all(results))


def watch(look, seconds, step):
    """What look() returns, in the middle of each step."""
    start, seen = time.monotonic(), []
    for n in range(round(seconds / step)):
        time.sleep(max(0, start + (n + 0.5) * step - time.monotonic()))
        seen.append(look())
    return seen


def changes(seen):
    """The same without repeats."""
    return [now for n, now in enumerate(seen) if not n or now != seen[n - 1]]


class Model:
    def __init__(self, name):
        self.path = f"{SIM}/{name}"

    def table(self, file):
        lines = read(f"{self.path}/{file}").splitlines()
        return [list(map(int, line.split())) for line in lines]

    def fields(self, file):
        lines = read(f"{self.path}/{file}").splitlines()
        return dict(line.partition(" ")[::2] for line in lines)

    def leds(self):
        """Gray levels, as [COM][ROW]."""
        return self.table("leds")

    def light(self):
        """How bright the brightest LED is now, up to 65535."""
        return max(map(int, set(read(f"{self.path}/intensity").split())))

    def state(self, key):
        return self.fields("state")[key]

    def count(self, key):
        return int(self.fields("counters")[key])


class Panel:
    """panel["file"] reads or writes that file."""

    def __init__(self, name, model=None):
        self.path = os.path.realpath(os.path.join(LEDS, name))
        self.width, self.height = int(self["width"]), int(self["height"])
        self.model = model and Model(model)

    def __getitem__(self, file):
        return read(f"{self.path}/{file}")

    def __setitem__(self, file, value):
        write(f"{self.path}/{file}", value)

    def levels(self, picture):
        """What a gray picture should give on a chip without a map."""
        step = 256 // int(self["gray_levels"])
        return [
            [byte // step for byte in picture[at:at + self.width]]
            for at in range(0, self.width * self.height, self.width)
        ]

    def frame(self):
        return read_bytes(f"{self.path}/frame")


def part(name):
    return Panel(name, PARTS[name][0])


def find_wiring(panel, models, size):
    """Which byte of a frame of that size lights each (chip, ROW, COM).

    Byte n shows the bits of n + 1, one in each picture, and then an LED's
    own sequence names its byte. An LED that never lights is left out.
    """
    codes = {}
    for bit in range(size.bit_length()):
        panel["frame"] = bytes(255 * (n + 1 >> bit & 1) for n in range(size))
        for chip, model in enumerate(models):
            for com, line in enumerate(model.leds()):
                for row, level in enumerate(line):
                    if level:
                        led = chip, row, com
                        codes[led] = codes.get(led, 0) | 1 << bit
    return {led: code - 1 for led, code in codes.items()}
