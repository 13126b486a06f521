// SPDX-License-Identifier: GPL-2.0
/*
 * A client for LCDd, linked with loopback.c: send each line of standard input, and
 * print the reply. LCDd drops a line that arrives in two parts, so they go one at a time.
 */
#include <err.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>

int main(void)
{
	int sock = socket(AF_INET, SOCK_STREAM, 0);
	char line[1024];
	FILE *replies;

	if (connect(sock, NULL, 0))
		err(1, "connect");

	replies = fdopen(sock, "r");
	while (fgets(line, sizeof(line), stdin)) {
		dprintf(sock, "%s", line);
		do {
			if (!fgets(line, sizeof(line), replies))
				errx(1, "LCDd has closed the connection");
		} while (!strncmp(line, "listen", 6) || !strncmp(line, "ignore", 6));
		fputs(line, stdout);
		fflush(stdout);
	}

	return 0;
}
