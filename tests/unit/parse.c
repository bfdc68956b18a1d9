#include "orbitalfs/base/parse.h"

#include <errno.h>
#include <string.h>

#include "unit.h"

static struct problem problem;

static int number(const char *text)
{
	int value;
	int error = parse_number(span_of(text), 0, 255, &value, &problem);

	return error ? error : value;
}

static int level(const char *text, int max)
{
	int value;
	int error = parse_level(span_of(text), max, &value, &problem);

	return error ? error : value;
}

static int boolean(const char *text)
{
	int value;
	int error = parse_boolean(span_of(text), &value, &problem);

	return error ? error : value;
}

static void numbers_are_decimal_or_hex(void **state)
{
	assert_int_equal(number("08"), 8);
	assert_int_equal(number(" \t0XfF\r\n"), 255);
	assert_int_equal(number("\xc2\xa0+7\xc2\xa0"), 7);
	assert_int_equal(number("256"), -ERANGE);
	assert_int_equal(number("-1"), -ERANGE);
	assert_int_equal(number("99999999999999999999999999"), -ERANGE);
	assert_int_equal(number("1 2"), -EINVAL);
	assert_int_equal(number("1.5"), -EINVAL);
	assert_string_equal(problem.text,
			    "'1.5' is not understood; it takes a whole number from 0 to 255");
}

static void levels_take_percentages(void **state)
{
	assert_int_equal(level("50%", 255), 128);
	assert_int_equal(level("100 %", 3), 3);
	assert_int_equal(level("12,5%", 255), 32);
	assert_int_equal(level("101%", 255), -ERANGE);
	assert_int_equal(level("%", 255), -EINVAL);
}

static void decimals_take_what_awk_prints(void **state)
{
	double value;

	assert_int_equal(parse_decimal(span_of("1.2e+06"), 0, 1e9, &value, &problem), 0);
	assert_true(value == 1200000);
	assert_int_equal(parse_decimal(span_of("-25E-2"), -1, 1, &value, &problem), 0);
	assert_true(value == -0.25);
	assert_int_equal(parse_decimal(span_of("1e999"), 0, 1e9, &value, &problem), -ERANGE);
	assert_int_equal(parse_decimal(span_of("-."), -1, 1, &value, &problem), -EINVAL);
	assert_true(problem.incomplete);
	assert_int_equal(number("1e2"), -EINVAL);
}

static void booleans_take_words(void **state)
{
	assert_int_equal(boolean("ON"), 1);
	assert_int_equal(boolean(" False "), 0);
	assert_int_equal(boolean("2"), -EINVAL);
}

static void a_beginning_is_marked_incomplete(void **state)
{
	assert_int_equal(boolean("of"), -EINVAL);
	assert_true(problem.incomplete);
	assert_int_equal(number("0x"), -EINVAL);
	assert_true(problem.incomplete);
	assert_int_equal(boolean("ox"), -EINVAL);
	assert_false(problem.incomplete);
}

static void hex_takes_any_grouping(void **state)
{
	uint8_t bytes[4];

	assert_int_equal(parse_hex(span_of("0x0A, ffEE\n01"), bytes, 4, &problem), 4);
	assert_memory_equal(bytes, "\x0a\xff\xee\x01", 4);
	assert_int_equal(parse_hex(span_of("0102030405"), bytes, 4, &problem), -ERANGE);
	assert_int_equal(parse_hex(span_of("abc"), bytes, 4, &problem), -EINVAL);
}

static void quoted_input_cannot_steer_a_terminal(void **state)
{
	assert_int_equal(number("\x1b[2J\n1"), -EINVAL);
	assert_null(strpbrk(problem.text, "\x1b\n"));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(numbers_are_decimal_or_hex),
		cmocka_unit_test(levels_take_percentages),
		cmocka_unit_test(decimals_take_what_awk_prints),
		cmocka_unit_test(booleans_take_words),
		cmocka_unit_test(a_beginning_is_marked_incomplete),
		cmocka_unit_test(hex_takes_any_grouping),
		cmocka_unit_test(quoted_input_cannot_steer_a_terminal),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
