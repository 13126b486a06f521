// SPDX-License-Identifier: GPL-2.0
/*
 * view ROM [LINES]: draw the virtual panel in a box. With LINES, the height of
 * the terminal, keep drawing it at the top while the rest scrolls.
 *
 * A cell that shows a CGRAM glyph has that glyph's number in a circle, and the
 * glyph's dots are drawn under the box.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "util.h"

/* Codes 0x80 to 0xff, as the datasheets draw them. */
static const char a00[] =
	"                                 ｡｢｣､･ｦｧｨｩｪｫｬｭｮｯｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ"
	"ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞ°αäβεμσρg√¹jˣ¢Ⱡñöpqθ∞ΩüΣπxy▯▯▯÷ █";
static const char cyrillic[] =
	"                                БГЁЖЗИЙЛПУФЧШЪЫЭЮЯбвгёжзийклмнпт"
	"чшъыьэюя▯▯▯▯▯▯▯▯▯▯▯▯▯▯▯▯▯▯▯▯▯▯▯▯ДЦЩдфцщ▯▯▯▯▯▯▯▯▯▯▯▯▯▯▯▯▯▯▯▯▯▯▯▯█";

static const char *rom;
static bool live;

static void put_nth(FILE *out, const char *text, int n)
{
	int length;

	for (;; text += length) {
		for (length = 1; (text[length] & 0xc0) == 0x80; length++)
			;
		if (!n--)
			break;
	}
	fwrite(text, 1, length, out);
}

static void put_code(FILE *out, int code)
{
	if (code < 0x10)
		put_nth(out, "⓪①②③④⑤⑥⑦", code % 8);
	else if (code >= 0x80)
		put_nth(out, rom, code - 0x80);
	else if (rom == a00 && strchr("\\~\x7f", code))
		fputs(code == '\\' ? "¥" : code == '~' ? "→" : "←", out);
	else
		fputc(code < ' ' || code == 0x7f ? ' ' : code, out);
}

static void end_line(FILE *out)
{
	fputs(live ? "\033[K\n" : "\n", out);
}

static void put_edge(FILE *out, const char *left, int columns, const char *right)
{
	fputs(left, out);
	while (columns--)
		fputs("─", out);
	fputs(right, out);
	end_line(out);
}

static void put_glyphs(FILE *out, const char *state, unsigned int used)
{
	for (int line = 0; line < 4 && (used || live); line++) {
		for (int slot = 0; slot < 8; slot++) {
			unsigned long long dots;
			char key[16];

			if (!(used >> slot & 1))
				continue;
			sprintf(key, "glyph0.%d", slot);
			dots = strtoull(lookup(state, key), NULL, 16) >> (48 - 16 * line);
			put_code(out, line ? ' ' : slot);
			fputc(' ', out);
			for (int x = 4; x >= 0; x--)
				put_nth(out, " ▄▀█", (dots >> (x + 7) & 2) | (dots >> x & 1));
			fputs("  ", out);
		}
		end_line(out);
	}
}

static int next_code(char **text)
{
	char hex[3] = "";

	if (**text != '\\')
		return *(*text)++;

	memcpy(hex, *text + 2, 2);
	*text += 4;
	return strtol(hex, NULL, 16);
}

/* Return: the number of rows. */
static int draw(FILE *out)
{
	char glass[TEXT_SIZE], state[TEXT_SIZE], *c, *comma;
	const char *cursor = lookup(slurp(PANEL "state", state), "cursor");
	int columns = 0, y = 0, cursor_x = -1, cursor_y = -1;
	unsigned int used = 0;
	bool blinks = strstr(state, "B\nshift");

	if (*cursor != '\n') {
		cursor_x = strtol(cursor, &comma, 10);
		cursor_y = atoi(comma + 1);
	}

	for (c = slurp(PANEL "glass", glass) + 1; c[1] != '\n'; columns++)
		next_code(&c);
	put_edge(out, "┌", columns, "┐");

	for (c = glass; *c; c += 2, y++) {
		fputs("│", out);
		if (live && *lookup(state, "led") == '1')
			fputs("\033[30;102m", out);
		c++;
		for (int x = 0; x < columns; x++) {
			bool here = live && x == cursor_x && y == cursor_y;
			int code = next_code(&c);

			used |= code < 0x10 ? 1 << code % 8 : 0;
			fputs(!here ? "" : blinks && now() / (400 * MS) % 2 ? "\033[7m" : "\033[4m", out);
			put_code(out, code);
			fputs(here ? "\033[24;27m" : "", out);
		}
		fputs(live ? "\033[m│" : "│", out);
		if (!live && y == cursor_y)
			fprintf(out, " cursor in column %d", cursor_x);
		end_line(out);
	}

	put_edge(out, "└", columns, "┘");
	put_glyphs(out, state, used);
	return y;
}

int main(int argc, char **argv)
{
	static char picture[16384], last[sizeof(picture)];

	if (argc < 2)
		errx(2, "usage: view ROM [LINES]");
	rom = strcmp(argv[1], "cyrillic") ? a00 : cyrillic;
	live = argc > 2;
	if (!live)
		return !draw(stdout);

	for (;; pause_ns(50 * MS)) {
		FILE *out = fmemopen(picture, sizeof(picture), "w");
		int rows;

		fputs("\0337\033[H", out);
		rows = draw(out);
		/* Under the box and the glyphs, the shell has the rest. */
		fprintf(out, "\033[%d;%sr\0338", rows + 7, argv[2]);
		fclose(out);
		if (strcmp(picture, last))
			write_all(1, picture, snprintf(last, sizeof(last), "%s", picture));
	}
}
