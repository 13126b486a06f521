/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_TEST_PARAMS_H
#define HD44780_TEST_PARAMS_H

#include <kunit/test.h>

static inline void describe_param(const char *name, char *desc)
{
	snprintf(desc, KUNIT_PARAM_DESC_SIZE, "'%*pEhp'", (int)strlen(name), name);
}

/*
 * Define @array's generator for KUNIT_CASE_PARAM(). Each case is named after its entry's
 * first member, a string. Linux 6.1 lacks KUNIT_ARRAY_PARAM_DESC().
 */
#define NAMED_PARAMS(array)								\
	static void array##_describe(typeof(&(array)[0]) param, char *desc)		\
	{										\
		describe_param(*(const char * const *)param, desc);			\
	}										\
	KUNIT_ARRAY_PARAM(array, array, array##_describe)

#endif
