// SPDX-License-Identifier: GPL-2.0-only
/* Chips that share a clock: the order in which they start, stop and change roles. */
#include "board.h"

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
		KUNIT_EXPECT_FALSE_MSG(test, story->cast & BIT(story->leader),
				       "chip %u gets its role after the leader", chip);
		story->cast |= self;
		break;
	case RAM:
		/* Before the roles, it is the check that a chip answers. */
		if (!story->cast)
			break;
		KUNIT_EXPECT_EQ_MSG(test, story->running, all, "at the RAM of chip %u", chip);
		KUNIT_EXPECT_EQ_MSG(test, story->lit, 0, "at the RAM of chip %u", chip);
		story->filled |= self;
		break;
	case STOP:
		if (chip == story->old_leader)
			KUNIT_EXPECT_EQ_MSG(test, story->lit & ~self, 0, "as the leader stops");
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
		struct hsim_state state = hsim_chip_state(first->chips[i]->model);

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
	KUNIT_EXPECT_EQ(test, hsim_chip_state(first->chips[2]->model).role, standalone(part));
}

static void one_chip_takes_any_role(struct kunit *test)
{
	const struct board_part *part = test->param_value;
	struct board_chip *chip = board_up(BOARD_ADD(test, .part = part, .model.clock_hz = 256000));
	u8 *frame = show_a_picture(chip);

	KUNIT_EXPECT_EQ(test, hsim_chip_state(chip->model).role, standalone(part));
	KUNIT_EXPECT_FALSE(test, hsim_chip_state(chip->model).external_clock);

	BOARD_SET(chip, "cascade", "follower");
	KUNIT_EXPECT_EQ(test, hsim_chip_state(chip->model).role, HSIM_FOLLOWER);
	BOARD_EXPECT_SHOWS(chip, frame);

	BOARD_SET(chip, "cascade", "leader");
	KUNIT_EXPECT_EQ(test, hsim_chip_state(chip->model).role, HSIM_LEADER);
	BOARD_EXPECT_SHOWS(chip, frame);

	BOARD_SET(chip, "cascade", "standalone");
	KUNIT_EXPECT_EQ(test, hsim_chip_state(chip->model).role, standalone(part));
	BOARD_EXPECT_SHOWS(chip, frame);
}

/* The follower's model records a breach if it is ever lit without a clock. */
static void a_lone_leader_keeps_its_clock_running(struct kunit *test)
{
	struct board_config config = {
		.part = test->param_value, .role = "leader", .model.cascade = "sync"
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
	KUNIT_EXPECT_GT(test, hsim_chip_state(follower->model).clock_hz, 0);

	board_unbind(leader);
	KUNIT_EXPECT_GT(test, hsim_chip_state(follower->model).clock_hz, 0);
	BOARD_EXPECT_SHOWS(follower, frame);
}

static struct kunit_case cascade_cases[] = {
	BOARD_CASE(start_and_stop),
	BOARD_CASE(the_lead_changes_hands),
	BOARD_CASE(wrong_roles_are_refused),
	BOARD_CASE(a_tile_may_stand_alone_beside_a_cascade),
	BOARD_CASE(one_chip_takes_any_role),
	BOARD_CASE(a_lone_leader_keeps_its_clock_running),
	{}
};

static struct kunit_suite cascade_suite = {
	.name = "holtek-cascade",
	.test_cases = cascade_cases,
};

kunit_test_suite(cascade_suite);
