// SPDX-License-Identifier: GPL-2.0-only
/* A chip's way into its panel, which comes and goes while the chip is bound. */
#include "member.h"
#include "panel.h"

struct holtek_member {
	struct mutex lock;	/* protects @panel and, while there is none, the chip */
	struct holtek_panel *panel;
};

int holtek_member_init(struct holtek_chip *chip)
{
	chip->member = devm_kzalloc(chip->dev, sizeof(*chip->member), GFP_KERNEL);
	if (!chip->member)
		return -ENOMEM;

	mutex_init(&chip->member->lock);
	return 0;
}

void holtek_member_join(struct holtek_chip *chip, struct holtek_panel *panel)
{
	guard(mutex)(&chip->member->lock);
	chip->member->panel = panel;
}

/* Needs the chip's lock, unless the caller is the assembly. */
struct holtek_panel *holtek_member_panel(const struct holtek_chip *chip)
{
	return chip->member->panel;
}

void holtek_chip_lock(struct holtek_chip *chip)
{
	mutex_lock(&chip->member->lock);
	if (chip->member->panel)
		mutex_lock(&chip->member->panel->lock);
}

void holtek_chip_unlock(struct holtek_chip *chip)
{
	if (chip->member->panel)
		mutex_unlock(&chip->member->panel->lock);
	mutex_unlock(&chip->member->lock);
}

/* A chip that waits for its panel stays dark, and gets its settings later. */
int holtek_chip_commit(struct holtek_chip *chip)
{
	return chip->member->panel ? holtek_panel_commit(chip->member->panel) : 0;
}
