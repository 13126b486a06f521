/* SPDX-License-Identifier: GPL-2.0 */
/* The terminal that shows the frames, which may go away and come back. */
#ifndef TTYLCD_TERMINAL_H
#define TTYLCD_TERMINAL_H

#include <limits.h>

#include "encode.h"

/**
 * struct terminal - an output device
 * @path: its name
 * @fd: its file descriptor, or -1 while it is gone
 * @screen: what it can show
 * @error: the errno that was logged last, so that it is logged only once
 * @retry_frames: the frames left until the next attempt to open it
 * @sent_valid: whether it shows @sent
 * @sent: the frame that was written last
 * @buffer: the bytes of one write
 */
struct terminal {
	char path[PATH_MAX];
	int fd;
	struct screen screen;
	int error;
	unsigned int retry_frames;
	bool sent_valid;
	struct frame sent;
	char buffer[ENCODE_MAX_BYTES];
};

/* Return: false after logging the reason. */
bool terminal_open(struct terminal *terminal);
void terminal_close(struct terminal *terminal);
/* This never blocks. A frame that cannot be written now is left to the next call. */
void terminal_show(struct terminal *terminal, const struct frame *frame);
/* Return: the display's contrast from sysfs, or CONTRAST_UNSET if it has none. */
int terminal_contrast(const struct terminal *terminal);

#endif
