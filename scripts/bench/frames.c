// SPDX-License-Identifier: GPL-2.0-only
/*
 * frames FRAME | frames SPIDEV SPIDEV MAP: show random pictures on a Unicorn
 * HAT Mini, and print the nanoseconds that one takes in the fastest batch.
 *
 * The first form writes to the driver. The second is what a program does without
 * it: look up each byte of each chip's RAM in the picture, and send it all. MAP
 * holds those indices as 16-bit numbers, with PICTURE where there is no LED.
 */
#include <err.h>
#include <fcntl.h>
#include <stdlib.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

#define PICTURE		(17 * 7 * 3)
#define CHIPS		2
#define RAM		(28 * 8)
#define WRITE_RAM	0x80
#define BATCH		20
#define BATCHES		300

static unsigned char pictures[BATCH][PICTURE + 1];
static unsigned short map[CHIPS][RAM];
static int fds[CHIPS];

static void through_driver(const unsigned char *picture)
{
	if (pwrite(fds[0], picture, PICTURE, 0) != PICTURE)
		err(1, "frame");
}

static void through_spidev(const unsigned char *picture)
{
	unsigned char message[2 + RAM] = { WRITE_RAM, 0 };

	for (int chip = 0; chip < CHIPS; chip++) {
		for (int i = 0; i < RAM; i++)
			message[2 + i] = picture[map[chip][i]] >> 2;
		if (write(fds[chip], message, sizeof(message)) != sizeof(message))
			err(1, "spidev");
	}
}

static long long now(void)
{
	struct timespec time;

	clock_gettime(CLOCK_MONOTONIC, &time);

	return time.tv_sec * 1000000000LL + time.tv_nsec;
}

static int must_open(const char *path, int flags)
{
	int fd = open(path, flags);

	if (fd < 0)
		err(1, "%s", path);

	return fd;
}

int main(int argc, char **argv)
{
	void (*show)(const unsigned char *picture) = through_driver;
	long long best = 0;

	if (argc != 2 && argc != 4)
		errx(2, "usage: frames FRAME | frames SPIDEV SPIDEV MAP");

	fds[0] = must_open(argv[1], O_WRONLY);
	if (argc == 4) {
		show = through_spidev;
		fds[1] = must_open(argv[2], O_WRONLY);
		if (read(must_open(argv[3], O_RDONLY), map, sizeof(map)) != sizeof(map))
			errx(1, "%s is too short", argv[3]);
	}

	for (int batch = 0; batch < BATCHES; batch++) {
		long long time;

		for (int i = 0; i < BATCH * PICTURE; i++)
			pictures[i / PICTURE][i % PICTURE] = random();

		time = now();
		for (int i = 0; i < BATCH; i++)
			show(pictures[i]);
		time = now() - time;
		if (!batch || time < best)
			best = time;
	}

	printf("%lld\n", best / BATCH);

	return 0;
}
