// SPDX-License-Identifier: GPL-2.0-only
/* The little of Unicode that the fonts need: what joins, and what may stand in for what. */
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "unicode.h"

#define JOINER		0x200d
#define KEYCAP		0x20e3
/* Stands for any sequence of emoji. No font has it, so it shows as one box. */
#define SOME_EMOJI	0x1f600

/* Each character of @from turns into the one at its place in @to. */
struct swap {
	const u16 *from;
	const u16 *to;
};

static const struct {
	u16 code;
	struct swap letters;
} accents[] = {
	{ 0x300, { L"AEIOUaeiouЕИеи", L"ÀÈÌÒÙàèìòùЀЍѐѝ" } },
	{ 0x301, { L"ACEILNORSUYZ", L"ÁĆÉÍĹŃÓŔŚÚÝŹ" } },
	{ 0x301, { L"aceilnorsuyz", L"áćéíĺńóŕśúýź" } },
	{ 0x301, { L"ΑΕΗΙΟΥΩαεηιουω", L"ΆΈΉΊΌΎΏάέήίόύώ" } },
	{ 0x301, { L"ϊϋГКгк", L"ΐΰЃЌѓќ" } },
	{ 0x302, { L"ACEGHIJOSUWY", L"ÂĈÊĜĤÎĴÔŜÛŴŶ" } },
	{ 0x302, { L"aceghijosuwy", L"âĉêĝĥîĵôŝûŵŷ" } },
	{ 0x303, { L"AINOUainou", L"ÃĨÑÕŨãĩñõũ" } },
	{ 0x304, { L"AEIOUaeiou", L"ĀĒĪŌŪāēīōū" } },
	{ 0x306, { L"AEGIOUaegiouИУиу", L"ĂĔĞĬŎŬăĕğĭŏŭЙЎйў" } },
	{ 0x307, { L"CEGIZcegz", L"ĊĖĠİŻċėġż" } },
	{ 0x308, { L"AEIOUYaeiouyΙΥιυЕІеі", L"ÄËÏÖÜŸäëïöüÿΪΫϊϋЁЇёї" } },
	{ 0x30a, { L"AUau", L"ÅŮåů" } },
	{ 0x30b, { L"OUou", L"ŐŰőű" } },
	{ 0x30c, { L"CDELNRSTZcdelnrstz", L"ČĎĚĽŇŘŠŤŽčďěľňřšťž" } },
	{ 0x326, { L"STst", L"ȘȚșț" } },
	{ 0x327, { L"CGKLNRSTcgklnrst", L"ÇĢĶĻŅŖŞŢçģķļņŗşţ" } },
	{ 0x328, { L"AEIUaeiu", L"ĄĘĮŲąęįų" } },
};

static const struct swap near_forms[] = {
	{ L"ʼ‘’‚‛′", L"''''''" },
	{ L"“”„‟″⹂", L"\"\"\"\"\"\"" },
	{ L"‐‑‒–—―−⸺⸻‹›", L"---------<>" },
	{ L"❤✔✘✕✖⭐♫∙∆⬅⬆➡⬇", L"♥✓✗✗✗★♪•Δ←↑→↓" },
	/* The signs for ohm, kelvin and angstrom; Greek punctuation; letters with an oxia */
	{ L"\x2126\x212a\x212b\x037e\x0387\x0374", L"ΩKÅ;·΄" },
	{ L"\x1f71\x1f73\x1f75\x1f77\x1f79\x1f7b\x1f7d", L"άέήίόύώ" },
};

/* For runs of Latin letters, each without its accents or stroke; a space where there is none */
static const struct {
	u16 first;
	const char *letters;
} bases[] = {
	{ 0x00c0, "AAAAAA CEEEEIIII NOOOOO OUUUUY  aaaaaa ceeeeiiii nooooo ouuuuy y" },
	{ 0x0100, "AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGgGgGgHhHhIiIiIiIiIi  JjKk LlLlLlL" },
	{ 0x0140, "lLlNnNnNnn  OoOoOo  RrRrRrSsSsSsSsTtTtTtUuUuUuUuUuUuWwYyYZzZzZzs" },
	{ 0x01a0, "Oo             Uu                            AaIiOoUuUuUuUuUu Aa" },
	{ 0x01e0, "Aa    GgKkOoOo  j   Gg  NnAa  OoAaAaEeEeIiIiOoOoRrRrUuUuSsTt  Hh" },
	{ 0x0226, "AaEeOoOoOoOoYy" },
	{ 0x1e00, "AaBbBbBbCcDdDdDdDdDdEeEeEeEeEeFfGgHhHhHhHhHhIiIiKkKkKkLlLlLlLlMm" },
	{ 0x1e40, "MmMmNnNnNnNnOoOoOoOoPpPpRrRrRrRrSsSsSsSsSsTtTtTtTtUuUuUuUuUuVvVv" },
	{ 0x1e80, "WwWwWwWwWwXxXxYyZzZzZzhtwy      AaAaAaAaAaAaAaAaAaAaAaAaEeEeEeEe" },
	{ 0x1ec0, "EeEeEeEeIiIiOoOoOoOoOoOoOoOoOoOoOoOoUuUuUuUuUuUuUuYyYyYyYy" },
};

/*
 * Decode the first character of a text that is not empty, and return its length.
 * utf8_to_utf32() would make every panel depend on NLS.
 */
int holtek_utf8_decode(const u8 *text, size_t len, u32 *code)
{
	static const u32 lowest[] = { [2] = 0x80, [3] = 0x800, [4] = 0x10000 };
	unsigned int size, i;

	switch (text[0]) {
	case 0x00 ... 0x7f:
		*code = text[0];
		return 1;
	case 0xc0 ... 0xdf:
		size = 2;
		break;
	case 0xe0 ... 0xef:
		size = 3;
		break;
	case 0xf0 ... 0xf7:
		size = 4;
		break;
	default:
		return -EILSEQ;
	}
	if (size > len)
		return -EILSEQ;

	*code = text[0] & (0x7f >> size);
	for (i = 1; i < size; i++) {
		if ((text[i] & 0xc0) != 0x80)
			return -EILSEQ;
		*code = *code << 6 | (text[i] & 0x3f);
	}
	if (*code < lowest[size] || *code > 0x10ffff || (*code >= 0xd800 && *code <= 0xdfff))
		return -EILSEQ;

	return size;
}

/* Returns 0 if @code is not among them. */
static u32 swapped(const struct swap *swap, u32 code)
{
	for (unsigned int i = 0; swap->from[i]; i++)
		if (swap->from[i] == code)
			return swap->to[i];

	return 0;
}

u32 holtek_near_form(u32 code)
{
	u32 near = 0;

	switch (code) {
	case '\t':
	case 0x85:			/* next line */
	case 0xa0:
	case 0x2000 ... 0x200a:		/* spaces of fixed widths */
	case 0x2028 ... 0x2029:		/* line and paragraph separators */
	case 0x202f:
	case 0x205f:
		return ' ';
	}

	for (unsigned int i = 0; code >= 0x80 && !near && i < ARRAY_SIZE(near_forms); i++)
		near = swapped(&near_forms[i], code);

	return near ?: code;
}

u32 holtek_base_letter(u32 code)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(bases) && code >= bases[i].first; i++) {
		u32 at = code - bases[i].first;

		if (at < strlen(bases[i].letters) && bases[i].letters[at] != ' ')
			return bases[i].letters[at];
	}

	return code;
}

/* The letters that only Vietnamese has */
bool holtek_is_vietnamese(u32 code)
{
	return code == 0x1a0 || code == 0x1a1 || code == 0x1af || code == 0x1b0 ||
	       (code >= 0x1ea0 && code <= 0x1ef9);
}

static bool takes_no_room(u32 code)
{
	switch (code) {
	case 0x00 ... 0x08:		/* controls */
	case 0x0e ... 0x1f:
	case 0x7f ... 0x84:
	case 0x86 ... 0x9f:
	case 0xad:			/* soft hyphen */
	case 0x34f:			/* zero widths, and directions */
	case 0x61c:
	case 0x200b ... 0x200f:
	case 0x202a ... 0x202e:
	case 0x2060 ... 0x206f:
	case 0xfeff:
	case 0x180b ... 0x180f:		/* variation selectors */
	case 0xfe00 ... 0xfe0f:
	case 0xe0100 ... 0xe01ef:
	case 0xe0001 ... 0xe007f:	/* tags, as in Scotland's flag */
		return true;
	default:
		return false;
	}
}

static bool is_accent(u32 code)
{
	switch (code) {
	case 0x300 ... 0x36f:
	case 0x483 ... 0x489:
	case 0x1ab0 ... 0x1aff:
	case 0x1dc0 ... 0x1dff:
	case 0x20d0 ... 0x20ff:
	case 0xfe20 ... 0xfe2f:
		return true;
	default:
		return false;
	}
}

static void add_accent(struct holtek_cluster *cluster, u32 accent)
{
	static const struct swap vowels = { L"ÂĂÊÔâăêô", L"AAEOaaeo" };
	u32 joined = 0;

	if (cluster->closed)
		return;

	for (unsigned int i = 0; !joined && i < ARRAY_SIZE(accents); i++)
		if (accents[i].code == accent)
			joined = swapped(&accents[i].letters, cluster->code);
	cluster->closed = !joined;

	/* With a tone mark these vowels are Vietnamese, which shows without accents. */
	if (!joined && (accent == 0x300 || accent == 0x301 || accent == 0x303 || accent == 0x309 ||
			accent == 0x323))
		joined = swapped(&vowels, cluster->code);

	cluster->code = joined ?: cluster->code;
}

static bool is_emoji(u32 code)
{
	switch (code) {
	case 0x2194 ... 0x21aa:
	case 0x2300 ... 0x23ff:
	case 0x25a0 ... 0x27bf:
	case 0x2b00 ... 0x2bff:
	case 0x1f000 ... 0x1faff:
		return true;
	default:
		return false;
	}
}

static bool is_flag_half(u32 code)
{
	return code >= 0x1f1e6 && code <= 0x1f1ff;
}

static bool continues_emoji(const struct holtek_cluster *cluster, u32 code)
{
	bool skin_tone = code >= 0x1f3fb && code <= 0x1f3ff;
	u32 first = cluster->code;

	if (code == KEYCAP)
		return first == '#' || first == '*' || (first >= '0' && first <= '9');

	return (is_flag_half(first) && is_flag_half(code)) ||
	       (is_emoji(first) && (skin_tone || (cluster->joiner && is_emoji(code))));
}

/* Add @code to the cluster. Returns false if it needs a glyph of its own instead. */
bool holtek_cluster_extend(struct holtek_cluster *cluster, u32 code)
{
	if (takes_no_room(code)) {
		cluster->joiner |= code == JOINER;
		return true;
	}

	if (continues_emoji(cluster, code))
		cluster->code = SOME_EMOJI;
	else if (cluster->code && is_accent(code))
		add_accent(cluster, code);
	else
		return false;

	cluster->joiner = false;
	return true;
}
