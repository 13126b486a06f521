// SPDX-License-Identifier: GPL-2.0
/*
 * The test kernels have no networking. With this library preloaded, a program's TCP
 * connections become ptys, so that Debian's LCDd and its clients run there unmodified.
 * There is one listener, whatever the address: a FIFO that carries each new pty's number.
 */
#include <errno.h>
#include <fcntl.h>
#include <netinet/in.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

#define LISTENER	"/tmp/loopback"

/* Put @fd in the place of @sock. */
static int replace(int sock, int fd)
{
	return fd < 0 || dup2(fd, sock) < 0 ? -1 : close(fd);
}

int socket(int domain, int type, int protocol)
{
	return open("/dev/null", O_RDWR);
}

int setsockopt(int sock, int level, int name, const void *value, socklen_t size)
{
	return 0;
}

int bind(int sock, const struct sockaddr *address, socklen_t size)
{
	mkfifo(LISTENER, 0600);
	return replace(sock, open(LISTENER, O_RDWR));
}

int listen(int sock, int backlog)
{
	return 0;
}

int accept(int sock, struct sockaddr *address, socklen_t *size)
{
	unsigned int number;
	char path[32];

	if (read(sock, &number, sizeof(number)) != sizeof(number))
		return -1;

	memset(address, 0, *size);
	snprintf(path, sizeof(path), "/dev/pts/%u", number);
	return open(path, O_RDWR | O_NOCTTY);
}

int connect(int sock, const struct sockaddr *address, socklen_t size)
{
	int listener = open(LISTENER, O_WRONLY | O_NONBLOCK), locked = 0;
	struct termios raw = { .c_cc[VMIN] = 1 };
	unsigned int number;

	if (listener < 0) {
		errno = ECONNREFUSED;
		return -1;
	}

	if (replace(sock, open("/dev/ptmx", O_RDWR | O_NOCTTY)) ||
	    ioctl(sock, TIOCSPTLCK, &locked) || ioctl(sock, TIOCGPTN, &number))
		return -1;

	raw.c_cflag = CS8 | CREAD | B38400;
	if (tcsetattr(sock, TCSANOW, &raw) || write(listener, &number, sizeof(number)) < 0)
		return -1;

	return close(listener);
}

int shutdown(int sock, int how)
{
	return 0;
}
