# SPDX-License-Identifier: GPL-2.0
#
# Build and install the LCDd driver. BUILD names the directory for the results.

BUILD ?= ../../build
CFLAGS ?= -O2 -g
WARNINGS := -Wall -Wextra -Wno-unused-parameter -Wshadow -Wmissing-prototypes

# LCDd loads all drivers from one directory, so this one goes beside LCDproc's own.
MULTIARCH := /usr/lib/$(shell $(CC) -print-multiarch)/lcdproc
DRIVERDIR ?= $(firstword $(wildcard $(MULTIARCH) /usr/lib64/lcdproc /usr/lib/lcdproc \
	/usr/local/lib/lcdproc))

CONFIG := $(DESTDIR)/etc/ttylcd/LCDd.conf
DROP_IN := $(DESTDIR)/usr/lib/systemd/system/lcdproc.service.d/ttylcd.conf

# "sudo make install" must not leave a directory that the clone's owner cannot write to.
KEEP_OWNER = { [ "$$(id -u)" != 0 ] || chown "$$(stat -c %u:%g .)" $(BUILD); }

define RESTART_LCDD
[ -z "$(DESTDIR)" ] && [ -d /run/systemd/system ] || exit 0; \
systemctl daemon-reload; \
if systemctl --quiet is-enabled lcdproc.service 2>/dev/null; then \
	systemctl reset-failed lcdproc.service 2>/dev/null; systemctl restart lcdproc.service; \
else \
	echo "ttylcd: lcdproc.service is not enabled, so LCDd was not restarted"; \
fi
endef

$(BUILD)/ttylcd.so: $(wildcard *.[ch]) Makefile
	@[ -d $(BUILD) ] || { mkdir -p $(BUILD) && $(KEEP_OWNER); }
	$(CC) -std=gnu11 -shared -fPIC -fvisibility=hidden $(WARNINGS) $(CPPFLAGS) $(CFLAGS) \
		$(LDFLAGS) -o $@ $(filter %.c,$^)

install: $(BUILD)/ttylcd.so check-system
	@[ -n "$(DRIVERDIR)" ] || { echo "ttylcd: LCDproc's drivers were not found;" \
		"install the package lcdproc, or set DRIVERDIR" >&2; exit 1; }
	install -D -m 644 $< "$(DESTDIR)$(DRIVERDIR)/ttylcd.so"
	install -D -m 644 lcdproc.service.conf "$(DROP_IN)"
	[ -e "$(CONFIG)" ] || sed 's|@DRIVERDIR@|$(DRIVERDIR)|' LCDd.conf | \
		install -D -m 644 /dev/stdin "$(CONFIG)"
	@$(RESTART_LCDD)

# The configuration stays, as it does when the package is removed.
uninstall: check-system
	rm -f "$(DESTDIR)$(DRIVERDIR)/ttylcd.so" "$(DROP_IN)"
	@[ ! -d "$(dir $(DROP_IN))" ] || rmdir --ignore-fail-on-non-empty "$(dir $(DROP_IN))"
	@$(RESTART_LCDD)

check-system:
ifeq ($(DESTDIR),)
	@[ "$$(id -u)" = 0 ] || { echo "ttylcd: this needs root; use sudo" >&2; exit 1; }
	@! dpkg-query -S "$(DROP_IN)" >/dev/null 2>&1 || { echo "ttylcd: the package is" \
		"installed; first run: apt remove lcdproc-ttylcd" >&2; exit 1; }
endif

.PHONY: install uninstall check-system
