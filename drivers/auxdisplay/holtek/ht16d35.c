// SPDX-License-Identifier: GPL-2.0-only
/* Holtek HT16D35A (3-wire SPI) and HT16D35B (I2C): 28 x 8 LEDs with 64 gray levels. */
#include <linux/bitfield.h>
#include <linux/bitrev.h>
#include <linux/property.h>

#include "driver.h"
#include "parse.h"

#define HT16D35_SCROLL		0x20
#define  SCROLL_ENABLE		BIT(7)
#define  SCROLL_VERTICAL	BIT(5)
#define  SCROLL_HORIZONTAL	BIT(4)
#define  SCROLL_DOWN		BIT(1)
#define  SCROLL_LEFT		BIT(0)
#define HT16D35_SCROLL_SPEED	0x21
#define  SPEED_VERTICAL		GENMASK(7, 4)
#define  SPEED_HORIZONTAL	GENMASK(3, 0)
#define HT16D35_BINARY		0x31
#define HT16D35_COMMONS		0x32
#define  COMMONS_LOW_SCAN	BIT(7)
#define HT16D35_BLINK		0x33
#define  BLINK_FADE		BIT(7)
#define  BLINK_TIME		GENMASK(1, 0)
#define HT16D35_ROLE		0x34
#define  ROLE_FOLLOWER		BIT(2)
#define  ROLE_EXTERNAL_CLOCK	BIT(1)
#define  ROLE_DRIVE_SYNC	BIT(0)
#define HT16D35_SYSTEM		0x35
#define  SYSTEM_OSCILLATOR	BIT(1)
#define  SYSTEM_DISPLAY		BIT(0)
#define HT16D35_CURRENT		0x36
#define HT16D35_BRIGHTNESS	0x37
#define HT16D35_MODE		0x38
#define  MODE_THERMAL_AUTO	GENMASK(7, 6)
#define  MODE_ROW_MAP		BIT(4)
#define  MODE_MASK		BIT(3)
#define  MODE_COM_MAP		BIT(2)
#define  MODE_BLINK		BIT(1)
#define  MODE_DOT_FADE		BIT(0)
#define HT16D35_COM_ENABLE	0x41
#define HT16D35_ROW_ENABLE	0x42
#define HT16D35_DIRECT		0x43
#define  DIRECT_ON		GENMASK(7, 4)
#define  DIRECT_PINS		GENMASK(3, 0)
#define HT16D35_DIRECT_LEVEL	0x44
#define HT16D35_READ_FLAGS	0x70
#define  FLAG_OVERHEATED	BIT(0)
#define HT16D35_READ_STATUS	0x71
#define  STATUS_BLINK		3	/* counting the dummy byte */
#define HT16D35_DISPLAY_RAM	0x80
#define HT16D35_FADE_RAM	0x82
#define  DOT_SLOPE		BIT(5)
#define HT16D35_COM_MAP_RAM	0x84
#define HT16D35_ROW_MAP_RAM	0x86
#define HT16D35_MASK_RAM	0x88
#define HT16D35_RESET		0xcc

#define ROWS			28
#define COMMONS			8

#define COM_CLOCKS		4160
#define SCROLL_UNIT_FRAMES	16
#define SCROLL_MAX_UNITS	16
#define FADE_TIMES		3

/* The full current is 15 V / R_EXT, and the steps are 9 to 16 sixteenths of it. */
#define REXT_MICROVOLT		15000000
#define LOWEST_CURRENT_STEP	9
#define HIGHEST_CURRENT_STEP	16
#define MAX_MICROAMP		45000
#define MIN_REXT_OHMS		DIV_ROUND_UP(REXT_MICROVOLT / 16 * LOWEST_CURRENT_STEP, MAX_MICROAMP)
#define MAX_REXT_OHMS		100000

struct ht16d35 {
	struct holtek_chip chip;
	struct holtek_ram gray;
	struct holtek_ram binary;
	struct holtek_ram fade;
	struct holtek_ram mask;
	struct holtek_ram row_ram;
	struct holtek_ram com_ram;
	u8 row_map[ROWS];
	u8 com_map[COMMONS];	/* as in the RAM: COM0 is the top bit */
	u8 remaps;		/* the mode bits of the maps that are not the identity */
	u8 mode;
};

#define to_ht16d35(c)	container_of_const(c, struct ht16d35, chip)

static int init_current(struct holtek_chip *chip)
{
	u32 ohms = 0;
	int ret;

	ret = holtek_read_u32(chip, "holtek,rext-ohms", MIN_REXT_OHMS, MAX_REXT_OHMS, &ohms);
	if (ret)
		return ret;

	chip->drive = (struct holtek_current){
		.microamp = REXT_MICROVOLT,
		.divisor = ohms,
		.lowest = LOWEST_CURRENT_STEP,
		.step = HIGHEST_CURRENT_STEP,
	};
	if (ohms)
		return holtek_current_init(chip, MAX_MICROAMP);

	if (device_property_present(chip->dev, "led-max-microamp"))
		return holtek_bad_property(chip, "led-max-microamp", "needs holtek,rext-ohms");

	return 0;
}

static int init_ram(struct holtek_chip *chip, struct holtek_ram *ram, u8 opcode,
		    struct holtek_layout layout)
{
	layout.opcode = opcode;

	return holtek_ram_init(chip, ram, &layout, 1);
}

static int ht16d35_init(struct holtek_chip *chip)
{
	const struct holtek_layout bits = {
		.cells = ROWS,
		.depth = 1, .row_step = 8, .com_step = 1, .flip = 7,
	};
	/* The address jumps to the next line by itself, and wraps after the last that is scanned. */
	const struct holtek_layout levels = {
		.cells = ROWS * chip->commons, .line = ROWS, .line_step = 0x20,
		.depth = 6, .row_step = 8, .com_step = 8 * ROWS,
	};
	struct ht16d35 *priv = to_ht16d35(chip);

	for (unsigned int row = 0; row < ROWS; row++)
		priv->row_map[row] = row;
	for (unsigned int com = 0; com < COMMONS; com++)
		priv->com_map[com] = bitrev8(BIT(com));

	return init_current(chip) ?:
	       init_ram(chip, &priv->gray, HT16D35_DISPLAY_RAM, levels) ?:
	       init_ram(chip, &priv->binary, HT16D35_DISPLAY_RAM, bits) ?:
	       init_ram(chip, &priv->fade, HT16D35_FADE_RAM, levels) ?:
	       init_ram(chip, &priv->mask, HT16D35_MASK_RAM, bits) ?:
	       init_ram(chip, &priv->row_ram, HT16D35_ROW_MAP_RAM, bits) ?:
	       init_ram(chip, &priv->com_ram, HT16D35_COM_MAP_RAM,
			(struct holtek_layout){ .cells = COMMONS });
}

/* Two blink times must read back. They do nothing until the mode enables them. */
static int ht16d35_check(struct holtek_chip *chip)
{
	static const u8 patterns[] = { 0x02, BLINK_FADE | 0x01 };
	u8 status[STATUS_BLINK + 1];
	int ret;

	for (unsigned int i = 0; i < ARRAY_SIZE(patterns); i++) {
		ret = holtek_write(chip, HT16D35_BLINK, patterns[i]) ?:
		      holtek_receive(chip, HOLTEK_LONG(HT16D35_READ_STATUS), status, sizeof(status));
		if (ret)
			return ret;

		if ((status[STATUS_BLINK] & (BLINK_FADE | BLINK_TIME)) != patterns[i])
			return -ENODEV;
	}

	return 0;
}

static int ht16d35_reset(struct holtek_chip *chip)
{
	return holtek_send(chip, HOLTEK_BARE(HT16D35_RESET), NULL, 0);
}

static int set_mode(struct holtek_chip *chip, u8 mask, u8 bits)
{
	struct ht16d35 *priv = to_ht16d35(chip);

	priv->mode = (priv->mode & ~mask) | bits;

	return holtek_write(chip, HT16D35_MODE, MODE_THERMAL_AUTO | priv->mode);
}

static int ht16d35_setup(struct holtek_chip *chip, bool binary)
{
	u32 wired = GENMASK(chip->rows - 1, 0);
	const u8 rows[] = { wired >> 20, wired >> 12, wired >> 4, wired & 0xf };
	u8 commons = (chip->commons - 1) | (chip->pmos ? 0 : COMMONS_LOW_SCAN);
	u8 role = chip->clk ? ROLE_EXTERNAL_CLOCK : 0;
	u8 pins = BIT(ROWS - chip->matrix_rows) - 1;

	if (chip->role == HOLTEK_FOLLOWER)
		role = ROLE_FOLLOWER;
	else if (chip->role == HOLTEK_LEADER)
		role |= ROLE_DRIVE_SYNC;

	/* Binary mode keeps its picture in the mask's RAM. */
	return set_mode(chip, binary ? MODE_MASK : 0, 0) ?:
	       holtek_send(chip, HOLTEK_LONG(HT16D35_ROW_ENABLE), rows, sizeof(rows)) ?:
	       holtek_write(chip, HT16D35_BINARY, binary) ?:
	       holtek_write(chip, HT16D35_COMMONS, commons) ?:
	       holtek_write(chip, HT16D35_DIRECT,
			    FIELD_PREP(DIRECT_ON, pins) | FIELD_PREP(DIRECT_PINS, pins)) ?:
	       holtek_write(chip, HT16D35_ROLE, role);
}

static int ht16d35_set_state(struct holtek_chip *chip, enum holtek_state state)
{
	return holtek_write(chip, HT16D35_SYSTEM,
			    (state != HOLTEK_STOPPED ? SYSTEM_OSCILLATOR : 0) |
			    (state == HOLTEK_LIT ? SYSTEM_DISPLAY : 0));
}

static int update_outputs(struct holtek_chip *chip)
{
	int ret;

	ret = holtek_write(chip, HT16D35_CURRENT, HIGHEST_CURRENT_STEP - chip->drive.step);
	for (unsigned int i = 0; i < ROWS - chip->matrix_rows && !ret; i++)
		ret = holtek_write(chip, HT16D35_DIRECT_LEVEL + i, chip->direct_level[i]);

	return ret;
}

static int ht16d35_update(struct holtek_chip *chip, const struct holtek_scene *scene)
{
	const struct holtek_effects *effects = &scene->effects;
	struct ht16d35 *priv = to_ht16d35(chip);
	u8 mask = effects->active & HOLTEK_MASK ? MODE_MASK : 0;
	int ret;

	ret = update_outputs(chip);
	if (!ret && priv->remaps & MODE_ROW_MAP)
		ret = holtek_ram_write(chip, &priv->row_ram, priv->row_map);
	if (!ret && priv->remaps & MODE_COM_MAP)
		ret = holtek_ram_write(chip, &priv->com_ram, priv->com_map);

	/* A mask comes before the picture and goes after it, so nothing hidden shows. */
	if (!ret && mask)
		ret = holtek_ram_mask(chip, &priv->mask, scene->mask) ?: set_mode(chip, 0, mask);
	if (!ret)
		ret = holtek_ram_picture(chip, scene->binary ? &priv->binary : &priv->gray, scene);
	if (!ret && effects->active & HOLTEK_FADE && effects->fade.kinds)
		ret = holtek_ram_fade_map(chip, &priv->fade, scene->fade_map);

	return ret ?: set_mode(chip, MODE_MASK | MODE_ROW_MAP | MODE_COM_MAP, mask | priv->remaps);
}

static int ht16d35_dim(struct holtek_chip *chip, unsigned int level)
{
	/* Of the ways to darken the matrix, only this one is known to spare the direct pins. */
	if (!level && chip->matrix_rows < ROWS)
		return holtek_write(chip, HT16D35_COM_ENABLE, 0);

	return holtek_write(chip, HT16D35_BRIGHTNESS, level) ?:
	       holtek_write(chip, HT16D35_COM_ENABLE, GENMASK(chip->commons - 1, 0));
}

static u32 frames_time(const struct holtek_chip *chip, unsigned int frames)
{
	return holtek_chip_time(chip, frames * chip->commons * COM_CLOCKS);
}

/* The code, from 1, of the fade time that serves for @wave; or 0. */
static u8 fade_time_code(const struct holtek_chip *chip, const struct holtek_wave *wave)
{
	/* The frames in "about a second", by the number of COMs */
	static const u16 frames[COMMONS] = { 1024, 512, 512, 256, 256, 256, 128, 128 };

	for (unsigned int i = 0; i < FADE_TIMES; i++) {
		u32 period = frames_time(chip, frames[chip->commons - 1] << i);
		struct holtek_wave offered = holtek_wave_blinks(wave) ?
			holtek_wave_blink(period) : holtek_wave_breath(period, false);

		if (holtek_wave_error(wave, &offered) != U32_MAX)
			return i + 1;
	}

	return 0;
}

static bool program_fade(const struct holtek_chip *chip, const struct holtek_fade *fade,
			 struct holtek_program *program)
{
	unsigned int kind;

	if (!fade->kinds) {
		program->fade[0] = MODE_BLINK;
		program->fade[1] = fade_time_code(chip, &fade->wave) |
				   (holtek_wave_blinks(&fade->wave) ? 0 : BLINK_FADE);
		return program->fade[1] & BLINK_TIME;
	}

	for_each_set_bit(kind, &fade->kinds, HOLTEK_DOT_KINDS) {
		u32 cycle = holtek_wave_period(&fade->wave) * holtek_dot_periods(kind);
		struct holtek_wave wave = holtek_wave_breath(cycle, fade->wave.gamma);
		u8 code = fade_time_code(chip, &wave);

		if (!code)
			return false;

		/* The chip has the delay in the same bits as fade_map. */
		program->dots[kind] = code | (kind & HOLTEK_DOT_DELAY) |
				      (kind & HOLTEK_DOT_BLINK ? 0 : DOT_SLOPE);
	}

	program->fade[0] = MODE_DOT_FADE;
	return true;
}

static bool program_scroll(const struct holtek_chip *chip, const struct holtek_effects *effects,
			   struct holtek_program *program)
{
	static const u8 controls[] = {
		[HOLTEK_TO_LEFT] = SCROLL_HORIZONTAL | SCROLL_LEFT,
		[HOLTEK_TO_RIGHT] = SCROLL_HORIZONTAL,
		[HOLTEK_TO_TOP] = SCROLL_VERTICAL,
		[HOLTEK_TO_BOTTOM] = SCROLL_VERTICAL | SCROLL_DOWN,
	};
	u32 unit = frames_time(chip, SCROLL_UNIT_FRAMES);
	unsigned int units = holtek_nearest_multiple(effects->step, unit, SCROLL_MAX_UNITS);
	u8 control = controls[chip->tile.scroll[effects->direction]];

	/* Where a vertical scroll wraps is known only for all eight COMs. */
	if (!units || (control & SCROLL_VERTICAL && chip->commons != COMMONS))
		return false;

	program->scroll[0] = SCROLL_ENABLE | control;
	program->scroll[1] = FIELD_PREP(SPEED_VERTICAL, units - 1) |
			     FIELD_PREP(SPEED_HORIZONTAL, units - 1);
	program->step = units * unit;
	return true;
}

static bool ht16d35_can_run(const struct holtek_chip *chip, const struct holtek_effects *effects,
			    bool binary, struct holtek_program *program)
{
	unsigned int active = effects->active;
	bool dots = active & HOLTEK_FADE && effects->fade.kinds;
	bool cascaded = chip->role != HOLTEK_STANDALONE;
	bool remapped = to_ht16d35(chip)->remaps;

	if (active & HOLTEK_ANIMATION)
		return false;

	/* The datasheet advises against a scroll beside a fade, a cascade or the maps. */
	if (active & HOLTEK_SCROLL)
		return active == HOLTEK_SCROLL && !cascaded && !remapped &&
		       program_scroll(chip, effects, program);

	/* It does not say whether the mask and the pixels' fades come before the maps or after. */
	if ((dots || active & HOLTEK_MASK) && (binary || remapped))
		return false;

	/* It advises against changing the pixels' fades in a cascade. */
	if (dots && cascaded)
		return false;

	return !(active & HOLTEK_FADE) || program_fade(chip, &effects->fade, program);
}

static int ht16d35_run(struct holtek_chip *chip, unsigned int active)
{
	const struct holtek_program *program = &chip->program;
	u8 fade = active & HOLTEK_FADE ? program->fade[0] : 0;
	int ret = 0;

	/* Those that stop go first, as a scroll must run alone. */
	if (!(active & HOLTEK_SCROLL))
		ret = holtek_write(chip, HT16D35_SCROLL, 0);
	if (!ret && fade == MODE_BLINK)
		ret = holtek_write(chip, HT16D35_BLINK, program->fade[1]);
	if (!ret)
		ret = set_mode(chip, MODE_BLINK | MODE_DOT_FADE, fade);
	if (ret || !(active & HOLTEK_SCROLL))
		return ret;

	return holtek_write(chip, HT16D35_SCROLL_SPEED, program->scroll[1]) ?:
	       holtek_write(chip, HT16D35_SCROLL, program->scroll[0]);
}

static int ht16d35_overheated(struct holtek_chip *chip)
{
	u8 answer[2];

	return holtek_receive(chip, HOLTEK_LONG(HT16D35_READ_FLAGS), answer, sizeof(answer)) ?:
	       answer[1] & FLAG_OVERHEATED;
}

static int commit_map(struct holtek_chip *chip, u8 mode, bool identity)
{
	struct ht16d35 *priv = to_ht16d35(chip);

	priv->remaps = identity ? priv->remaps & ~mode : priv->remaps | mode;

	return holtek_chip_commit(chip);
}

static ssize_t row_map_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct holtek_chip *chip = dev_get_drvdata(dev);
	int len = 0;

	guard(holtek_chip)(chip);
	for (unsigned int row = 0; row < chip->rows; row++)
		len += sysfs_emit_at(buf, len, "%u%c", to_ht16d35(chip)->row_map[row],
				     row + 1 < chip->rows ? ' ' : '\n');

	return len;
}

static ssize_t row_map_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t len)
{
	struct holtek_chip *chip = dev_get_drvdata(dev);
	bool identity = true;
	u32 map[ROWS];
	int ret;

	ret = holtek_parse_numbers(buf, len, chip->rows - 1, map, chip->rows);
	if (ret)
		return ret;

	guard(holtek_chip)(chip);
	for (unsigned int row = 0; row < chip->rows; row++) {
		to_ht16d35(chip)->row_map[row] = map[row];
		identity &= map[row] == row;
	}

	return commit_map(chip, MODE_ROW_MAP, identity) ?: (ssize_t)len;
}
static DEVICE_ATTR_RW(row_map);

static ssize_t com_map_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct holtek_chip *chip = dev_get_drvdata(dev);
	int len = 0;

	guard(holtek_chip)(chip);
	for (unsigned int com = 0; com < chip->commons; com++)
		len += sysfs_emit_at(buf, len, "%u%c", bitrev8(to_ht16d35(chip)->com_map[com]),
				     com + 1 < chip->commons ? ' ' : '\n');

	return len;
}

static ssize_t com_map_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t len)
{
	struct holtek_chip *chip = dev_get_drvdata(dev);
	bool identity = true;
	u32 map[COMMONS];
	int ret;

	ret = holtek_parse_numbers(buf, len, GENMASK(chip->commons - 1, 0), map, chip->commons);
	if (ret)
		return ret;

	guard(holtek_chip)(chip);
	for (unsigned int com = 0; com < chip->commons; com++) {
		to_ht16d35(chip)->com_map[com] = bitrev8(map[com]);
		identity &= map[com] == BIT(com);
	}

	return commit_map(chip, MODE_COM_MAP, identity) ?: (ssize_t)len;
}
static DEVICE_ATTR_RW(com_map);

static struct attribute *ht16d35_attrs[] = {
	&holtek_attr_current_microamp.attr,
	&dev_attr_row_map.attr,
	&dev_attr_com_map.attr,
	NULL
};

static umode_t ht16d35_attr_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	struct holtek_chip *chip = dev_get_drvdata(kobj_to_dev(kobj));

	return chip->drive.divisor || attr != &holtek_attr_current_microamp.attr ? attr->mode : 0;
}

static const struct attribute_group ht16d35_group = {
	.attrs = ht16d35_attrs,
	.is_visible = ht16d35_attr_visible,
};
__ATTRIBUTE_GROUPS(ht16d35);

static const struct holtek_ops ht16d35_ops = {
	.init = ht16d35_init,
	.check = ht16d35_check,
	.reset = ht16d35_reset,
	.setup = ht16d35_setup,
	.set_state = ht16d35_set_state,
	.update = ht16d35_update,
	.dim = ht16d35_dim,
	.can_run = ht16d35_can_run,
	.run = ht16d35_run,
	.overheated = ht16d35_overheated,
};

static const struct holtek_family ht16d35_family = {
	.size = sizeof(struct ht16d35),
	.commons = COMMONS,
	.max_brightness = 64,
	.gray_levels = 64,
	.clock_hz = 4920000,
	.direct_pins = 4,
	.pmos = true,
	.dims_to_zero = true,
	.min_write = 5,
	.min_read = STATUS_BLINK + 1,
	.spi_max_hz = 4000000,
	.spi_gap_ns = 2000,
};

static const struct holtek_part ht16d35a = {
	"ht16d35a", &ht16d35_family, &ht16d35_ops, .rows = ROWS, .commons = GENMASK(COMMONS, 1)
};

static const struct holtek_part ht16d35b = {
	"ht16d35b", &ht16d35_family, &ht16d35_ops, .rows = ROWS, .commons = GENMASK(COMMONS, 1)
};

static const struct of_device_id ht16d35_spi_of_match[] = {
	{ .compatible = "holtek,ht16d35a", .data = &ht16d35a },
	{ }
};
MODULE_DEVICE_TABLE(of, ht16d35_spi_of_match);

static const struct spi_device_id ht16d35_spi_ids[] = {
	{ "ht16d35a", (kernel_ulong_t)&ht16d35a },
	{ }
};
MODULE_DEVICE_TABLE(spi, ht16d35_spi_ids);

static struct spi_driver ht16d35_spi_driver = {
	.driver = {
		.name = "ht16d35",
		.of_match_table = ht16d35_spi_of_match,
		.dev_groups = ht16d35_groups,
		.pm = pm_sleep_ptr(&holtek_pm_ops),
	},
	.id_table = ht16d35_spi_ids,
	.probe = HOLTEK_IF_SPI(holtek_3wire_probe),
	.shutdown = HOLTEK_IF_SPI(holtek_spi_shutdown),
};

static const struct of_device_id ht16d35_i2c_of_match[] = {
	{ .compatible = "holtek,ht16d35b", .data = &ht16d35b },
	{ }
};
MODULE_DEVICE_TABLE(of, ht16d35_i2c_of_match);

static const struct i2c_device_id ht16d35_i2c_ids[] = {
	{ "ht16d35b", (kernel_ulong_t)&ht16d35b },
	{ }
};
MODULE_DEVICE_TABLE(i2c, ht16d35_i2c_ids);

static struct i2c_driver ht16d35_i2c_driver = {
	.driver = {
		.name = "ht16d35",
		.of_match_table = ht16d35_i2c_of_match,
		.dev_groups = ht16d35_groups,
		.pm = pm_sleep_ptr(&holtek_pm_ops),
	},
	.id_table = ht16d35_i2c_ids,
	.probe = HOLTEK_IF_I2C(holtek_i2c_probe),
	.shutdown = HOLTEK_IF_I2C(holtek_i2c_shutdown),
};

module_holtek_drivers(ht16d35_spi_driver, ht16d35_i2c_driver);

MODULE_DESCRIPTION("Holtek HT16D35A/B LED matrix controllers");
MODULE_AUTHOR("The holtek-led project");
MODULE_LICENSE("GPL");
