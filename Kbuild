# SPDX-License-Identifier: GPL-2.0

# Out of tree, no Kconfig has run.
ifneq ($(KBUILD_EXTMOD),)
export CONFIG_HD44780_GPIO := m
endif

ifneq ($(wildcard $(srctree)/drivers/auxdisplay/charlcd.h),)
subdir-ccflags-y += -DHD44780_HAVE_CHARLCD_H -I$(srctree)/drivers/auxdisplay
endif

obj-y += drivers/auxdisplay/
obj-$(CONFIG_HD44780_GPIO_KUNIT_TEST) += kunit/
obj-$(HD44780_VPANEL) += tests/vpanel/

# The core, which "make modules" provides for a kernel that has none.
ifndef CONFIG_CHARLCD
obj-y += core/
endif
