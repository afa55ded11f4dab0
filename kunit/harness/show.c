// SPDX-License-Identifier: GPL-2.0-only
/* The reference for effects: the manual's pictures, at the datasheets' periods. */
#include <linux/bitfield.h>
#include <linux/math64.h>
#include <linux/minmax.h>

#include "show.h"

#define FULL		HSIM_FULL
/* A timer may fire this late, and a slope in the driver may keep a level this long. */
#define LATE_US		2000
#define SLOPE_STEP_US	20000

/* The least and the most that is right */
struct interval {
	u32 low, high;
};

static u32 nearer(const struct show *show, u32 asked_us, u32 best_us, u64 clocks)
{
	u32 us = div_u64(clocks * USEC_PER_SEC, board_state(show->chip).clock_hz);

	return abs_diff(us, asked_us) < abs_diff(best_us, asked_us) ? us : best_us;
}

static u32 frame_clocks(const struct board_chip *chip)
{
	return chip->part->family == BOARD_HT16D31 ? (256 + 16) * 9 : chip->config.commons * 4160;
}

u32 show_latency_us(struct board_chip *chip)
{
	u32 hz = board_state(chip).clock_hz;

	if (chip->part->gray_levels == 2 || !hz)
		return LATE_US;

	return LATE_US + div_u64((u64)frame_clocks(chip) * USEC_PER_SEC, hz);
}

static u32 nearest_step(const struct show *show, u32 asked_us, u32 frames, u32 steps)
{
	u32 best = 0;

	for (u32 n = 1; n <= steps; n++)
		best = nearer(show, asked_us, best, n * frames * frame_clocks(show->chip));

	return best;
}

static u32 nearest_cycle(const struct show *show, u32 asked_us)
{
	static const u16 ht16d35_frames[] = { 0, 1024, 512, 512, 256, 256, 256, 128, 128 };
	static const u8 t1[] = { 1, 2, 4, 6, 8, 10, 12 };
	/* The cycles with equal halves, in quarters of T1. Only the first has equal quarters. */
	static const u8 quarters[] = { 16, 10, 12, 24 };
	const struct board_chip *chip = show->chip;
	u32 best = 0, frame = frame_clocks(chip);

	if (chip->part->family == BOARD_HT16D31) {
		for (int i = 0; i < ARRAY_SIZE(t1); i++)
			for (int j = 0; j < (show->fade == SHOW_BLINK ? 4 : 1); j++)
				best = nearer(show, asked_us, best,
					      t1[i] * 64 * quarters[j] * frame);
		return best;
	}

	for (int i = 0; i < (chip->part->family == BOARD_HT1632 ? 1 : 3); i++)
		best = nearer(show, asked_us, best, chip->part->family == BOARD_HT16D35 ?
			      ht16d35_frames[chip->config.commons] * frame << i : 128000 << i);

	return best;
}

static unsigned int dot_periods(u8 dot)
{
	return BIT(dot & SHOW_CYCLE) / 2;
}

static unsigned int fewest_periods(const struct show *show)
{
	const struct board_picture *picture = board_look(show->chip);
	unsigned int fewest = 4;

	if (show->fade != SHOW_MAP)
		return 1;

	for (unsigned int i = 0; i < picture->width * picture->height; i++)
		fewest = min(fewest, dot_periods(show->fade_map[i]) ?: fewest);

	return fewest;
}

/* A chip that has no period within 15 % is held to the one asked for. */
static void allow(u32 *us, u32 chip_us)
{
	if (abs_diff(*us, chip_us) * 100ULL <= *us * 15ULL)
		*us = chip_us;
}

void show_restart(struct show *show)
{
	bool ht16d31 = show->chip->part->family == BOARD_HT16D31;
	const char *active;

	show->start = ktime_get();
	show->step_us = show->step_ms * USEC_PER_MSEC;
	show->period_us = show->period_ms * USEC_PER_MSEC;
	show->frame_us = show->frame_ms * USEC_PER_MSEC;

	active = board_cat(show->chip, "offload_active");
	if (strstr(active, "scroll"))
		allow(&show->step_us,
		      nearest_step(show, show->step_us, ht16d31 ? 32 : 16, ht16d31 ? 32 : 16));
	if (strstr(active, "animation"))
		allow(&show->frame_us, nearest_step(show, show->frame_us, 8, 64));
	if (strstr(active, "fade")) {
		unsigned int periods = fewest_periods(show);

		allow(&show->period_us, nearest_cycle(show, show->period_us * periods) / periods);
	}
}

static u8 *random_bytes(struct show *show, size_t len, u8 bits)
{
	u8 *bytes = board_alloc(show->chip->test, len);

	board_random_bytes(show->chip->test, bytes, len);
	for (size_t i = 0; i < len; i++)
		bytes[i] &= bits;

	return bytes;
}

static void fill_in(struct show *show, size_t size, size_t pixels)
{
	struct board_chip *chip = show->chip;

	show->brightness = show->brightness ?: chip->part->max_brightness;
	show->frame = show->frame ?: random_bytes(show, size, 0xff);
	show->fade_map = show->fade_map ?: random_bytes(show, pixels, show->dots);
	show->animation = show->animation ?: random_bytes(show, show->frames * size, 0xff);
	/* Any value but 0 shows a pixel. */
	if (!show->mask)
		show->mask = show->masked ? random_bytes(show, pixels, 0x81) :
					    show_filled(chip, 0xff);
}

void show_start(struct show *show)
{
	static const char *const scrolls[] = { "off", "left", "right", "up", "down" };
	static const char *const fades[] = { "off", "blink", "breathe", "map" };
	struct board_chip *chip = show->chip;
	const struct board_picture *picture = board_look(chip);
	size_t size = picture->size, pixels = picture->width * picture->height;
	ktime_t begun;

	fill_in(show, size, pixels);
	BOARD_SET(chip, "scroll", "off");
	BOARD_SET(chip, "fade", "off");
	BOARD_SET(chip, "offload", "%d", !show->in_driver);
	show_set_brightness(chip, show->brightness);

	if (chip->config.map && !show->fitted) {
		BOARD_STORE(chip, "frame", show_filled(chip, 0xff), size);
		BOARD_STORE(chip, "mask", show_filled(chip, 0xff), pixels);
		show->fitted = memcpy(board_blank_frame(chip), board_look(chip)->level, size);
	}

	BOARD_STORE(chip, "frame", show->frame, size);
	BOARD_STORE(chip, "mask", show->mask, pixels);
	if (show->scroll)
		BOARD_SET(chip, "scroll_step_ms", "%u", show->step_ms);
	if (show->fade) {
		BOARD_SET(chip, "fade_period_ms", "%u", show->period_ms);
		BOARD_SET(chip, "fade_curve", "%s", show->gamma ? "gamma" : "linear");
	}
	if (show->fade == SHOW_MAP)
		BOARD_STORE(chip, "fade_map", show->fade_map, pixels);
	if (show->frames) {
		BOARD_STORE(chip, "animation", show->animation, show->frames * size);
		BOARD_SET(chip, "animation_frame_ms", "%u", show->frame_ms);
		BOARD_SET(chip, "animation_loops", "%u", show->loops);
	}

	begun = ktime_get();
	if (show->fade)
		BOARD_SET(chip, "fade", "%s", fades[show->fade]);
	if (show->frames)
		BOARD_SET(chip, "animation_frames", "%u", show->frames);
	if (show->scroll)
		BOARD_SET(chip, "scroll", "%s", scrolls[show->scroll]);

	show_restart(show);
	show->slack_us = show_latency_us(chip) + ktime_us_delta(show->start, begun);
}

void show_sleep_until(const struct show *show, u64 us)
{
	board_sleep_until(ktime_add_us(show->start, us + LATE_US));
}

/* @times are rise, hold, fall and dark. A slope is one unit away from either end. */
static u32 wave_at(const u32 *times, s64 us, bool gamma)
{
	u32 at, level;

	if (us < 0)
		return 0;

	div_u64_rem(us, times[0] + times[1] + times[2] + times[3], &at);
	if (at < times[0])
		level = div_u64((u64)at * FULL, times[0]);
	else if (at < times[0] + times[1])
		return FULL;
	else if (at < times[0] + times[1] + times[2])
		level = FULL - div_u64((u64)(at - times[0] - times[1]) * FULL, times[2]);
	else
		return 0;

	return clamp(gamma ? level * level / FULL : level, 1, FULL - 1);
}

/* The flats are exact. A slope may be off by one of its @steps, or by three if squared. */
static struct interval wave_range(const struct show *show, const u32 *times, s64 us, bool gamma,
				  unsigned int steps)
{
	u32 lag = show->slack_us + (times[0] ? SLOPE_STEP_US : 0);
	s64 moments[] = { us + show->slack_us, us, us - lag };
	struct interval range = { FULL, 0 };

	for (int i = 0; i < ARRAY_SIZE(moments); i++) {
		u32 level = wave_at(times, moments[i], gamma);
		u32 error = level % FULL ? (gamma ? 3 : 1) * DIV_ROUND_UP(FULL, steps) : 0;

		range.low = min(range.low, level - min(level, error));
		range.high = clamp(level + error, range.high, FULL);
	}

	return range;
}

static struct interval fade_range(const struct show *show, u32 cycle, bool blink, s64 us,
				  unsigned int steps)
{
	const u32 blinks[] = { 0, cycle / 2, 0, cycle / 2 };
	const u32 breathes[] = { cycle / 4, cycle / 4, cycle / 4, cycle / 4 };

	return wave_range(show, blink ? blinks : breathes, us, show->gamma, steps);
}

static struct interval dot_range(const struct show *show, u8 dot, s64 us, unsigned int levels)
{
	u32 cycle = show->period_us * dot_periods(dot);

	if (show->fade != SHOW_MAP || !cycle)
		return (struct interval){ FULL, FULL };

	return fade_range(show, cycle, dot & SHOW_DOT_BLINK || levels == 2,
			  us - cycle / 4 * FIELD_GET(SHOW_DELAY, dot), levels - 1);
}

static struct interval multiply(struct interval a, struct interval b)
{
	return (struct interval){ a.low * b.low / FULL, DIV_ROUND_UP(a.high * b.high, FULL) };
}

static struct interval global_range(const struct show *show, s64 us)
{
	u32 duty = show->brightness * FULL / show->chip->part->max_brightness;
	unsigned int steps = min(show->brightness, 64);
	struct interval range = { duty, min(duty + 1, FULL) };

	if (show->fade == SHOW_BLINK || show->fade == SHOW_BREATHE)
		range = multiply(range, fade_range(show, show->period_us,
						   show->fade == SHOW_BLINK, us, steps));
	if (show->trigger_us[1]) {
		us += ktime_us_delta(show->start, show->trigger_start);
		range = multiply(range, wave_range(show, show->trigger_us, us, false, steps));
	}

	return range;
}

static u32 steps_at(const struct show *show, s64 us)
{
	return show->scroll && show->step_us && us > 0 ? div_u64(us, show->step_us) : 0;
}

static const u8 *picture_at(const struct show *show, s64 us, size_t size)
{
	u32 count;

	if (!show->frames)
		return show->frame;

	count = us > 0 ? div_u64(us, show->frame_us) : 0;
	if (show->loops)
		count = min(count, show->loops * show->frames - 1);

	return show->animation + count % show->frames * size;
}

/* The pixel of the picture that has scrolled to @pixel */
static unsigned int source(const struct show *show, const struct board_picture *seen,
			   unsigned int pixel, u32 steps)
{
	unsigned int width = seen->width, height = seen->height;
	unsigned int x = pixel % width, y = pixel / width;

	if (show->scroll == SHOW_LEFT)
		x += steps;
	else if (show->scroll == SHOW_RIGHT)
		x += width - steps % width;
	else if (show->scroll == SHOW_UP)
		y += steps;
	else if (show->scroll == SHOW_DOWN)
		y += height - steps % height;

	return y % height * width + x % width;
}

/* Whether @seen is @picture after @steps, with the fades as they are at @us */
static bool matches(struct show *show, const struct board_picture *seen, const u8 *picture,
		    u32 steps, s64 us)
{
	unsigned int levels = board_state(show->chip).levels, unit = FULL / (levels - 1);
	struct interval global = global_range(show, us), dots[32];

	for (u8 dot = 0; dot < ARRAY_SIZE(dots); dot++)
		dots[dot] = dot_range(show, dot, us, levels);

	for (unsigned int i = 0; i < seen->size; i++) {
		unsigned int pixel = i / seen->channels, intensity = seen->intensity[i];
		unsigned int from = source(show, seen, pixel, steps);
		u8 byte = picture[from * seen->channels + i % seen->channels];
		u32 level = byte * levels / 256 * FULL / (levels - 1);
		struct interval dot = dots[show->fade_map[pixel] & ~SHOW_IGNORED], range;

		if (!show->mask[pixel] || (show->fitted && !show->fitted[i]))
			level = 0;

		/* A faded pixel is rounded to a gray level. */
		range = multiply((struct interval){ level, level }, dot);
		if (level && dot.high && dot.low < FULL && levels > 2)
			range = (struct interval){ range.low - min(range.low, unit),
						min(range.high + unit, FULL) };

		range = multiply(range, global);
		if (intensity >= range.low && intensity <= range.high + (range.high ? 2 : 0))
			continue;

		snprintf(show->difference, sizeof(show->difference),
			 "at %lld us %u,%u is %u, not %u to %u (scroll %d, %u us; fade %d, %u us, gamma %d, dot %02x; %u frames, %u us, %u loops; %u levels; chips run: %s)",
			 us, pixel % seen->width, pixel / seen->width, intensity, range.low,
			 range.high, show->scroll, show->step_us, show->fade, show->period_us,
			 show->gamma, show->fade_map[pixel], show->frames, show->frame_us,
			 show->loops, levels, show_offloaded(show->chip));
		return false;
	}

	return true;
}

/* Close to a step of the scroll or the animation, either side of it is right. */
static bool look(struct show *show, unsigned int ahead_ms)
{
	s64 us = ktime_us_delta(ktime_get(), show->start) + ahead_ms * USEC_PER_MSEC;
	const struct board_picture *seen = board_look_ahead(show->chip, ahead_ms);
	s64 sides[] = { us, us - show->slack_us, us + show->slack_us };

	for (int i = 0; i < 9; i++)
		if (matches(show, seen, picture_at(show, sides[i % 3], seen->size),
			    steps_at(show, sides[i / 3]), us))
			return true;

	return false;
}

/* Each look is at a random place in its share of the time, so none keeps step with an effect. */
static unsigned int moment(const struct show *show, unsigned int ms, unsigned int looks,
			   unsigned int i)
{
	return (i * ms + board_random(show->chip->test, ms)) / looks;
}

const char *show_follow(struct show *show, unsigned int ms, unsigned int looks)
{
	ktime_t from = ktime_get();

	for (unsigned int i = 0; i < looks; i++) {
		board_sleep_until(ktime_add_ms(from, moment(show, ms, looks, i)));
		if (!look(show, 0))
			return show->difference;
	}

	return "";
}

const char *show_foresee(struct show *show, unsigned int ms, unsigned int looks)
{
	for (unsigned int i = 0; i < looks; i++)
		if (!look(show, moment(show, ms, looks, i)))
			return show->difference;

	return "";
}

const char *show_offloaded(struct board_chip *chip)
{
	const char *text = board_cat(chip, "offload_active");
	size_t len = strlen(text);

	if (!len || text[len - 1] != '\n')
		return "(no line end)";

	for (unsigned int i = 0; i < chip->nr_chips; i++) {
		struct hsim_state state = board_state(chip->chips[i]);
		u32 effects = state.oscillator ? state.effects : 0;

		if (!strstr(text, "scroll") != !(effects & HSIM_FX_SCROLL) ||
		    !strstr(text, "fade") != !(effects & SHOW_FX_FADE) ||
		    !strstr(text, "animation") != !(effects & HSIM_FX_MOVIE) ||
		    (strstr(text, "mask") && !(effects & HSIM_FX_MASK)))
			return "(a chip runs something else)";
	}

	return memcpy(board_alloc(chip->test, len), text, len - 1);
}

void show_set_brightness(struct board_chip *chip, unsigned int brightness)
{
	BOARD_SET(chip, "brightness", "%u", brightness);
	board_sleep_ms(1);

	/* This waits for the panel's lock, which is held while the chips wake. */
	board_cat(chip, "offload");
}

u8 *show_filled(struct board_chip *chip, u8 value)
{
	return memset(board_blank_frame(chip), value, board_frame_size(chip));
}

unsigned int show_most_lit(struct board_chip *chip)
{
	unsigned int most = board_look(chip)->lit;
	struct hsim_change change;

	for (int i = 0; hsim_chip_trace(chip->model, i, &change); i++)
		most = max_t(unsigned int, most, change.lit);
	board_clear_traffic(chip);

	return most;
}
