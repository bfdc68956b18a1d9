/* The wear guard. A write puts its key an hour in debt; the state file says when that is paid. */
#include <errno.h>

#include "parts.h"

enum {
	ALLOWANCE = 50,
	MINUTES_EACH = 60,
	FULL_DEBT = ALLOWANCE * MINUTES_EACH,
};

static int this_minute(void)
{
	return (int)(clock_calendar() / 60);
}

/* In minutes. A debt beyond the possible comes from a calendar that was set back, and is void. */
static int debt(const struct context *context, struct state_key key)
{
	const int paid_at =
		state_get_number(context->state, state_key(KEY_RESTED_AT, key.text).text);
	const int minutes = paid_at - this_minute();

	return minutes > 0 && minutes <= 2 * FULL_DEBT ? MIN(minutes, FULL_DEBT) : 0;
}

int wear_check(const struct context *context, struct state_key key, struct problem *problem)
{
	const int wait = debt(context, key) + MINUTES_EACH - FULL_DEBT;

	if (wait <= 0 || !context->options.wear_guard)
		return 0;
	return problem_set(problem, -EDQUOT,
			   "permanent memory wears out, so a file takes %d writes and then one an "
			   "hour; wait %d min, or mount with wear_guard=off",
			   ALLOWANCE, wait);
}

void wear_count(const struct context *context, struct state_key key)
{
	if (context->options.wear_guard)
		state_set_number(context->state, state_key(KEY_RESTED_AT, key.text).text,
				 this_minute() + debt(context, key) + MINUTES_EACH);
}
