/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_TEST_PARAMS_H
#define HD44780_TEST_PARAMS_H

#include <kunit/test.h>

/*
 * Define @array's generator for KUNIT_CASE_PARAM(), named after its string @member with
 * unprintable bytes escaped. Linux 6.1 lacks KUNIT_ARRAY_PARAM_DESC().
 */
#define NAMED_PARAMS(array, member)							\
	static void array##_describe(typeof(&(array)[0]) param, char *desc)		\
	{										\
		snprintf(desc, KUNIT_PARAM_DESC_SIZE, "'%*pEhp'",			\
			 (int)strlen(param->member), param->member);			\
	}										\
	KUNIT_ARRAY_PARAM(array, array, array##_describe)

#endif
