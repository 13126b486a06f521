/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_TERMINAL_DECODER_H
#define HD44780_TERMINAL_DECODER_H

#include <linux/types.h>

#include "../../text/unicode.h"

/*
 * The maximum number of characters that one byte produces: the buffered bytes, and itself.
 */
#define HD44780_DECODER_MAX	HD44780_UTF8_MAX

enum hd44780_encoding {
	HD44780_ENCODING_UTF8,
	HD44780_ENCODING_UTF16_LE,
	HD44780_ENCODING_UTF16_BE,
};

/**
 * struct hd44780_decoder - turns a stream of bytes into characters
 * @encoding: the detected encoding
 * @utf8: the incomplete UTF-8 sequence
 * @held: buffered bytes, whose meaning depends on those that follow
 * @count: the number of bytes in @held
 * @offset: the offset in the stream, counted only for the first few bytes
 * @previous: the last byte
 * @surrogate: the first half of a UTF-16 surrogate pair, or 0
 * @in_write: the number of bytes of this write that were read as UTF-16, up to a limit
 * @verifying: UTF-16 ends unless the next bytes look like it
 * @non_utf16_run: the number of single bytes in a row that did not
 * @seen_utf8: the stream has had a multi-byte UTF-8 character
 * @seen_utf16_newline: it has had a UTF-16 newline, although it is not read as UTF-16
 *
 * All zero is the state at the start of a stream.
 */
struct hd44780_decoder {
	enum hd44780_encoding encoding;
	struct hd44780_utf8 utf8;
	u8 held[HD44780_UTF8_MAX];
	u8 count;
	u8 offset;
	u8 previous;
	u16 surrogate;
	u16 in_write;
	bool verifying;
	u8 non_utf16_run;
	bool seen_utf8;
	bool seen_utf16_newline;
};

unsigned int hd44780_decoder_feed(struct hd44780_decoder *decoder, const u8 *bytes, size_t count,
				  u32 out[HD44780_DECODER_MAX]);
void hd44780_decoder_begin_write(struct hd44780_decoder *decoder);
unsigned int hd44780_decoder_finish(struct hd44780_decoder *decoder, u32 out[HD44780_DECODER_MAX]);
bool hd44780_decoder_is_ambiguous(const struct hd44780_decoder *decoder);
bool hd44780_decoder_missed_utf16(const struct hd44780_decoder *decoder);

#endif
