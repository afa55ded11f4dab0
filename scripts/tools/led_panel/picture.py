# SPDX-License-Identifier: GPL-2.0-only
"""From pictures to the bytes of a panel: scaling, threshold and dither."""

from __future__ import annotations

import bisect
import itertools
import math
import os
from collections.abc import Iterable, Iterator
from contextlib import closing

from PIL import Image, ImageChops, ImageOps

from . import thin_lines
from .decode import WORKING_PIXELS, Reader
from .panel import Panel

# Pixel art is drawn on a grid of up to this many cells each way.
MAX_GRID = 64
# Levels below this are dark, and levels that differ by less look alike.
DARK, CONTRAST = 64, 32
UP, DOWN = range(256), range(255, -1, -1)
# The order in which the pixels of a 4 x 4 square light as its level rises
BAYER = ((0, 8, 2, 10), (12, 4, 14, 6), (3, 11, 1, 9), (15, 7, 13, 5))
NEAREST, BOX = Image.Resampling.NEAREST, Image.Resampling.BOX
LANCZOS = Image.Resampling.LANCZOS


def brightest(image: Image.Image) -> Image.Image:
    """One channel, as the drivers make it of a colour."""
    red, green, blue = image.split()
    return ImageChops.lighter(ImageChops.lighter(red, green), blue)


def _is_drawing(image: Image.Image) -> bool:
    """Whether it has few colours, or is an icon on a plain ground."""
    sample = image.resize((MAX_GRID, MAX_GRID), NEAREST)
    shares = sorted(count / MAX_GRID**2
                    for count, _ in sample.getcolors(MAX_GRID**2) or [])
    is_icon = max(image.size) <= MAX_GRID and shares[-1] >= 0.2
    return is_icon or sum(shares[-16:]) >= 0.9


def _is_enlarged(image: Image.Image) -> bool:
    """Whether it is a grid of plain squares, as pixel art is mostly saved."""
    common = math.gcd(*image.size) if max(image.size) <= 2048 else 1
    for cell in range(max(2, max(image.size) // MAX_GRID), common + 1):
        if common % cell == 0:
            small = image.resize((image.width // cell, image.height // cell),
                                 NEAREST)
            if not ImageChops.difference(
                    image, small.resize(image.size, NEAREST)).getbbox():
                return True
    return False


def _is_on_dark(gray: Image.Image) -> bool:
    """Whether a corner is dark, or half of the picture."""
    corners = [gray.crop((x, y, x + 1, y + 1)).tobytes()[0]
               for x in (0, gray.width - 1) for y in (0, gray.height - 1)]
    dark = sum(gray.histogram()[:DARK])
    return min(corners) < DARK or 2 * dark >= gray.width * gray.height


def _changed_leds(old: Image.Image, new: Image.Image,
                  size: tuple[int, int]) -> Image.Image:
    """A mask of the LEDs in whose part the two pictures differ at all."""
    difference = brightest(ImageChops.difference(old, new).convert("RGB"))
    means = difference.convert("F").resize(size, BOX)
    return means.point(lambda mean: mean * WORKING_PIXELS * 255).convert("L")


def _quantile(counts: list[int], share: float, levels: range) -> int:
    """The level at which that share of the counts in the range is reached."""
    sums = list(itertools.accumulate(counts[level] for level in levels))
    return levels[bisect.bisect_left(sums, share * sums[-1])]


class Levels:
    """The gray levels of all pictures together, as counts by level."""

    def __init__(self) -> None:
        self.pixels = [0] * 256
        # The extremes of those pictures that have more than one level
        self.lowest, self.highest = [0] * 256, [0] * 256

    def add(self, gray: Image.Image) -> None:
        used = []
        for level, count in enumerate(gray.histogram()):
            if count:
                self.pixels[level] += count
                used.append(level)
        if len(used) > 1:
            self.lowest[used[0]] += 1
            self.highest[used[-1]] += 1

    def _sides(self) -> tuple[range, range]:
        """The levels that stand out below and above the ground, outwards."""
        ground = _quantile(self.pixels, 0.5, UP)
        return range(ground - CONTRAST, -1, -1), range(ground + CONTRAST, 256)

    def _count(self, levels: range) -> int:
        return sum(self.pixels[level] for level in levels)

    def figure_is_dark(self) -> bool:
        below, above = self._sides()
        return self._count(below) > self._count(above)

    def dark_share(self) -> float:
        return self._count(range(DARK)) / sum(self.pixels)

    def span(self) -> tuple[int, int]:
        """The lowest and the highest level of a typical picture.

        Neither a flash in some pictures nor a few sparks may set them, or
        they would put out all the rest.
        """
        if not any(self.highest):
            used = [level for level in UP if self.pixels[level]]
            return used[0], used[-1]
        low = _quantile(self.lowest, 0.5, DOWN)
        high = _quantile(self.highest, 0.5, UP)
        below, above = self._sides()
        if self._count(below):
            low = max(low, _quantile(self.pixels, 0.95, below))
        if self._count(above):
            high = min(high, _quantile(self.pixels, 0.95, above))
        return low, high


class Survey:
    """What the pictures of a file have in common. It keeps none of them."""

    def __init__(self, images: Iterable[Image.Image]) -> None:
        self.count = self.width = self.height = 0
        self.enlarged = True
        self.brightest, self.lightness = Levels(), Levels()
        voters = drawings = on_dark = 0
        for image in images:
            gray = brightest(image)
            self.count += 1
            self.width = max(self.width, image.width)
            self.height = max(self.height, image.height)
            self.brightest.add(gray)
            self.lightness.add(image.convert("L"))
            if not image.getcolors(1):  # A picture of one colour has no say.
                voters += 1
                drawings += _is_drawing(image)
                on_dark += _is_on_dark(gray)
                self.enlarged = self.enlarged and _is_enlarged(image)
        self.black = not any(self.brightest.pixels[1:])
        self.drawing = voters > 0 and 2 * drawings >= voters
        # Red on black is to be lit, but red on white is not, nor a blue sky.
        self.full_colors = voters == 0 or (self.drawing
                                           and 2 * on_dark >= voters)


class Fitting:
    """One way to fit all of a file's pictures to a panel, within a width.

    In an animation, an LED changes only when its own part of the picture does.
    """

    def __init__(self, survey: Survey, panel: Panel, width: int) -> None:
        self.survey = survey
        self.channels = panel.channels
        self.two_level = panel["gray_levels"] == "2"
        self._last: tuple[Image.Image, Image.Image] | None = None

        scale = min(width / survey.width, panel.height / survey.height)
        small = max(survey.width, survey.height) <= MAX_GRID
        grows = scale >= 1 and (small or survey.drawing)
        if grows:
            scale = int(scale)
        self.shrinks = scale < 1
        self.size = (max(1, round(survey.width * scale)),
                     max(1, round(survey.height * scale)))
        if grows or survey.enlarged or (small and survey.drawing):
            self.method = NEAREST
        elif survey.drawing or survey.count > 1:
            self.method = BOX
        else:
            self.method = LANCZOS

        levels = survey.brightest if survey.full_colors else survey.lightness
        low, high = levels.span()
        middle = (low + high + 1) // 2
        # Black around a large figure is a margin, unless there is little.
        self.dark_figure = levels.figure_is_dark() and (
            not survey.full_colors or levels.dark_share() < 0.2)
        # A line stands out from the ground, or from a dim part of the figure.
        if self.dark_figure:
            self.line_levels = [255 - high + CONTRAST, 256 - middle]
        else:
            self.line_levels = [low + CONTRAST, middle]
        if panel.channels == 3:
            middle = (survey.brightest.span()[1] + 1) // 2
        elif high - low < CONTRAST:
            middle = (high + 1) // 2
        self.threshold = max(middle, CONTRAST)

    def fit(self, image: Image.Image) -> Image.Image:
        """The next RGB picture at its size, in what the panel can show."""
        image = image.crop((0, 0, self.survey.width, self.survey.height))
        if self.channels == 1:
            image = self._gray(image)
        if self.shrinks and self.survey.drawing:
            image = self._with_lines(image)
        else:
            image = image.resize(self.size, self.method)
        if self.two_level:
            image = Image.merge(image.mode, [self._on_or_off(band)
                                             for band in image.split()])
        return image.convert("RGB")

    def _gray(self, image: Image.Image) -> Image.Image:
        if image.mode == "RGB" and self.survey.full_colors:
            return brightest(image)
        return image.convert("L")

    def _with_lines(self, image: Image.Image) -> Image.Image:
        tone = self._gray(image)
        if self.dark_figure:
            tone = ImageOps.invert(tone)
        small = thin_lines.shrink(image, self.size, self.method, tone,
                                  self.line_levels)
        # A line that something passes by is no line for that moment.
        if self._last:
            last_image, last_small = self._last
            changed = _changed_leds(last_image, image, self.size)
            small = Image.composite(small, last_small, changed)
        self._last = image, small
        return small

    def _on_or_off(self, band: Image.Image) -> Image.Image:
        if self.survey.drawing:
            return band.point(lambda level: 255 * (level >= self.threshold))
        if self.survey.count == 1:
            return band.convert("1").convert("L")
        # Error diffusion would carry one pixel's change through the picture.
        pattern = Image.frombytes("L", band.size, bytes(
            16 * BAYER[y % 4][x % 4] + 8
            for y in range(band.height) for x in range(band.width)))
        return ImageChops.subtract(band, pattern).point([0] + [255] * 255)


def fit(image: Image.Image, panel: Panel, width: int) -> Image.Image:
    """A single RGB picture within that width, in what the panel can show."""
    return Fitting(Survey([image]), panel, width).fit(image)


def to_bytes(image: Image.Image, panel: Panel) -> bytes:
    return (image if panel.channels == 3 else brightest(image)).tobytes()


def icon(panel: Panel, file: str | os.PathLike[str]) -> Image.Image:
    """The file's first picture that is not black, as high as the panel."""
    with closing(Reader(file, panel.height)) as reader:
        for image, _ in reader.pictures():
            if image.getbbox():
                break
    return fit(image, panel, max(panel.width, 4 * panel.height))


def frames(panel: Panel, reader: Reader,
           survey: Survey) -> Iterator[tuple[bytes, int]]:
    """Each frame with its time in ms. Equal neighbours become one."""
    fitting = Fitting(survey, panel, panel.width)

    def frame(picture: tuple[Image.Image, int]) -> bytes:
        image = fitting.fit(picture[0])
        canvas = Image.new("RGB", (panel.width, panel.height))
        canvas.paste(image, ((panel.width - image.width) // 2,
                             (panel.height - image.height) // 2))
        return to_bytes(canvas, panel)

    for data, equals in itertools.groupby(reader.pictures(), frame):
        yield data, sum(ms for _, ms in equals)
