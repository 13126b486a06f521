// SPDX-License-Identifier: GPL-2.0
/*
 * Loading this switches lockdep off until the next boot. Under emulation it
 * costs several times what KASAN does, too much for megabytes of input.
 */
#include <linux/debug_locks.h>
#include <linux/module.h>

static int __init no_lockdep_init(void)
{
	debug_locks_off();
	return 0;
}
module_init(no_lockdep_init);

MODULE_DESCRIPTION("Switches lockdep off, for long tests");
MODULE_LICENSE("GPL");
