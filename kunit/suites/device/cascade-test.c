// SPDX-License-Identifier: GPL-2.0-only
/* Chips that share a clock: the order in which they start, stop and change roles. */
#include <linux/device.h>

#include "../../harness/board.h"

#define CHIPS	3

enum event { OTHER, ROLE, RAM, STOP, CLOCK_ON, DISPLAY_OFF, DARK, LIGHT };

static enum event decode_4wire(const u8 *data)
{
	static const enum event system[] = { STOP, CLOCK_ON, DISPLAY_OFF, LIGHT };
	u8 command = data[0] << 3 | data[1] >> 5;

	if (data[0] >> 5 == 5)
		return RAM;
	if (command < ARRAY_SIZE(system))
		return system[command];

	return command >> 4 == 1 ? ROLE : OTHER;
}

static enum event decode(const struct board_part *part, const u8 *data)
{
	static const enum event system[] = { STOP, STOP, DARK, LIGHT };
	bool ht163x = part->gray_levels == 2;

	if (ht163x && !part->i2c_address)
		return decode_4wire(data);
	if (data[0] == 0x80)
		return RAM;
	if (data[0] == (ht163x ? 0x82 : 0x35))
		return system[data[1] & 3];
	if (data[0] == 0xcc)
		return STOP;

	return data[0] == (ht163x ? 0xa0 : 0x34) ? ROLE : OTHER;
}

/* The chips' logs as one story. The masks have a bit for each chip. */
struct story {
	unsigned int old_leader, leader;
	unsigned int running, lit, cast, filled;
	int next[CHIPS];
	struct hsim_transaction entry;
};

static int next_chip(struct board_chip *first, struct story *story)
{
	u64 earliest = U64_MAX;
	int chip = -1;

	for (int i = 0; i < CHIPS; i++) {
		if (hsim_chip_log(first->chips[i]->model, story->next[i], &story->entry) &&
		    story->entry.sequence < earliest) {
			earliest = story->entry.sequence;
			chip = i;
		}
	}
	if (chip >= 0)
		hsim_chip_log(first->chips[chip]->model, story->next[chip]++, &story->entry);

	return chip;
}

static void tell(struct kunit *test, struct story *story, unsigned int chip, enum event event)
{
	unsigned int all = BIT(CHIPS) - 1, self = BIT(chip);

	switch (event) {
	case ROLE:
		KUNIT_EXPECT_EQ_MSG(test, story->running, 0, "at the role of chip %u", chip);
		KUNIT_EXPECT_FALSE_MSG(test, story->cast & BIT(story->leader) & ~self,
				       "chip %u gets its role after the leader", chip);
		story->cast |= self;
		break;
	case RAM:
		KUNIT_EXPECT_EQ_MSG(test, story->running, all, "at the RAM of chip %u", chip);
		KUNIT_EXPECT_EQ_MSG(test, story->lit, 0, "at the RAM of chip %u", chip);
		story->filled |= self;
		break;
	case STOP:
		if (chip == story->old_leader)
			KUNIT_EXPECT_EQ_MSG(test, story->lit & ~self, 0, "as the leader stops");
		/* A chip that ran for the probe's check gets its role again afterwards. */
		if (story->running & self)
			story->cast &= ~self;
		story->running &= ~self;
		story->lit &= ~self;
		break;
	case CLOCK_ON:
		story->running |= self;
		break;
	case DARK:
		story->running |= self;
		fallthrough;
	case DISPLAY_OFF:
		story->lit &= ~self;
		break;
	case LIGHT:
		KUNIT_EXPECT_EQ_MSG(test, story->running, all, "as chip %u lights", chip);
		story->lit |= self;
		break;
	case OTHER:
		break;
	}
}

/* Checks the order of all that was sent since the last call. */
static struct story *follow(struct board_chip *first, bool was_on, unsigned int old_leader,
			    unsigned int leader)
{
	struct story *story = board_alloc(first->test, sizeof(*story));
	int chip;

	board_sleep_ms(20);
	for (chip = 0; chip < CHIPS; chip++) {
		struct hsim_counters traffic = hsim_chip_counters(first->chips[chip]->model);

		KUNIT_ASSERT_LE(first->test, traffic.transactions, HSIM_LOG_DEPTH);
	}

	story->old_leader = old_leader;
	story->leader = leader;
	story->running = was_on ? BIT(CHIPS) - 1 : 0;
	story->lit = story->running;
	while ((chip = next_chip(first, story)) >= 0)
		tell(first->test, story, chip, decode(first->part, story->entry.data));
	board_clear_traffic(first);

	return story;
}

/* The leader is in the middle, so that no order of the list is right by chance. */
static struct board_chip *start_three(struct kunit *test, const struct board_part *part)
{
	struct board_config config = { .part = part, .role = "follower", .model.cascade = "sync" };
	struct board_chip *first = board_add(test, &config);

	config.tile = true;
	for (unsigned int i = 1; i < CHIPS; i++) {
		config.role = i == 1 ? "leader" : "follower";
		config.origin[0] += part->width;
		board_claim(first, board_add(test, &config));
	}

	return board_up(first);
}

static u8 *show_a_picture(struct board_chip *chip)
{
	u8 *frame = board_random_frame(chip);

	BOARD_STORE(chip, "frame", frame, board_frame_size(chip));
	BOARD_EXPECT_SHOWS(chip, frame);
	board_clear_traffic(chip);

	return frame;
}

static void expect_leader(struct board_chip *first, unsigned int leader)
{
	for (unsigned int i = 0; i < first->nr_chips; i++) {
		struct hsim_state state = board_state(first->chips[i]);

		KUNIT_EXPECT_EQ(first->test, state.role, i == leader ? HSIM_LEADER : HSIM_FOLLOWER);
		KUNIT_EXPECT_GT(first->test, state.clock_hz, 0);
	}
}

static void start_and_stop(struct kunit *test)
{
	struct board_chip *first = start_three(test, test->param_value);
	struct story *story = follow(first, false, 1, 1);
	u8 *frame;

	KUNIT_EXPECT_EQ(test, story->cast & story->filled & story->lit, 7);
	BOARD_EXPECT_FILE(first, "cascade", "follower leader follower\n");
	expect_leader(first, 1);
	frame = show_a_picture(first);

	BOARD_SET(first, "brightness", "0");
	KUNIT_EXPECT_EQ(test, follow(first, true, 1, 1)->running, 0);
	BOARD_SET(first, "brightness", "1");
	KUNIT_EXPECT_EQ(test, follow(first, false, 1, 1)->lit, 7);
	BOARD_EXPECT_SHOWS(first, frame);

	board_unbind(first->chips[1]);
	KUNIT_EXPECT_EQ(test, follow(first, true, 1, 1)->running, 0);
}

static void the_lead_changes_hands(struct kunit *test)
{
	struct board_chip *first = start_three(test, test->param_value);
	u8 *frame = show_a_picture(first);

	BOARD_SET(first, "cascade", "leader follower follower");
	KUNIT_EXPECT_EQ(test, follow(first, true, 1, 0)->cast & 3, 3);
	expect_leader(first, 0);
	BOARD_EXPECT_SHOWS(first, frame);

	BOARD_SET(first, "cascade", " Follower\tfollower  LEADER\r");
	KUNIT_EXPECT_EQ(test, follow(first, true, 0, 2)->cast & 5, 5);
	BOARD_EXPECT_FILE(first, "cascade", "follower follower leader\n");
	expect_leader(first, 2);
	BOARD_EXPECT_SHOWS(first, frame);

	/* In standby, the roles change and the chips stay asleep. */
	BOARD_SET(first, "brightness", "0");
	follow(first, true, 2, 2);
	BOARD_SET(first, "cascade", "follower leader follower");
	KUNIT_EXPECT_EQ(test, follow(first, false, 2, 1)->running, 0);
	BOARD_SET(first, "brightness", "1");
	follow(first, false, 1, 1);
	expect_leader(first, 1);
	BOARD_EXPECT_SHOWS(first, frame);
}

static void wrong_roles_are_refused(struct kunit *test)
{
	static const char *const wrong[] = {
		"leader leader follower", "leader standalone leader", "follower follower follower",
		"follower standalone follower", "standalone standalone follower", "", "leader",
		"leader follower", "follower leader follower standalone", "leader follower slave",
	};
	struct board_chip *first = start_three(test, test->param_value);
	u8 *frame = show_a_picture(first);

	for (unsigned int i = 0; i < ARRAY_SIZE(wrong); i++)
		KUNIT_EXPECT_EQ_MSG(test, board_echo(first, "cascade", "%s", wrong[i]), -EINVAL,
				    "for \"%s\"", wrong[i]);
	BOARD_EXPECT_FILE(first, "cascade", "follower leader follower\n");

	BOARD_SET(first, "cascade", "follower leader follower");
	KUNIT_EXPECT_EQ(test, board_traffic(first).transactions, 0);
	BOARD_EXPECT_SHOWS(first, frame);
}

/* An HT1632 has no stand-alone mode, and leads instead. */
static enum hsim_role standalone(const struct board_part *part)
{
	return part->family == BOARD_HT1632 ? HSIM_LEADER : HSIM_STANDALONE;
}

static void a_tile_may_stand_alone_beside_a_cascade(struct kunit *test)
{
	const struct board_part *part = test->param_value;
	struct board_chip *first = board_add_row(test, part, 2, true);

	board_claim(first, BOARD_ADD(test, .part = part, .tile = true,
				     .origin = { 0, part->height }));
	show_a_picture(board_up(first));
	BOARD_EXPECT_FILE(first, "cascade", "leader follower standalone\n");
	KUNIT_EXPECT_EQ(test, board_state(first->chips[2]).role, standalone(part));
}

static void take_role(struct board_chip *chip, const char *role, unsigned int brightness)
{
	BOARD_SET(chip, "cascade", "%s", role);
	BOARD_SET(chip, "brightness", "%u", brightness);
	board_sleep_ms(20);
}

/* Two panels on one wire, which never drive it at once. On the first HT1632, 18h is no role. */
static void one_chip_takes_any_role(struct kunit *test)
{
	for (int first = 0; first < 2; first++) {
		struct board_config config = { test->param_value, .model = {
			.cascade = "sync", .apart = true,
			.quirks = first ? HSIM_QUIRK_FIRST_HT1632 : 0,
		} };
		struct board_chip *chip = board_up(board_add(test, &config)), *other;
		u8 *frame = show_a_picture(chip);

		KUNIT_EXPECT_EQ(test, board_state(chip).role, standalone(chip->part));
		KUNIT_EXPECT_FALSE(test, board_state(chip).external_clock);

		take_role(chip, "standalone", 0);
		take_role(chip, "follower", 0);
		config.role = "leader";
		other = board_up(board_add(test, &config));
		take_role(chip, "follower", 1);
		KUNIT_EXPECT_EQ(test, board_state(chip).role, HSIM_FOLLOWER);
		BOARD_EXPECT_SHOWS(chip, frame);

		take_role(chip, "follower", 0);
		take_role(other, "leader", 0);
		take_role(other, "follower", 0);
		take_role(chip, "leader", 1);
		KUNIT_EXPECT_EQ(test, board_state(chip).role, HSIM_LEADER);
		BOARD_EXPECT_SHOWS(chip, frame);

		take_role(chip, "standalone", 1);
		KUNIT_EXPECT_EQ(test, board_state(chip).role, standalone(chip->part));
		BOARD_EXPECT_SHOWS(chip, frame);
		board_clear(test);
	}
}

/* The follower's model records a breach if it is ever lit without a clock. */
static void a_lone_leader_keeps_its_clock_running(struct kunit *test)
{
	struct board_config config = {
		.part = test->param_value, .role = "leader", .model.cascade = "sync",
		.model.apart = true,
	};
	struct board_chip *leader = board_up(board_add(test, &config)), *follower;
	u8 *frame;

	config.role = "follower";
	follower = board_up(board_add(test, &config));
	frame = show_a_picture(follower);
	show_a_picture(leader);

	BOARD_SET(leader, "brightness", "0");
	board_sleep_ms(20);
	BOARD_EXPECT_DARK(leader);
	KUNIT_EXPECT_GT(test, board_state(follower).clock_hz, 0);

	board_unbind(leader);
	KUNIT_EXPECT_GT(test, board_state(follower).clock_hz, 0);
	BOARD_EXPECT_SHOWS(follower, frame);
}

static struct board_chip *add_readable(struct kunit *test, const char *role, bool apart, bool tile)
{
	const struct board_part *part = test->param_value;

	return BOARD_ADD(test, part, .role = role, .tile = tile, .origin = { tile * part->width },
			 .model = { .cascade = "sync", .apart = apart, .quirks = HSIM_QUIRK_ALL });
}

/* A follower's RAM cannot be checked until its leader runs. */
static void chips_are_checked_in_any_order(struct kunit *test)
{
	struct board_chip *panel = add_readable(test, "follower", false, false);

	board_claim(panel, add_readable(test, "leader", false, true));
	for (unsigned int first = 0; first < 2; first++) {
		KUNIT_ASSERT_EQ(test, board_bind(panel->chips[first]), 0);
		KUNIT_ASSERT_EQ(test, board_bind(panel->chips[!first]), 0);
		show_a_picture(panel);
		board_unbind(panel->chips[0]);
		board_unbind(panel->chips[1]);
	}
	BOARD_EXPECT_QUIET(test);
}

static void a_missing_chip_is_named(struct kunit *test)
{
	struct board_chip *panel = add_readable(test, "follower", false, false);

	board_claim(panel, add_readable(test, "leader", false, true));
	for (unsigned int i = 0; i < 2; i++) {
		struct board_chip *missing = panel->chips[i];
		int ret;

		hsim_chip_set_presence(missing->model, HSIM_ABSENT_HIGH);
		board_clear_log(test);
		ret = board_bind(panel->chips[0]);
		KUNIT_EXPECT_EQ(test, board_bind(panel->chips[1]) + ret, -ENXIO);
		KUNIT_EXPECT_EQ(test, board_log_count(test, "does not answer"), 1);
		KUNIT_EXPECT_EQ(test, board_log_count(test, dev_name(missing->dev)), 1);
		KUNIT_EXPECT_FALSE(test, board_exists(panel, "message"));
		KUNIT_EXPECT_FALSE(test, board_state(panel->chips[!i]).oscillator);

		hsim_chip_set_presence(missing->model, HSIM_PRESENT);
		board_unbind(panel->chips[0]);
		board_unbind(panel->chips[1]);
	}
	show_a_picture(board_up(panel));
}

static void a_follower_probes_before_its_leader_in_another_panel(struct kunit *test)
{
	struct board_chip *follower = add_readable(test, "follower", true, false);

	board_property(follower, PROPERTY_ENTRY_U32("default-brightness", 0));
	board_up(follower);
	board_up(add_readable(test, "leader", true, false));
	BOARD_SET(follower, "brightness", "1");
	board_sleep_ms(20);
	show_a_picture(follower);
	BOARD_EXPECT_QUIET(test);
}

static struct kunit_case cascade_cases[] = {
	BOARD_CASE(start_and_stop),
	BOARD_CASE(the_lead_changes_hands),
	BOARD_CASE(wrong_roles_are_refused),
	BOARD_CASE(a_tile_may_stand_alone_beside_a_cascade),
	BOARD_CASE(one_chip_takes_any_role),
	BOARD_CASE(a_lone_leader_keeps_its_clock_running),
	KUNIT_CASE_PARAM(chips_are_checked_in_any_order, board_i2c_parts),
	KUNIT_CASE_PARAM(a_missing_chip_is_named, board_i2c_parts),
	KUNIT_CASE_PARAM(a_follower_probes_before_its_leader_in_another_panel, board_i2c_parts),
	{}
};

static struct kunit_suite cascade_suite = {
	.name = "holtek-cascade",
	.test_cases = cascade_cases,
};

kunit_test_suite(cascade_suite);
