// SPDX-License-Identifier: GPL-2.0-only
/*
 * Holtek HT16D31A (3-wire SPI) and HT16D31B (I2C): 8 x 9 charlieplexed LEDs.
 * The opcodes look like the HT16D35's, but several mean something else.
 */
#include <linux/bitfield.h>
#include <linux/bitmap.h>

#include "driver.h"

#define HT16D31_PICTURE_PAGE	0x10
#define HT16D31_MOVIE		0x11
#define  MOVIE_ENABLE		BIT(7)
#define HT16D31_MOVIE_LENGTH	0x12
#define HT16D31_MOVIE_LOOPS	0x13
#define  LOOPS_ENDLESS		BIT(3)
#define HT16D31_MOVIE_DELAY	0x14
#define HT16D31_MOVIE_LAST	0x15
#define HT16D31_SCROLL		0x20
#define  SCROLL_ENABLE		BIT(7)
#define  SCROLL_RIGHT		BIT(5)
#define HT16D31_DISPLAY_MODE	0x30
#define  DISPLAY_MOVIE		BIT(0)
#define HT16D31_CONFIG		0x31
#define  CONFIG_BINARY		BIT(7)
#define HT16D31_FADE		0x32
#define  FADE_ENABLE		BIT(7)
#define  FADE_GAMMA		BIT(6)
#define  FADE_GLOBAL		BIT(5)
#define  FADE_SLOW_FALL		BIT(4)
#define  FADE_DARK		GENMASK(3, 2)
#define  FADE_HOLD		GENMASK(1, 0)
#define  FADE_SHAPE		GENMASK(4, 0)
#define  FADE_EVEN_SHAPE	0x0a
#define HT16D31_FADE_TIME	0x33
#define  FADE_TIME_BLINK	BIT(7)
#define HT16D31_ROLE		0x34
#define HT16D31_SYSTEM		0x35
#define  SYSTEM_OSCILLATOR	BIT(1)
#define  SYSTEM_DISPLAY		BIT(0)
#define HT16D31_CURRENT		0x36
#define HT16D31_BRIGHTNESS	0x37
#define HT16D31_MODE		0x38
#define  MODE_THERMAL_AUTO	GENMASK(7, 6)
#define  MODE_TEST_OPEN		BIT(1)
#define  MODE_TEST_SHORT	BIT(0)
#define HT16D31_BLANKING	0x39
#define  BLANKING_ENABLE	BIT(7)
#define  BLANKING_LEVEL		GENMASK(3, 0)
#define HT16D31_READ_STATUS	0x70
#define  STATUS_FADE		2
#define  STATUS_SYSTEM		5
#define HT16D31_READ_FLAGS	0x73
#define  FLAG_OVERHEATED	BIT(0)
#define HT16D31_READ_OPEN	0x74
#define HT16D31_READ_SHORT	0x75
#define HT16D31_DISPLAY_RAM	0x80
#define HT16D31_FADE_RAM	0x82
#define  DOT_BLINK		BIT(3)
#define HT16D31_ON_OFF_RAM	0x84
#define HT16D31_RESET		0xcc
#define HT16D31_PAGE		0xfd

#define ROWS			8
#define LINES			9
#define GRAY_PAGES		2
#define BINARY_PAGES		16

#define FRAME_CLOCKS		((256 + 16) * LINES)
#define SCROLL_UNIT_FRAMES	32
#define SCROLL_MAX_UNITS	32
#define MOVIE_UNIT_FRAMES	8
#define MOVIE_MAX_UNITS		64
#define MOVIE_MAX_LOOPS		8
#define RISE_UNIT_FRAMES	256

#define STEP_MICROAMP		3000
#define RESET_CURRENT_STEP	11
#define TEST_CURRENT_STEP	3U

/* T1, the rise, for each code of a fade time. Code 0 is off. */
static const u8 rise_units[] = { 0, 1, 2, 4, 6, 8, 10, 12 };

struct ht16d31 {
	struct holtek_chip chip;
	struct holtek_ram gray[GRAY_PAGES];
	struct holtek_ram fade[GRAY_PAGES];
	struct holtek_ram on_off[GRAY_PAGES];
	struct holtek_ram binary[BINARY_PAGES];
	u8 page;	/* the one shown while no movie plays */
	u8 blanking;
	u8 dummy;	/* bytes before the status and the flags: 0 or 1 */
};

static struct ht16d31 *to_ht16d31(struct holtek_chip *chip)
{
	return container_of(chip, struct ht16d31, chip);
}

/* Whether the address jumps from the end of a line to the next is not known. */
static const struct holtek_layout gray_layout = {
	.opcode = HT16D31_DISPLAY_RAM, .page_opcode = HT16D31_PAGE,
	.cells = ROWS * LINES, .line = ROWS, .line_step = 0x10, .line_bursts = true,
	.depth = 8, .row_step = 8, .com_step = 8 * ROWS,
};

static const struct holtek_layout fade_layout = {
	.opcode = HT16D31_FADE_RAM, .page_opcode = HT16D31_PAGE,
	.cells = ROWS / 2 * LINES, .line = ROWS / 2, .line_step = 0x10, .line_bursts = true,
	.depth = 4, .row_step = 4, .com_step = 4 * ROWS,
};

static const struct holtek_layout on_off_layout = {
	.opcode = HT16D31_ON_OFF_RAM, .page_opcode = HT16D31_PAGE,
	.cells = LINES, .whole = true,
	.depth = 1, .row_step = 1, .com_step = ROWS,
};

static const struct holtek_layout binary_layout = {
	.opcode = HT16D31_DISPLAY_RAM, .page_opcode = HT16D31_PAGE,
	.cells = LINES,
	.depth = 1, .row_step = 1, .com_step = ROWS,
};

static int ht16d31_init(struct holtek_chip *chip)
{
	struct ht16d31 *priv = to_ht16d31(chip);
	u32 level = U32_MAX;
	int ret;

	ret = holtek_read_u32(chip, "holtek,blanking-level", 0, BLANKING_LEVEL, &level);
	if (ret)
		return ret;

	priv->blanking = level == U32_MAX ? 0 : BLANKING_ENABLE | level;
	chip->drive = (struct holtek_current){
		.microamp = 16 * STEP_MICROAMP,
		.divisor = 1,
		.lowest = 1,
		.step = RESET_CURRENT_STEP,
	};

	return holtek_current_init(chip, U32_MAX) ?:
	       holtek_ram_init(chip, priv->gray, &gray_layout, GRAY_PAGES) ?:
	       holtek_ram_init(chip, priv->fade, &fade_layout, GRAY_PAGES) ?:
	       holtek_ram_init(chip, priv->on_off, &on_off_layout, GRAY_PAGES) ?:
	       holtek_ram_init(chip, priv->binary, &binary_layout, BINARY_PAGES);
}

/* Returns byte @index of what a command answers. */
static int read_byte(struct holtek_chip *chip, u8 opcode, unsigned int index)
{
	u8 answer[STATUS_SYSTEM + 2];

	index += to_ht16d31(chip)->dummy;

	return holtek_receive(chip, HOLTEK_LONG(opcode), answer, index + 1) ?: answer[index];
}

/* Two shapes for a fade that is off must read back. Where they do shows the dummy byte. */
static int ht16d31_check(struct holtek_chip *chip)
{
	static const u8 patterns[] = { 0x35, 0x4a };
	bool bare = true, with_dummy = true;
	u8 status[STATUS_FADE + 2];
	int ret;

	for (unsigned int i = 0; i < ARRAY_SIZE(patterns); i++) {
		ret = holtek_write(chip, HT16D31_FADE, patterns[i]) ?:
		      holtek_receive(chip, HOLTEK_LONG(HT16D31_READ_STATUS), status, sizeof(status));
		if (ret)
			return ret;

		bare &= status[STATUS_FADE] == patterns[i];
		with_dummy &= status[STATUS_FADE + 1] == patterns[i];
	}

	to_ht16d31(chip)->dummy = with_dummy;
	return bare || with_dummy ? 0 : -ENODEV;
}

static int ht16d31_reset(struct holtek_chip *chip)
{
	return holtek_send(chip, HOLTEK_BARE(HT16D31_RESET), NULL, 0);
}

static int ht16d31_setup(struct holtek_chip *chip, bool binary)
{
	static const u8 roles[] = {
		[HOLTEK_STANDALONE] = 0, [HOLTEK_LEADER] = 1, [HOLTEK_FOLLOWER] = 2,
	};
	struct ht16d31 *priv = to_ht16d31(chip);

	if (!binary && priv->page >= GRAY_PAGES)
		priv->page = 0;

	/* A reset value may be over the board's limit, so the current is set before all else. */
	return holtek_write(chip, HT16D31_CURRENT, chip->drive.step - 1) ?:
	       holtek_write(chip, HT16D31_MODE, MODE_THERMAL_AUTO) ?:
	       holtek_write(chip, HT16D31_BLANKING, priv->blanking) ?:
	       holtek_write(chip, HT16D31_PICTURE_PAGE, priv->page) ?:
	       holtek_write(chip, HT16D31_CONFIG, binary ? CONFIG_BINARY : 0) ?:
	       holtek_write(chip, HT16D31_ROLE, roles[chip->role]);
}

static int ht16d31_set_state(struct holtek_chip *chip, enum holtek_state state)
{
	return holtek_write(chip, HT16D31_SYSTEM,
			    (state != HOLTEK_STOPPED ? SYSTEM_OSCILLATOR : 0) |
			    (state == HOLTEK_LIT ? SYSTEM_DISPLAY : 0));
}

static int ht16d31_ensure_clock(struct holtek_chip *chip)
{
	int system;

	if (!chip->readable)
		return 0;

	system = read_byte(chip, HT16D31_READ_STATUS, STATUS_SYSTEM);
	if (system < 0)
		return system;

	return system & SYSTEM_OSCILLATOR ? 1 : holtek_chip_set_state(chip, HOLTEK_DARK) ?: 1;
}

static int update_page(struct holtek_chip *chip, const struct holtek_scene *scene,
		       unsigned int page)
{
	const struct holtek_effects *effects = &scene->effects;
	struct ht16d31 *priv = to_ht16d31(chip);
	struct holtek_ram *ram = scene->binary ? &priv->binary[page] : &priv->gray[page];
	const u8 *mask = effects->active & HOLTEK_MASK ? scene->mask : NULL;
	int ret;

	/* A mask comes before the picture and goes after it, so nothing hidden shows. */
	ret = mask ? holtek_ram_mask(chip, &priv->on_off[page], mask) : 0;
	if (ret)
		return ret;

	if (effects->active & HOLTEK_ANIMATION)
		ret = holtek_ram_animation(chip, ram, scene, page);
	else
		ret = holtek_ram_picture(chip, ram, scene);
	if (ret || scene->binary)
		return ret;

	ret = holtek_ram_mask(chip, &priv->on_off[page], mask);
	if (ret || !(effects->active & HOLTEK_FADE) || !effects->fade.kinds)
		return ret;

	return holtek_ram_fade_map(chip, &priv->fade[page], scene->fade_map);
}

static int ht16d31_update(struct holtek_chip *chip, const struct holtek_scene *scene)
{
	struct ht16d31 *priv = to_ht16d31(chip);
	unsigned int first = priv->page, last = priv->page;
	int ret;

	if (scene->effects.active & HOLTEK_ANIMATION) {
		/* Staying on the last page afterwards spares a flicker and a picture's traffic. */
		first = 0;
		last = scene->effects.frames - 1;
		priv->page = last;
	} else if (scene->effects.active & HOLTEK_SCROLL) {
		/* The scroll may run through both pages. */
		first = 0;
		last = GRAY_PAGES - 1;
	}

	ret = holtek_write(chip, HT16D31_CURRENT, chip->drive.step - 1);
	for (unsigned int page = first; page <= last && !ret; page++)
		ret = update_page(chip, scene, page);

	return ret ?: holtek_write(chip, HT16D31_PICTURE_PAGE, priv->page);
}

static int ht16d31_dim(struct holtek_chip *chip, unsigned int level)
{
	return holtek_write(chip, HT16D31_BRIGHTNESS, level);
}

/* T1 to T4 for the low bits of the fade command */
static struct holtek_wave shaped_wave(u32 rise, unsigned int shape, const struct holtek_wave *like)
{
	struct holtek_wave wave = {
		.rise = rise,
		.hold = rise / 4 << FIELD_GET(FADE_HOLD, shape),
		.fall = shape & FADE_SLOW_FALL ? 2 * rise : rise,
		.dark = rise / 4 << FIELD_GET(FADE_DARK, shape),
		.gamma = like->gamma,
	};

	if (holtek_wave_blinks(like))
		return (struct holtek_wave){
			.hold = wave.rise + wave.hold,
			.dark = wave.fall + wave.dark,
		};

	return wave;
}

static u32 rise_time(const struct holtek_chip *chip, unsigned int code)
{
	return holtek_chip_time(chip, rise_units[code] * RISE_UNIT_FRAMES * FRAME_CLOCKS);
}

static bool program_global_fade(const struct holtek_chip *chip, const struct holtek_wave *wave,
				struct holtek_program *program)
{
	u32 best = U32_MAX;

	for (unsigned int code = 1; code < ARRAY_SIZE(rise_units); code++) {
		u32 rise = rise_time(chip, code);

		for (unsigned int shape = 0; shape <= FADE_SHAPE; shape++) {
			struct holtek_wave offered = shaped_wave(rise, shape, wave);
			u32 error = holtek_wave_error(wave, &offered);

			if (error >= best)
				continue;

			best = error;
			program->fade[0] = FADE_GLOBAL | shape;
			program->fade[1] = code | (holtek_wave_blinks(wave) ? FADE_TIME_BLINK : 0);
		}
	}

	return best != U32_MAX;
}

/* The pixels' cycles must keep their exact ratios, and none may have a delay. */
static bool program_dots(const struct holtek_chip *chip, const struct holtek_fade *fade,
			 struct holtek_program *program)
{
	unsigned int reference = __ffs(fade->kinds), periods = holtek_dot_periods(reference);
	u32 best = U32_MAX;

	for (unsigned int code = 1; code < ARRAY_SIZE(rise_units); code++) {
		u32 error = holtek_time_error(fade->wave.rise * periods, rise_time(chip, code));
		u8 dots[HOLTEK_DOT_KINDS] = {};
		unsigned int kind;

		for_each_set_bit(kind, &fade->kinds, HOLTEK_DOT_KINDS) {
			unsigned int units = rise_units[code] * holtek_dot_periods(kind);
			const u8 *found = memchr(rise_units, units / periods, sizeof(rise_units));

			if (!found || units % periods || kind & HOLTEK_DOT_DELAY)
				error = U32_MAX;
			else
				dots[kind] = (found - rise_units) |
					     (kind & HOLTEK_DOT_BLINK ? DOT_BLINK : 0);
		}

		if (error < best) {
			best = error;
			memcpy(program->dots, dots, sizeof(dots));
		}
	}

	program->fade[0] = FADE_EVEN_SHAPE;
	return best != U32_MAX;
}

static bool program_fade(const struct holtek_chip *chip, const struct holtek_fade *fade,
			 bool binary, struct holtek_program *program)
{
	bool fits = fade->kinds ? !binary && program_dots(chip, fade, program) :
				  program_global_fade(chip, &fade->wave, program);

	program->fade[0] |= FADE_ENABLE | (fade->wave.gamma ? FADE_GAMMA : 0);
	return fits;
}

static bool program_scroll(const struct holtek_chip *chip, const struct holtek_effects *effects,
			   struct holtek_program *program)
{
	u32 unit = holtek_chip_time(chip, SCROLL_UNIT_FRAMES * FRAME_CLOCKS);
	unsigned int units = holtek_nearest_multiple(effects->step, unit, SCROLL_MAX_UNITS);
	enum holtek_direction direction = chip->tile.scroll[effects->direction];

	if (!units || (direction != HOLTEK_TO_LEFT && direction != HOLTEK_TO_RIGHT))
		return false;

	program->scroll[0] = SCROLL_ENABLE | (units - 1);
	if (direction == HOLTEK_TO_RIGHT)
		program->scroll[0] |= SCROLL_RIGHT;
	program->step = units * unit;
	return true;
}

static bool program_movie(const struct holtek_chip *chip, const struct holtek_effects *effects,
			  bool binary, struct holtek_program *program)
{
	u32 unit = holtek_chip_time(chip, MOVIE_UNIT_FRAMES * FRAME_CLOCKS);
	unsigned int units = holtek_nearest_multiple(effects->frame_time, unit, MOVIE_MAX_UNITS);

	if (!units || effects->frames > (binary ? BINARY_PAGES : GRAY_PAGES) ||
	    effects->loops > MOVIE_MAX_LOOPS)
		return false;

	program->animation[0] = effects->frames - 1;
	program->animation[1] = effects->loops ? effects->loops - 1 : LOOPS_ENDLESS;
	program->animation[2] = units - 1;
	program->frame_time = units * unit;
	return true;
}

static bool ht16d31_can_run(const struct holtek_chip *chip, const struct holtek_effects *effects,
			    bool binary, struct holtek_program *program)
{
	unsigned int active = effects->active;

	if (binary && active & (HOLTEK_SCROLL | HOLTEK_MASK))
		return false;

	/* The datasheet advises against a fade or a movie beside a scroll. */
	if (active & HOLTEK_SCROLL)
		return active == HOLTEK_SCROLL && program_scroll(chip, effects, program);

	if (active & HOLTEK_FADE && !program_fade(chip, &effects->fade, binary, program))
		return false;

	return !(active & HOLTEK_ANIMATION) || program_movie(chip, effects, binary, program);
}

static int start_movie(struct holtek_chip *chip)
{
	const u8 *movie = chip->program.animation;

	return holtek_write(chip, HT16D31_MOVIE_LENGTH, movie[0]) ?:
	       holtek_write(chip, HT16D31_MOVIE_LAST, movie[0]) ?:
	       holtek_write(chip, HT16D31_MOVIE_LOOPS, movie[1]) ?:
	       holtek_write(chip, HT16D31_MOVIE_DELAY, movie[2]) ?:
	       holtek_write(chip, HT16D31_DISPLAY_MODE, DISPLAY_MOVIE) ?:
	       holtek_write(chip, HT16D31_MOVIE, MOVIE_ENABLE);
}

/* An endless movie stops only once it has a loop count. */
static int stop_movie(struct holtek_chip *chip)
{
	return holtek_write(chip, HT16D31_MOVIE_LOOPS, 0) ?:
	       holtek_write(chip, HT16D31_DISPLAY_MODE, 0) ?:
	       holtek_write(chip, HT16D31_MOVIE, 0);
}

static int start_fade(struct holtek_chip *chip)
{
	return holtek_write(chip, HT16D31_FADE_TIME, chip->program.fade[1]) ?:
	       holtek_write(chip, HT16D31_FADE, chip->program.fade[0]);
}

static int ht16d31_run(struct holtek_chip *chip, unsigned int active)
{
	int ret;

	/* Those that stop go first, as a scroll must run alone. */
	ret = active & HOLTEK_SCROLL ? 0 : holtek_write(chip, HT16D31_SCROLL, 0);
	if (ret)
		return ret;

	ret = active & HOLTEK_FADE ? start_fade(chip) :
				     holtek_write(chip, HT16D31_FADE, FADE_EVEN_SHAPE);
	if (ret)
		return ret;

	ret = active & HOLTEK_ANIMATION ? start_movie(chip) : stop_movie(chip);
	if (ret || !(active & HOLTEK_SCROLL))
		return ret;

	return holtek_write(chip, HT16D31_SCROLL, chip->program.scroll[0]);
}

static int ht16d31_overheated(struct holtek_chip *chip)
{
	int flags = read_byte(chip, HT16D31_READ_FLAGS, 0);

	return flags < 0 ? flags : flags & FLAG_OVERHEATED;
}

/* The bus clock steps the test, so the first read only drives it over all 72 LEDs. */
static int run_test(struct holtek_chip *chip, u8 mode, u8 opcode, u8 *answer, size_t len)
{
	u32 step = clamp(chip->drive.limit / STEP_MICROAMP, 1U, TEST_CURRENT_STEP);

	return holtek_chip_wake(chip) ?:
	       holtek_write(chip, HT16D31_CURRENT, step - 1) ?:
	       holtek_write(chip, HT16D31_MODE, MODE_THERMAL_AUTO | mode) ?:
	       holtek_receive(chip, HOLTEK_LONG(opcode), answer, len) ?:
	       holtek_receive(chip, HOLTEK_LONG(opcode), answer, len) ?:
	       holtek_write(chip, HT16D31_MODE, MODE_THERMAL_AUTO);
}

static ssize_t show_faults(struct device *dev, u8 mode, u8 opcode, char *buf)
{
	struct holtek_chip *chip = dev_get_drvdata(dev);
	DECLARE_BITMAP(faults, ROWS * LINES) = {};
	u8 answer[1 + LINES];
	int ret;

	guard(holtek_chip)(chip);

	ret = holtek_chip_ready(chip);
	if (ret)
		return ret;

	/* The commit brings back the current, and standby. */
	ret = run_test(chip, mode, opcode, answer, sizeof(answer));
	if (ret)
		holtek_forget(chip);
	holtek_chip_commit(chip);
	if (ret)
		return ret;

	for (unsigned int row = 0; row < ROWS; row++)
		for (unsigned int line = 0; line < LINES; line++)
			__assign_bit(row * LINES + line, faults, answer[1 + line] & BIT(row));

	return holtek_chip_list_leds(chip, faults, buf);
}

static ssize_t open_leds_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return show_faults(dev, MODE_TEST_OPEN, HT16D31_READ_OPEN, buf);
}
static DEVICE_ATTR_RO(open_leds);

static ssize_t short_leds_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return show_faults(dev, MODE_TEST_SHORT, HT16D31_READ_SHORT, buf);
}
static DEVICE_ATTR_RO(short_leds);

static struct attribute *ht16d31_attrs[] = {
	&holtek_attr_current_microamp.attr,
	&dev_attr_open_leds.attr,
	&dev_attr_short_leds.attr,
	NULL
};

static umode_t ht16d31_attr_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	struct holtek_chip *chip = dev_get_drvdata(kobj_to_dev(kobj));

	return chip->readable || attr == &holtek_attr_current_microamp.attr ? attr->mode : 0;
}

static const struct attribute_group ht16d31_group = {
	.attrs = ht16d31_attrs,
	.is_visible = ht16d31_attr_visible,
};
__ATTRIBUTE_GROUPS(ht16d31);

static const struct holtek_ops ht16d31_ops = {
	.init = ht16d31_init,
	.check = ht16d31_check,
	.reset = ht16d31_reset,
	.setup = ht16d31_setup,
	.set_state = ht16d31_set_state,
	.ensure_clock = ht16d31_ensure_clock,
	.update = ht16d31_update,
	.dim = ht16d31_dim,
	.can_run = ht16d31_can_run,
	.run = ht16d31_run,
	.overheated = ht16d31_overheated,
};

static const struct holtek_family ht16d31_family = {
	.size = sizeof(struct ht16d31),
	.commons = LINES,
	.max_brightness = 255,
	.gray_levels = 256,
	.clock_hz = 2400000,
	.dims_to_zero = true,
	.ram_needs_clock = true,
	.min_write = 2 + LINES,
	.min_read = 1 + LINES,
	.spi_max_hz = 4000000,
	.spi_gap_ns = 4000,
	.lacks = (const char *const []){ "holtek,com-drive", "clocks", NULL },
};

static const struct holtek_part ht16d31a = { "ht16d31a", &ht16d31_family, &ht16d31_ops, ROWS };
static const struct holtek_part ht16d31b = { "ht16d31b", &ht16d31_family, &ht16d31_ops, ROWS };

static const struct of_device_id ht16d31_spi_of_match[] = {
	{ .compatible = "holtek,ht16d31a", .data = &ht16d31a },
	{ }
};
MODULE_DEVICE_TABLE(of, ht16d31_spi_of_match);

static const struct spi_device_id ht16d31_spi_ids[] = {
	{ "ht16d31a", (kernel_ulong_t)&ht16d31a },
	{ }
};
MODULE_DEVICE_TABLE(spi, ht16d31_spi_ids);

static struct spi_driver ht16d31_spi_driver = {
	.driver = {
		.name = "ht16d31",
		.of_match_table = ht16d31_spi_of_match,
		.dev_groups = ht16d31_groups,
		.pm = pm_sleep_ptr(&holtek_pm_ops),
	},
	.id_table = ht16d31_spi_ids,
	.probe = HOLTEK_IF_SPI(holtek_3wire_probe),
	.shutdown = HOLTEK_IF_SPI(holtek_spi_shutdown),
};

static const struct of_device_id ht16d31_i2c_of_match[] = {
	{ .compatible = "holtek,ht16d31b", .data = &ht16d31b },
	{ }
};
MODULE_DEVICE_TABLE(of, ht16d31_i2c_of_match);

static const struct i2c_device_id ht16d31_i2c_ids[] = {
	{ "ht16d31b", (kernel_ulong_t)&ht16d31b },
	{ }
};
MODULE_DEVICE_TABLE(i2c, ht16d31_i2c_ids);

static struct i2c_driver ht16d31_i2c_driver = {
	.driver = {
		.name = "ht16d31",
		.of_match_table = ht16d31_i2c_of_match,
		.dev_groups = ht16d31_groups,
		.pm = pm_sleep_ptr(&holtek_pm_ops),
	},
	.id_table = ht16d31_i2c_ids,
	.probe = HOLTEK_IF_I2C(holtek_i2c_probe),
	.shutdown = HOLTEK_IF_I2C(holtek_i2c_shutdown),
};

module_holtek_drivers(ht16d31_spi_driver, ht16d31_i2c_driver);

MODULE_DESCRIPTION("Holtek HT16D31A/B LED matrix controllers");
MODULE_AUTHOR("The holtek-led project");
MODULE_LICENSE("GPL");
